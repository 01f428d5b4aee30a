"""Lookup tables: the compiled C against the design, and the other files against the C."""

import ctypes
import itertools
import re

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from it2studio import load
from it2studio.design import parse_design
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.formats.code.embedded import Table
from it2studio.formats.code.table_files import simulink_script, structured_text
from it2studio.formats.exporting import ExportOptions, export_design
from tests.support.exports import STRICT, needs_gcc, run
from tests.support.random_designs import random_design
from tests.support.reference import CASES, reference_design

DRIVER = """
void many(const int16_t *in, int16_t *out, int rows) {
    for (int i = 0; i < rows; i++) d_lookup(in + i * D_INPUTS, out + i * D_OUTPUTS);
}
"""


def named(document):
    return parse_design(document | {"name": "d"})


def compiled(table, folder):
    """A function from rows of codes to rows of codes."""
    (folder / "d.c").write_text(table.source() + DRIVER, encoding="utf-8")
    run(
        "gcc",
        *STRICT,
        "-Wconversion",
        "-O1",
        "-shared",
        "-fPIC",
        "-o",
        "d.so",
        "d.c",
        folder=folder,
    )
    library = ctypes.CDLL(str(folder / "d.so"))
    assert library.d_lookup_self_test() == 0

    def lookup(codes):
        found = np.empty((len(codes), len(table.design.outputs)), np.int16)
        library.many(np.ascontiguousarray(codes, np.int16).ctypes, found.ctypes, len(codes))
        return found

    return lookup


def values_of(variables, codes):
    low, high = np.transpose([each.range for each in variables])
    return low + (np.asarray(codes, float) + 32768) / 65535 * (high - low)


def random_codes(design, count):
    return np.random.default_rng(5).integers(-32768, 32768, (count, len(design.inputs)))


TABLES = {
    "7 x 7": (reference_design("pd_7x7"), 33),
    "jumps": (reference_design("jumps"), 20),
    "gaps": (reference_design("gaps"), 16),
    "one input": (load_example("fan-speed").to_dict(), 100),
    "three inputs": (load_example("greenhouse").to_dict(), 9),
    **{f"random {seed}": (random_design(seed), 5 + 3 * seed) for seed in range(1, 6)},
}


@needs_gcc
@pytest.mark.parametrize(("document", "size"), TABLES.values(), ids=TABLES)
def test_the_table_keeps_its_stated_error_on_dense_points(document, size, tmp_path):
    table = Table(design := named(document), size)
    codes = random_codes(design, 200_000)
    found = values_of(design.outputs, compiled(table, tmp_path)(codes))
    spans = [np.ptp(each.range) for each in design.outputs]
    largest = np.nanmax(abs(found - design.evaluate(values_of(design.inputs, codes))), 0) / spans
    assert (largest <= table.error.largest).all()
    assert (largest >= 0.5 * np.array(table.error.largest)).all()


@needs_gcc
def test_tables_of_the_reference_cases_are_within_their_stated_errors(tmp_path):
    cases = [case for case in CASES if len(case["design"]["inputs"]) <= 3][::9]
    for number, case in enumerate(cases):
        table = Table(design := named(case["design"]), 17)
        low, high = np.transpose([each.range for each in design.inputs])
        shares = (np.array(case["inputs"]) - low) / (high - low)
        inside = ((shares >= 0) & (shares <= 1)).all(axis=1)
        (folder := tmp_path / str(number)).mkdir()
        codes = compiled(table, folder)(np.rint(shares[inside] * 65535) - 32768)
        errors = abs(values_of(design.outputs, codes) - np.array(case["outputs"], float)[inside])
        spans = np.array([np.ptp(each.range) for each in design.outputs])
        assert not (errors > table.error.largest * spans).any()


@needs_gcc
@pytest.mark.parametrize(("inputs", "size"), [(1, 2), (1, 4097), (2, 33), (3, 41)])
def test_no_corner_overflows(inputs, size, tmp_path):
    """Neighbouring nodes are as far apart as they can be, and every cell's corner is visited."""
    variable = {"range": [0, 1], "sets": []}
    document = {
        "format": 1,
        "inputs": [variable | {"name": f"x{number}"} for number in range(inputs)],
        "outputs": [{"name": "y", "range": [0, 1]}],
        "rules": [{"if": {}, "then": {"y": 0.5}}],
    }
    table = Table(named(document), size)
    nodes = table.table.nodes
    nodes[..., 0] = np.where(np.indices(nodes.shape[:-1]).sum(axis=0) % 2, 32767, -32768)
    main = f"""
    int main(void) {{
        enum {{ SIDE = 3 * POINTS }};
        for (long n = 0; n < {(3 * size) ** inputs}; n++) {{
            int16_t in[D_INPUTS], out[1];
            for (long i = 0, rest = n; i < D_INPUTS; i++, rest /= SIDE) {{
                long code = rest % SIDE / 3 * 65535 / (POINTS - 1) + rest % 3 - 1;
                in[i] = (int16_t)((code < 0 ? 0 : code > 65535 ? 65535 : code) - 32768);
            }}
            d_lookup(in, out);
        }}
        return d_lookup_self_test();
    }}
    """
    (tmp_path / "d.c").write_text(table.source() + main, encoding="utf-8")
    checks = ["-fsanitize=undefined,bounds-strict", "-fno-sanitize-recover=all"]
    run("gcc", *STRICT, *checks, "d.c", "-o", "d.exe", folder=tmp_path)
    run(tmp_path / "d.exe", folder=tmp_path)
    ends = np.array(list(itertools.product([-32768, 32767], repeat=inputs)))
    corners = nodes[tuple(np.where(ends > 0, size - 1, 0).T)]
    assert abs(table.table.lookup(ends) - corners).max() <= inputs


def test_the_size_that_meets_a_tolerance_is_the_smallest():
    design = named(reference_design("pd_7x7"))
    found = Table(design, None, 1.5)
    assert max(found.error.largest) <= 0.015
    assert all(max(Table(design, n).error.largest) > 0.015 for n in range(found.table.size)[-3:])
    with pytest.raises(InputError, match="Jumps and gaps stay"):
        Table(named(reference_design("jumps")), None, 0.1)


def test_jumps_gaps_and_cut_values_are_announced():
    def said(document):
        exported = export_design(named(document), "c", ExportOptions(table=9))
        return " ".join(loss.message for loss in exported.losses)

    smooth = reference_design("pi_controller")
    assert said(smooth) == ""
    assert "makes a slope of it" in said(reference_design("jumps"))
    assert "has gaps" in said(reference_design("gaps"))
    assert "cut off" in said(smooth | {"outputs": [smooth["outputs"][0] | {"range": [-0.1, 0.1]}]})


def run_structured_text(text, inputs):
    """Each assignment as Python, with IEC 61131-3's integer types checked for overflow."""

    def within(low, high):
        def convert(value):
            assert low <= value <= high
            return value

        return convert

    ranges = {"INT": (-(2**15), 2**15 - 1), "DINT": (-(2**31), 2**31 - 1), "UDINT": (0, 2**32 - 1)}
    names = {f"{a}_TO_{b}": within(*ranges[b]) for a in ranges for b in ranges}
    names |= {"ABS": abs, "SEL": lambda test, no, yes: yes if test else no}
    function, block = (
        part.rpartition("END_VAR")[2].replace(":=", "=").replace("/", "//").replace("MOD", "%")
        for part in re.findall(r"\nFUNCTION.*?(?=END_FUNCTION)", text, re.S)
    )
    exec(f"def d_between(start, finish, share):{function}    return d_between", names)
    nodes = [int(each) for each in re.search(r"INT := \[(.*?)\]", text, re.S)[1].split(",")]
    names |= {"nodes": nodes, "inputs": inputs, "outputs": {}}
    exec(f"if True:{block}", names)
    return list(names["outputs"].values())


def test_structured_text_and_the_simulink_script_hold_the_same_table():
    table = Table(design := named(load_example("greenhouse").to_dict()), 6)
    codes = np.vstack([random_codes(design, 20), [[-32768] * 3, [32767] * 3]])
    expected, text = table.table.lookup(codes), structured_text(table.table, table.error)
    assert [run_structured_text(text, row) for row in codes.tolist()] == expected.tolist()

    script = simulink_script(table.table, table.error)
    axes = [
        np.linspace(float(a), float(b), int(n))
        for a, b, n in re.findall(r"linspace\((.*), (.*), (.*)\)", script)
    ]
    arrays = re.findall(
        r"reshape\(\[(.*?)\], \[6 6 6\]\);\n\w+ = (\S+) \+ .*? \* (\S+);", script, re.S
    )
    assert len(arrays) == len(design.outputs)
    for number, (numbers, low, step) in enumerate(arrays):
        data = np.array(numbers.replace("...", "").split(), float).reshape(6, 6, 6, order="F")
        block = RegularGridInterpolator(axes, float(low) + (data + 32768) * float(step))
        wanted = values_of(design.outputs, expected)[:, number]
        assert block(values_of(design.inputs, codes)) == pytest.approx(wanted, abs=4 * float(step))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["out.c", "--table", 1], "from 2 to 1,000 points"),
        (["out.c", "--table", 10**9], "from 2 to 1,000 points"),
        (["out.py", "--table", 9], "written as .c, .zip, .st or .m"),
        (["out.st"], "Give its size or its tolerance"),
        (["out.c", "--table", 9, "--tolerance", 1], "not both"),
        (["out.c", "--tolerance", 0], "above 0"),
    ],
)
def test_bad_options_are_refused(run_cli, tmp_path, options, message):
    outcome = run_cli("convert", "pi-controller", tmp_path / options[0], *options[1:])
    assert outcome.status and message in outcome.stderr
    assert not any(tmp_path.iterdir())


def test_the_command_states_the_error_and_where_it_lies(run_cli, tmp_path):
    said = run_cli("convert", "pi-controller", tmp_path / "out.c", "--table", 9).stderr
    percent, first, second = map(
        float, re.search(r"([\d.]+)% .* = (\S+), \w+ = (\S+)\.\n", said).groups()
    )
    table, point = Table(load_example("pi-controller"), 9), np.array([[first, second]])
    found = values_of(
        table.design.outputs, table.table.lookup(np.rint((point + 1) * 32767.5) - 32768)
    )
    error = abs(found - load("pi-controller").evaluate(point)).item() / 2
    assert 0.85 * percent < 100 * error <= percent


def test_the_design_that_stands_for_a_table_gives_what_the_table_gives(client):
    design = load_example("spring")
    reply = client.post("/api/v1/lookup-table", json={"design": design.to_dict(), "size": 7}).json()
    assert reply["design"]["control"] == design.to_dict()["control"]
    codes = random_codes(design, 500)
    expected = values_of(design.outputs, Table(design, 7).table.lookup(codes))
    found = load(reply["design"]).evaluate(values_of(design.inputs, codes))
    assert found == pytest.approx(expected, abs=3 / 65535 * np.ptp(design.outputs[0].range))
    refused = client.post("/api/v1/lookup-table", json={"design": design.to_dict(), "size": 28})
    assert refused.status_code == 422 and "up to 27 points" in refused.json()["message"]
