import json
from pathlib import Path

import pytest
from hypothesis import given

from it2studio.errors import InputError
from it2studio.formats import limits, open_design, read_design
from it2studio.formats.design_json import write_json
from tests.support.damage import damaged

FILE = Path(__file__).parents[1] / "reference" / "pi_controller.json"
TEXT = FILE.read_text().replace("PI controller", "Régulateur")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_json_reads_in_any_encoding(encoding):
    imported = read_design(TEXT.replace("\n", "\r\n").encode(encoding), "wrong.fis")
    assert imported.design.to_dict() == json.loads(TEXT)
    assert bool(imported.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace('"format": 1,', '"format": 1'), "line 3, column 3: .*expecting ','"),
        (TEXT.replace('{"du": 1}}', '{"du": 1}},'), "line 1[78].*no comma after the last item"),
        ("// mine\n" + TEXT, "line 1, column 1: JSON allows no comments"),
        (TEXT[:200], "cut short|unterminated"),
        (TEXT.replace('"de": "N", "e"', '"de": "N", "de"'), '"de" stands twice'),
        (TEXT.replace('"mean": -1', '"mean": NaN'), r"inputs\[0\].sets\[0\].mean"),
        ("[" * 100_000, "nested too deeply"),
        ("[1]", "one JSON object"),
        (" " * (limits.DESIGN_BYTES + 1), "at most 10 MB"),
    ],
    ids=range(9),
)
def test_faults_are_named_with_their_place(text, message):
    with pytest.raises(InputError, match=message):
        read_design(text.encode(), "design.json")


def test_written_json_is_the_same_design_with_a_rule_a_line():
    text = write_json(open_design(FILE).design)
    assert json.loads(text) == json.loads(FILE.read_text())
    assert sum('"if"' in line and '"then"' in line for line in text.splitlines()) == 4


def test_a_name_that_is_no_file_is_an_example():
    assert len(open_design("pi-controller").design.rules) == 4
    with pytest.raises(InputError, match=r"no file .* The examples are: .*pi-controller"):
        open_design("absent.json")


@given(damaged(TEXT.encode()))
def test_damaged_json_gives_a_design_or_a_clear_error(data):
    try:
        assert read_design(data, "design.json").design.inputs
    except InputError as error:
        assert str(error)
