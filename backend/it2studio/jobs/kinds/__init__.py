"""One module per kind of job.

Each has a Pydantic model ``Settings`` and a function ``run(context)`` that returns the result as a
dictionary. It may also have ``warm_up()``, which an idle worker calls to get its kernels ready.
"""

import importlib
import sys
from collections.abc import Callable
from types import ModuleType

from it2studio.discovery import modules_in


def load_kind(name: str) -> ModuleType:
    return importlib.import_module(f"{__name__}.{name}")


def warm_up_steps() -> list[Callable[[], None]]:
    kinds = modules_in(sys.modules[__name__]).values()
    return [kind.warm_up for kind in kinds if hasattr(kind, "warm_up")]
