import csv
import io
import json
import xml.etree.ElementTree as ElementTree
from concurrent.futures import ThreadPoolExecutor

import pytest

from it2studio.design import parse_design
from it2studio.errors import InputError
from it2studio.formats import read_design
from it2studio.formats.exporting import ExportOptions, export_design
from tests.support.fis import FAN, VALVE
from tests.support.reference import reference_design

WORKED = parse_design(reference_design("pi_controller"))
AWKWARD = r"=$\frac$ <b>&_%"


def export(design, file_format, **options):
    return export_design(design, file_format, ExportOptions(**options)).content


def awkward():
    return parse_design(
        json.loads(json.dumps(WORKED.to_dict()).replace('"de"', json.dumps(AWKWARD)))
    )


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode())))


def test_the_surface_has_the_worked_example_on_it():
    names, *rows = rows_of(export(WORKED, "csv", steps=21))
    assert (names, len(rows)) == (["de", "e", "du", "du left", "du right"], 441)
    found = [float(cell) for cell in rows[8 * 21 + 7]]
    assert found == pytest.approx([-0.2, -0.3, -0.4394, -0.8846, 0.0058], abs=5e-5)


def test_a_slice_holds_the_other_inputs():
    rows = rows_of(export(WORKED, "csv", axes=["e"], held={"de": -0.2}, steps=21))
    assert [float(cell) for cell in rows[8][:3]] == pytest.approx([-0.2, -0.3, -0.4394], abs=5e-5)
    with pytest.raises(InputError, match='no input "x"'):
        export(WORKED, "csv", axes=["x"])


def test_the_rule_table_has_every_kind_of_term():
    assert rows_of(export(read_design(FAN.encode()).design, "csv", part="rules")) == [
        ["heat", "damp", "speed", "weight"],
        ["cool", "", "slow", "1"],
        ["hot", "not wet", "fast", "0.5"],
    ]
    assert rows_of(export(read_design(VALVE.encode()).design, "csv", part="rules"))[1:] == [
        ["low", "[1, 2]"],
        ["high", "[5 + 2 level, 7 + 4 level]"],
    ]


def test_latex_is_a_grid_for_two_inputs_and_a_long_table_for_many_rules():
    assert r"N & $-$1 & $-$0.5 \\" in export(WORKED, "tex").decode()
    many = parse_design(WORKED.to_dict() | {"rules": WORKED.to_dict()["rules"] * 11})
    assert r"44 & P & P & 1 \\" in export(many, "tex").decode()
    assert b"longtable" in export(many, "tex")


def test_names_stay_text_in_every_document():
    design = awkward()
    assert rows_of(export(design, "csv", part="rules"))[0][0] == "'" + AWKWARD
    escaped = r"=\$\textbackslash{}frac\$ \textless{}b\textgreater{}\&\_\%"
    assert escaped in export(design, "tex").decode()
    page = export(design, "html").decode()
    assert "&lt;b&gt;" in page and "<b>" not in page and "http" not in page
    assert page.count("data:image/svg+xml") == 2
    assert AWKWARD in ElementTree.fromstring(export(design, "svg", part="surface_3d")).itertext()


def test_figures_drawn_at_once_do_not_disturb_each_other():
    designs = [WORKED, read_design(VALVE.encode()).design]
    with ThreadPoolExecutor(4) as pool:
        drawn = list(pool.map(lambda design: export(design, "svg", part="sets"), designs * 2))
    assert drawn[:2] == drawn[2:] and drawn[0] != drawn[1]


@pytest.mark.parametrize("rules", [[], [{"if": {}, "then": {"du": 1}}]], ids=["empty", "flat"])
def test_a_surface_with_nothing_to_show_is_still_drawn(rules):
    design = parse_design(WORKED.to_dict() | {"rules": rules})
    assert export(design, "png", part="surface", steps=5).startswith(b"\x89PNG")
