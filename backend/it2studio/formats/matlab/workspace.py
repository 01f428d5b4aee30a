"""From a MAT-file to the design that the user chose among its systems."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from it2studio import budget
from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.bounded_process import run_bounded
from it2studio.formats.choice import MOST_LISTED, SeveralSystemsError, chosen_or_first
from it2studio.formats.matlab.systems import StoredSystem, describe, read_system
from it2studio.formats.report import Imported
from it2studio.formats.text import listed, quoted

SIGNATURE = b"MATLAB "
_SECONDS_TO_START, _SECONDS_PER_BYTE = 1.5, 1e-7
_SAVE_ALONE = "In MATLAB, save the system alone: save('system.mat', 'fis')."
_NO_MAT_IO = (
    "This MAT-file needs the package mat-io, which this studio lacks. In MATLAB, "
    "writeFIS(fis, 'system.fis'), and open that file. Or, where the studio runs, "
    "pip install mat-io, which may need a C compiler."
)


def read_workspace(data: bytes, variable: str | None) -> Imported:
    limits.check_size(len(data), limits.TABLE_BYTES, "A MAT-file", _SAVE_ALONE)
    reply = _run_reader(data)
    if reply.get("lacks_mat_io"):
        raise InputError.at("", _NO_MAT_IO)
    limits.check_size(
        reply["size"], limits.UNPACKED_BYTES, "A MAT-file, once unpacked,", _SAVE_ALONE
    )
    systems: dict[str, StoredSystem] = {each["variable"]: each for each in reply["systems"]}
    if not systems:
        held = listed([quoted(name) for name in reply["variables"]], MOST_LISTED) or "nothing"
        raise InputError.at("", f"The workspace has no fuzzy system. It holds {held}.")
    if variable is None and len(systems) > 1:
        raise SeveralSystemsError({name: describe(each) for name, each in systems.items()})
    return read_system(systems[chosen_or_first(systems, variable)])


def _run_reader(data: bytes) -> Any:
    """In a process of its own: mat-io trusts the sizes that a file states, and loads pandas."""
    budget.spend(_SECONDS_TO_START + len(data) * _SECONDS_PER_BYTE)
    script = Path(__file__).with_name("workspace_process.py")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "workspace.mat")
        path.write_bytes(data)
        command = [sys.executable, "-P", str(script), str(path), str(limits.UNPACKED_BYTES)]
        reply = run_bounded(command, b"", limits.READER_SECONDS, limits.READER_BYTES)
    if reply is None:
        cause = "This MAT-file is damaged, cut short, or too much to read."
        raise InputError.at("", f"{cause} {_SAVE_ALONE}")
    return json.loads(reply)
