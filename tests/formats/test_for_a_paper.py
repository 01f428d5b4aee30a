"""Authors, citations, PDF figures and the table of sets."""

import base64
import json
import re
from datetime import date

import pytest

from it2studio.design import parse_design
from it2studio.design.shapes import SHAPES
from it2studio.formats.documents import latex
from it2studio.formats.documents.citation import cite
from it2studio.formats.exporting import ExportOptions, export_design
from tests.support.designs import create, design_named

CREDITED = design_named("PI", authors=["Zoë Ångström", "R&D */ <b>"], note="CC BY 4.0")


def exported(design, file_format, **options):
    return export_design(parse_design(design), file_format, ExportOptions(**options))


def table_of(sets, span=(-1, 1)):
    inputs = [{"name": "x", "range": span, "sets": sets}]
    return exported(design_named("Sets", inputs=inputs, rules=[]), "tex", part="sets")


@pytest.mark.parametrize("file_format", ["json", "html", "c", "py", "mjs", "svg"])
def test_authors_go_with_the_design(file_format):
    text = exported(CREDITED, file_format, steps=3).content.decode()
    assert "Zoë Ångström" in text or json.dumps("Zoë Ångström") in text
    assert "CC BY 4.0" in text or file_format == "svg"
    assert "R&D */" not in text or file_format in ("json", "py", "mjs")


def test_a_format_with_no_place_for_authors_says_so():
    assert any("authors" in loss.message for loss in exported(CREDITED, "fis").losses)


def test_a_citation_keeps_awkward_names_whole():
    authors = ["Émile Çelik", "Weiß, Łucja", "Pumps and Valves"]
    link = "https://example.org/d/a?revision=3&point=1%2C2{"
    citation = cite("50% {of R&D", authors, "CC BY\n4.0", 3, date(2026, 2, 1), link)
    assert citation.text == (
        "Émile Çelik; Weiß, Łucja; Pumps and Valves (2026). 50% {of R&D (revision 3) "
        "[Fuzzy system]. IT2 Studio. https://example.org/d/a?revision=3&point=1%2C2%7B"
    )
    assert citation.bibtex.splitlines() == [
        "@misc{celik202650of-r3,",
        r"  author = {{\'{E}}mile {\c{C}}elik and Wei{\ss}, {\L}ucja and {Pumps and Valves}},",
        r"  title = {{50\% \textbraceleft{}of R\&D}},",
        "  year = {2026},",
        "  month = feb,",
        r"  howpublished = {\url{https://example.org/d/a?revision=3&point=1%2C2%7B}},",
        "  note = {Fuzzy system, revision 3, IT2 Studio. CC BY 4.0},",
        "}",
    ]


def test_a_citations_key_keeps_letters_that_have_no_accent_to_drop():
    citation = cite("Œil", ["Zoë Łęcka"], "", 1, date(2026, 2, 1), "https://example.org")
    assert citation.bibtex.startswith("@misc{lecka2026oeil-r1,")


def test_a_citation_is_of_its_revision_whatever_changes_later(client):
    saved = create(client, "Then")
    saved.put("Now", 1, authors=["A. Author"])
    first, second, third = (client.get(f"{saved.path}/revisions/{n}/citation") for n in (1, 2, 3))
    assert first.json()["text"].startswith("Then (revision 1) (")
    assert first.json()["text"].endswith(f"http://localhost/d/{saved.id}?revision=1")
    assert "author = {A. Author}" in second.json()["bibtex"]
    assert third.status_code == 404


def test_a_pdf_has_embedded_truetype_fonts_and_a_preview(client):
    request = {"design": CREDITED, "format": "pdf", "part": "sets"}
    preview = client.post("/api/v1/export/preview", json=request).json()
    content = base64.b64decode(preview["content"])
    assert content.startswith(b"%PDF") and b"/FontFile2" in content and b"/Type3" not in content
    assert content == exported(CREDITED, "pdf", part="sets").content
    assert b"<svg" in base64.b64decode(preview["picture"])


def test_the_table_of_sets_gives_each_function_its_row():
    sets = [
        {"name": "a_1", "shape": "gaussian", "mean": [-1, 0], "sigma": [1, 2], "lower_height": 0.8},
        {"name": "b", "shape": "trapezoid", "upper": [1000.1, 1000.25, 1000.5, 1001]},
    ]
    table = table_of(sets, (1000, 1001))
    lines = table.content.decode().splitlines()
    assert r"a\_1 & upper & Gaussian & mean {[}$-$1, 0], sigma 2 & 1 \\" in lines
    assert r" & lower & Gaussian & mean {[}$-$1, 0], sigma 1 & 0.8 \\" in lines
    assert r"b & both & Trapezoid & 1000.1, 1000.25, 1000.5, 1001 & 1 \\" in lines
    assert table.losses == ()


@pytest.mark.parametrize("shape", SHAPES)
def test_the_table_of_sets_has_every_number_of_every_shape(shape):
    values = [round(value, 2) for value in SHAPES[shape].start()]
    fuzzy_set = {"name": "A", "shape": "curves", "upper": SHAPES[shape].curve(values)}
    rows = table_of([fuzzy_set]).content.decode().replace("$-$", "-").partition("A & both")[2]
    assert re.findall(r"-?[\d.]+", rows.replace("& 1 \\", "")) == [f"{each:g}" for each in values]


@pytest.mark.parametrize(("count", "shrinking"), [(2, r"\resizebox"), (50, r"\scriptsize")])
def test_a_table_shrinks_by_the_widest_cell_of_each_column(count, shrinking):
    rows = [latex.row(["a" * 40, "b"]), latex.row(["a", "b" * 40])] * (count // 2)
    assert shrinking in latex.table("Wide", "ll", [], rows, "")
    assert shrinking not in latex.table("Narrow", "ll", [], rows[:1] * count, "")
