"""The interactive file as a format: what goes in comes out, and nothing else is taken for it."""

import json
from importlib.metadata import version

import pytest

from it2studio.design import parse_design
from it2studio.errors import InputError
from it2studio.formats import limits, read_design
from it2studio.formats.exporting import ExportOptions, export_design
from it2studio.server import interactive_page
from it2studio_ui.dash_internals import REACT_VERSION
from tests.support.interactive import HOSTILE, hostile_design, interactive
from tests.support.reference import reference_design


@pytest.mark.parametrize(
    "resaved",
    [
        lambda text: text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: f"<!-- saved from url=(0014)about:internet -->\n{text}".encode(),
        lambda text: text.replace(
            '<script type="application/json" id="it2studio-design">',
            "<SCRIPT\n  ID=it2studio-design TYPE='application/json'>",
        ).encode(),
    ],
)
def test_it_opens_as_the_whole_design_however_it_was_saved(resaved):
    design = parse_design(hostile_design())
    imported = read_design(resaved(interactive(hostile_design()).decode("ascii")), "mail.dat")
    assert (imported.design, imported.format, imported.notes) == (design, "html", ())


def test_it_is_small_and_names_its_libraries():
    content = interactive(reference_design("pd_7x7"))
    assert len(content) < 3e6
    react, mantine = (v.split(".")[0] for v in (REACT_VERSION, version("dash-mantine-components")))
    stale = "Bring licences.txt up to date."
    assert f"React {react} and Dash Mantine Components {mantine},".encode() in content, stale


def test_a_users_text_adds_no_markup():
    plain, hostile = interactive(reference_design("pi_controller")), interactive(hostile_design())
    assert hostile.count(b"<") == plain.count(b"<")


def test_a_json_file_that_quotes_one_is_still_json():
    quoting = hostile_design()
    assert "it2studio-design" in HOSTILE
    assert read_design(json.dumps(quoting).encode()).design == parse_design(quoting)


def test_what_cannot_be_opened_says_why():
    document = reference_design("pi_controller")
    content = interactive(document)
    line = content[: content.index(b'"format"')].count(b"\n") + 1
    report = export_design(parse_design(document), "html").content
    for damaged, words in [
        (report, "holds no design"),
        (content[:600], "cut short"),
        (content.replace(b'"format": 1', b'"format": alert(1)'), f"line {line},"),
        (content.replace(b'"gaussian"', b'"blob"').replace(b'"trapezoid"', b'"blob"'), "sets"),
        (content + b" " * limits.DESIGN_BYTES, "at most 10 MB"),
    ]:
        with pytest.raises(InputError, match=words):
            read_design(damaged, "design.html")


def test_what_cannot_be_written_says_why(monkeypatch):
    design = parse_design(reference_design("pi_controller"))
    monkeypatch.setattr(limits, "DESIGN_BYTES", 100_000)
    for file_format, options, words in [
        ("json", {}, "Only an .html file"),
        ("html", {"axes": ["speed"]}, "no input"),
        ("html", {}, "An interactive file may be at most"),
    ]:
        with pytest.raises(InputError, match=words):
            options = ExportOptions(interactive=True, **options)
            export_design(design, file_format, options, interactive_page)
