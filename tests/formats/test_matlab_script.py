"""MATLAB is not at hand, so the script's calls are replayed here into a .fis file."""

import re

import numpy as np
import pytest

from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.examples import example_names, load_example
from it2studio.formats import read_design
from it2studio.formats.exporting import export_design

ARGUMENT = r"'(?:[^']|'')*'|\[[^\]]*\]|[-+.\de]+"
KEYS = {
    "ImplicationMethod": "ImpMethod",
    "AggregationMethod": "AggMethod",
    "DefuzzificationMethod": "DefuzzMethod",
}


def replayed(script):
    """The design that the calls build, and the script's two tables of checks."""
    code = "\n".join(line for line in script.replace("...\n", "").split("\n") if line[:1] != "%")
    lines, counts = [], {"addInput": 0, "addOutput": 0}
    for call, listed in re.findall(
        rf"^fis = (\w+)\((?:fis)?((?:[ ,]+(?:{ARGUMENT}))+)\);$", code, re.M
    ):
        first, *rest = given = re.findall(ARGUMENT, listed)
        options = {
            key.strip("'"): value for key, value in zip(given[-2::-2], given[::-2], strict=False)
        }
        if call in counts:
            counts[call] += 1
            lines += [f"[{call[3:]}{counts[call]}]", f"Name={options['Name']}", f"Range={first}"]
            variable, sets = (options["Name"], f"'{call[3:].lower()}'"), 0
        elif call == "addMF":
            assert (first, options["VariableType"]) == variable
            sets += 1
            lower = (
                f"[{options[key].strip('[]')}]"
                for key in ("LowerScale", "LowerLag")
                if key in options
            )
            lines.append(",".join([f"MF{sets}={options['Name']}:{rest[0]}", rest[1], *lower]))
        elif call == "addRule":
            lines += ["[Rules]", first.strip("[]")]
        else:
            assert call.endswith("type2") == ("LowerScale" in code)
            lines += ["[System]", f"Type={'sugeno' if call.startswith('sug') else 'mamdani'}"]
            lines += [f"{KEYS.get(key, key)}={value}" for key, value in options.items()]
    tables = re.findall(r"^check_\w+ = \[\n([^\]]*)\];", code, re.M)
    design = read_design("\n".join(lines).encode()).design
    return design, *(np.loadtxt(table.splitlines(), ndmin=2) for table in tables)


@pytest.mark.parametrize("name", list(example_names()))
def test_the_script_builds_the_design_less_what_it_announces(name):
    design = load_example(name)
    exported = export_design(design, "m")
    built, inputs, outputs = replayed(exported.content.decode())
    np.testing.assert_allclose(System(built).evaluate(inputs), outputs, rtol=1e-12)
    changes = [loss for loss in exported.losses if loss.kind == "outputs"]
    if all("Beyond its range" in loss.message for loss in changes):
        np.testing.assert_allclose(System(design).evaluate(inputs), outputs, rtol=1e-9)
    assert all(loss.message in exported.content.decode() for loss in exported.losses)


def test_names_stay_text_and_the_file_s_name_can_be_run():
    name = "7 l'été');\nsystem('x"
    design = parse_design(load_example("pi-controller").to_dict() | {"name": name})
    exported = export_design(design, "m")
    assert replayed(exported.content.decode())[0].name == name.replace("\n", " ")
    assert not re.search("^system", exported.content.decode(), re.M)
    assert re.fullmatch(r"[a-z]\w*\.m", exported.filename, re.ASCII)
