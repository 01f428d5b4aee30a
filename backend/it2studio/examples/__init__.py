"""Built-in designs. Each JSON file here is an example, named by its stem."""

import json
from functools import cache
from pathlib import Path

from it2studio.design import Design, parse_design
from it2studio.errors import InputError

FOLDER = Path(__file__).parent
WORKED_EXAMPLE = "pi-controller"


def example_names() -> list[str]:
    """The worked example first, then the rest by name."""
    names = (path.stem for path in FOLDER.glob("*.json"))
    return sorted(names, key=lambda name: (name != WORKED_EXAMPLE, name))


@cache
def load_example(name: str) -> Design:
    if name not in example_names():
        raise InputError.at("", f"There is no such example. Use {', '.join(example_names())}.")
    return parse_design(json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8")))
