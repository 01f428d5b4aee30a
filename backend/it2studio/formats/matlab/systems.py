"""A system of a workspace as the sections of a .fis file, so that one reader checks both."""

from dataclasses import replace
from typing import Any

from it2studio.errors import InputError
from it2studio.formats.fis import lines
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.reading import read_sections
from it2studio.formats.fis.syntax import Entry, Section, Sections, SetEntry
from it2studio.formats.report import Imported
from it2studio.formats.text import counted, listed, quoted

# As workspace_process.py writes it.
StoredSystem = dict[str, Any]

_FAULTS = {
    "layout": "This system is stored in a layout that the studio does not know. "
    "In MATLAB, save it with writeFIS, and open that file.",
    "toolbox": "This is a struct of Taskin and Kumbasar's toolbox. "
    "Save it from the toolbox as a .t2fis file, and open that.",
}
_MATLABS_OWN_NAME = "fis"


class _Places:
    """A workspace has no lines, so each of its parts gets a number that stands for its name."""

    def __init__(self) -> None:
        self._names = [""]

    def number(self, name: str) -> int:
        self._names.append(name)
        return len(self._names) - 1

    def named(self, numbers: list[int]) -> str:
        return listed([self._names[number] for number in numbers])


def describe(system: StoredSystem) -> str:
    if "fault" in system:
        return "cannot be read"
    sets = (each for variable in system["inputs"] for each in variable["sets"])
    kind = f"type-{1 + any('lower' in each for each in sets)}"
    sizes = (counted(len(system[f"{noun}s"]), noun) for noun in ("input", "output", "rule"))
    return ", ".join([f"{kind} {system['settings'].get('Type', '').title()}".strip(), *sizes])


def read_system(system: StoredSystem) -> Imported:
    variable, places = system["variable"], _Places()
    if "fault" in system:
        raise InputError.at(variable, _FAULTS[system["fault"]])
    for part in ("input", "output"):
        if not system[f"{part}s"]:
            raise InputError.at(variable, f"The system has no {part} yet.")
    settings = system["settings"]
    if settings.get("Name", "") in ("", _MATLABS_OWN_NAME):
        settings = settings | {"Name": variable}
    sections = Sections(_section(places.number(variable), settings), is_workspace=True)
    for noun, found in (("input", sections.inputs), ("output", sections.outputs)):
        for number, each in enumerate(system[f"{noun}s"], start=1):
            found.append(_variable(each, f"{noun} {number}", places))
    for number, rule in enumerate(system["rules"], start=1):
        words = {part: " ".join(map(lines.number, values)) for part, values in rule.items()}
        text = "{antecedent}, {consequent} ({weight}) : {connection}".format_map(words)
        sections.rules[places.number(f"rule {number}")] = text

    log = Log(places.named)
    if tree := system.get("tree"):
        log.note("left_out", 0, f"The other systems of the tree {quoted(tree)}, and its wiring.")
    return replace(read_sections(sections, variable, log), format="mat")


def _section(place: int, texts: dict[str, str]) -> Section:
    entries = {key.lower(): Entry(place, key, lines.in_quotes(text)) for key, text in texts.items()}
    return Section(place, entries=entries)


def _variable(variable: dict[str, Any], name: str, places: _Places) -> Section:
    section = _section(places.number(name), {"Name": variable["name"]})
    section.entries["range"] = Entry(section.line, "Range", lines.vector(variable["range"]))
    for number, each in enumerate(variable["sets"], start=1):
        place = places.number(f"set {number} of {name}")
        upper = SetEntry(place, number, "", each["name"], *_function(each["upper"]))
        if "lower" not in each:
            section.sets.append(upper)
            continue
        # As in a .t2fis file, where each of the two functions ends with its height.
        for side, function, height in (
            ("u", each["upper"], 1),
            ("l", each["lower"], each["scale"]),
        ):
            shape, vectors = _function(function, height)
            section.sets.append(replace(upper, side=side, shape=shape, vectors=vectors))
    return section


def _function(function: dict[str, Any], *height: float) -> tuple[str, list[str]]:
    return function["shape"].lower(), [lines.vector([*function["parameters"], *height])]
