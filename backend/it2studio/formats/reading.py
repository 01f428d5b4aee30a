"""The one way in for a design file, whatever its format."""

import os
from dataclasses import replace
from pathlib import Path, PurePath

from it2studio.errors import InputError
from it2studio.formats import interactive_file, limits
from it2studio.formats.design_json import read_json
from it2studio.formats.fis.reading import read_fis
from it2studio.formats.fis.syntax import SYSTEM_HEADING
from it2studio.formats.report import Imported, Note
from it2studio.formats.text import decode, listed, quoted


def read_design(data: bytes, filename: str = "") -> Imported:
    """Read a design. The content decides the format, so a wrong extension does no harm."""
    limits.check_size(len(data), limits.DESIGN_BYTES, "A design file")
    if data.startswith(b"MATLAB "):
        raise InputError.at("", "This is a MAT-file. In MATLAB, save the system with writeFIS.")
    decoded = decode(data)
    name = PurePath(filename)
    if interactive_file.holds_design(decoded.text):
        imported = Imported(interactive_file.read_interactive(decoded.text), "html")
    elif SYSTEM_HEADING.search(decoded.text):
        imported = read_fis(decoded.text, name.stem or "Imported design")
    elif decoded.text.lstrip().startswith("{") or name.suffix.lower() == ".json":
        imported = Imported(read_json(decoded.text), "json")
    elif interactive_file.is_web_page(decoded.text):
        raise InputError.at(
            "",
            "This web page holds no design. Only an interactive file does, and a report or a web "
            "archive does not. Ask its sender for the file from Share, or the .json file.",
        )
    else:
        raise InputError.at(
            "",
            "This is not a design: a .fis or .t2fis file has a [System] section, "
            "and the studio's own file is a JSON object.",
        )
    notes = (Note("assumed", "", decoded.note),) if decoded.note else ()
    return replace(imported, notes=notes + imported.notes)


def open_design(source: str | os.PathLike[str]) -> Imported:
    """Read the file at a path or, where there is none, the built-in example of that name."""
    path = Path(source).expanduser()
    if path.exists() and not path.is_dir():
        return read_design(limits.read_at_most(path, limits.DESIGN_BYTES), path.name)

    from it2studio.examples import example_names, load_example

    names = list(example_names())
    if str(source) in names:
        return Imported(load_example(str(source)), "json")
    raise InputError.at(
        "",
        f"There is no file {quoted(str(source), 200)}, and no example of that name. "
        f"The examples are: {listed(names, 30)}.",
    )
