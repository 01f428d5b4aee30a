"""The one way in for a design file, whatever its format."""

import os
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Literal

from it2studio.errors import InputError
from it2studio.formats import interactive_file, limits
from it2studio.formats.design_json import read_json
from it2studio.formats.fcl.fcl_statements import FCL_HEADING
from it2studio.formats.fcl.fll_syntax import FLL_HEADING
from it2studio.formats.fcl.reading import read_system
from it2studio.formats.fis.reading import read_fis
from it2studio.formats.fis.syntax import SYSTEM_HEADING
from it2studio.formats.matlab import workspace
from it2studio.formats.report import Imported, Note
from it2studio.formats.text import decode, listed, quoted
from it2studio.formats.unreadable import refuse_known_kind

_NO_CHOICE = "Only a MATLAB workspace (.mat) or an FCL file has systems to choose from."


def read_design(
    data: bytes, filename: str = "", variable: str | None = None, *, ask: bool = False
) -> Imported:
    """Read a design. The content decides the format, so a wrong extension does no harm.

    ``variable`` chooses among the systems of a MATLAB workspace, or FCL's function blocks.
    Without it the first block is read, unless ``ask`` makes that a refusal, as for a workspace.
    """
    if data.startswith(workspace.SIGNATURE):
        return workspace.read_workspace(data, variable)
    limits.check_size(len(data), limits.DESIGN_BYTES, "A design file")
    name = PurePath(filename)
    try:
        decoded = decode(data)
    except InputError:
        if data:
            refuse_known_kind("", name.suffix)
        raise
    if interactive_file.holds_design(decoded.text):
        imported = Imported(interactive_file.read_interactive(decoded.text), "html")
    elif SYSTEM_HEADING.search(decoded.text):
        imported = read_fis(decoded.text, name.stem or "Imported design")
    elif language := _language_of(decoded.text):
        imported = read_system(
            decoded.text, language, name.stem or "Imported design", variable, ask
        )
    elif decoded.text.lstrip().startswith("{") or name.suffix.lower() == ".json":
        imported = Imported(read_json(decoded.text), "json")
    else:
        refuse_known_kind(decoded.text, name.suffix)
        raise InputError.at(
            "",
            "This is not a design: a .fis or .t2fis file has a [System] section, FCL a "
            "FUNCTION_BLOCK and FLL an InputVariable, and the studio's own file is a JSON object.",
        )
    if variable is not None and imported.format != "fcl":
        raise InputError.at("variable", _NO_CHOICE)
    notes = (Note("assumed", "", decoded.note),) if decoded.note else ()
    return replace(imported, notes=notes + imported.notes)


def _language_of(text: str) -> Literal["fcl", "fll"] | None:
    """A web page or a JSON file may only quote one."""
    if text.lstrip().startswith(("{", "<")):
        return None
    return "fll" if FLL_HEADING.search(text) else "fcl" if FCL_HEADING.search(text) else None


def open_design(source: str | os.PathLike[str], variable: str | None = None) -> Imported:
    """Read the file at a path or, where there is none, the built-in example of that name."""
    path = Path(source).expanduser()
    if path.exists() and not path.is_dir():
        return read_design(limits.read_at_most(path, limits.TABLE_BYTES), path.name, variable)

    from it2studio.examples import example_names, load_example

    names = list(example_names())
    if str(source) in names:
        if variable is not None:
            raise InputError.at("variable", _NO_CHOICE)
        return Imported(load_example(str(source)), "json")
    raise InputError.at(
        "",
        f"There is no file {quoted(str(source), 200)}, and no example of that name. "
        f"The examples are: {listed(names, 30)}.",
    )
