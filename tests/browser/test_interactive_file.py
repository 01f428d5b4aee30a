"""The interactive file, opened from disk with no network, and dropped back on a studio."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.engine.data_distance import distance_from_data
from it2studio.formats import open_design
from tests.support.categories import premium
from tests.support.interactive import HOSTILE, hostile_design, interactive
from tests.support.point_lists import listed, showing_grades
from tests.support.reference import reference_design
from tests.support.workbench import drag, open_workbench, output, saved_design, type_into

SESSION = "(await import('js/core/state.mjs')).getState()"


@pytest.fixture
def opened(new_visitor, tmp_path):
    """Opens a file, or the file of a design. It must ask for nothing but its own parts."""
    page, requests = new_visitor(offline=True), []
    page.on("request", lambda sent: requests.append(sent.url[:100]))
    paths = []

    def open_file(source, **options):
        if isinstance(source, dict):
            content, source = interactive(source, **options), tmp_path / f"{len(paths)}.html"
            source.write_bytes(content.replace(b"\n", b"\r\n"))
        paths.append(source.as_uri())
        page.goto(paths[-1])
        expect(page.get_by_test_id("surface").locator("svg").first).to_be_visible()
        page.get_by_role("button", name="Numbers").click()
        return page

    yield open_file
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == paths


def session(page, part):
    # As text, since Playwright would drop a key called __proto__.
    return json.loads(page.evaluate(f"async () => JSON.stringify({SESSION}.{part})"))


def downloaded(page, item, path):
    page.get_by_role("button", name="Download").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name=item).click()
    download.value.save_as(path)
    return path


def assert_shows_the_engines_answers(page):
    design, point = parse_design(session(page, "committed")), session(page, "point")
    trace = System(design).trace(point)
    expect(output(page)).to_have_text(f"{trace.outputs[0]:.4f}")
    inference, surface = session(page, "inference"), session(page, "surface")
    np.testing.assert_allclose(inference["firing"], trace.firing, atol=1e-9)
    np.testing.assert_allclose(inference["grades"][1], trace.grades[1], atol=1e-9)
    grid = np.stack(np.meshgrid(*surface["axes"]), axis=-1).reshape(-1, 2)
    np.testing.assert_allclose(np.ravel(surface["values"]), design.evaluate(grid)[:, 0], atol=1e-9)


def test_a_recipient_edits_the_shared_file_and_it_comes_back_whole(page, opened, tmp_path):
    sent = reference_design("pi_controller") | {"description": "Try a wider footprint."}
    open_workbench(page, sent)
    type_into(page.get_by_label("de value", exact=True), "0.25")
    page.get_by_role("button", name="Share").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the file").click()
    download.value.save_as(tmp_path / "sent.html")
    page.keyboard.press("Escape")

    file = opened(tmp_path / "sent.html")
    expect(file.get_by_text(sent["description"])).to_be_visible()
    assert session(file, "point") == [0.25, -0.3]
    first = output(file).inner_text()
    drag(file, file.get_by_test_id("set-handle").first, 30)
    expect(output(file)).not_to_have_text(first)
    dragged = output(file).inner_text()
    type_into(file.locator(".rules-panel td input").first, "[-0.9, -0.2]")
    expect(output(file)).not_to_have_text(dragged)
    assert_shows_the_engines_answers(file)

    edited = parse_design(session(file, "committed"))
    assert edited.inputs != parse_design(sent).inputs
    assert open_design(downloaded(file, "JSON", tmp_path / "mine.json")).design == edited
    mine = downloaded(file, "Interactive", tmp_path / "mine.html")
    file.get_by_role("button", name="Reset", exact=True).click()
    expect(output(file)).to_have_text(first)
    assert_shows_the_engines_answers(opened(mine))
    assert parse_design(session(file, "committed")) == edited

    dropping = """(text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "mine.html"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }"""
    page.evaluate(dropping, mine.read_text(encoding="utf-8"))
    expect(page.get_by_test_id("notice")).to_contain_text("Opened mine.html")
    assert parse_design(saved_design(page)) == edited


@pytest.mark.expected_console_errors("Content Security Policy")
def test_text_stays_text_and_a_saved_page_still_works(opened, tmp_path):
    design = parse_design(hostile_design())
    file = opened(hostile_design())
    assert file.get_by_role("heading", level=1).text_content() == HOSTILE
    # This is what "save page as" writes: the document as it is drawn.
    (tmp_path / "saved.html").write_text(file.content(), encoding="utf-8")
    assert open_design(tmp_path / "saved.html").design == design
    opened(tmp_path / "saved.html")
    expect(output(file)).to_have_count(1)
    assert open_design(downloaded(file, "Interactive", tmp_path / "again.html")).design == design

    refused = """() => new Promise((done) => {
        addEventListener("securitypolicyviolation", (event) => done(event.effectiveDirective));
        fetch("data:,").then(() => done("allowed"), () => {});
    })"""
    assert file.evaluate(refused) == "connect-src"
    file.get_by_role("button", name="About this file").click()
    expect(file.get_by_role("region", name="Licences")).to_contain_text("Meta Platforms")


def test_invalid_edits_are_refused_in_place_and_no_control_needs_a_server(opened):
    file = opened(reference_design("pi_controller"))
    cell = file.locator(".rules-panel td input").first
    cell.click()
    for absent in ("Set name", "Shape", "IT2", "Remove this set", "Consequent", "Add rule"):
        expect(file.get_by_label(absent, exact=True)).to_have_count(0)

    def assert_refused(field, text, words):
        type_into(field, text)
        expect(file.get_by_role("alert").filter(has_text=words)).to_be_visible()
        field.press("Escape")

    assert_refused(cell, "1e60", "at most 1e50")
    assert_refused(cell, "sin(alert(1))", 'character 5, "alert(1))": there is no function')
    assert_refused(file.get_by_label("Weight"), "2", "from 0 to 1")
    assert_refused(file.get_by_label("lower sigma", exact=True), "-1", "above 0")
    file.get_by_role("button", name="More inference settings").click()
    assert_refused(file.get_by_label("Samples of the output's range"), "2.5", "whole number")
    assert session(file, "past") == []
    first = output(file).inner_text()
    file.get_by_label("Output method").select_option(label="Nie-Tan")
    expect(output(file)).not_to_have_text(first)
    assert_shows_the_engines_answers(file)
    type_into(cell, "log(e)")
    expect(output(file)).to_have_text("undefined")

    points = listed([(-1, 0), (0, 1), (1, 0)])
    opened(showing_grades(points))
    assert_refused(file.get_by_label("points (x, grade)"), "(1, 0) (0, 1)", "in order")
    opened(premium())
    name = next(each["name"] for each in premium()["inputs"] if "categories" in each)
    assert_refused(file.locator(".rules-panel td input").first, f"1 + 2*{name}", "has categories")


def test_a_fitted_design_still_says_where_it_guesses(opened):
    clusters = {
        "de": [[-0.5, 0.1, 0.2, 0.05], [0.3, 0.2, 0, 0.1]],
        "e": [[-0.4, 0.05, 0.3, -0.1], [0.2, 0.1, 0.1, 0]],
    }
    data = {"rows": 50, "typical": {"de": -0.5, "e": -0.4}, "clusters": clusters, "limit": 2}
    document = reference_design("pi_controller") | {"data": data}
    file = opened(document, held={"de": 0.9, "e": -0.9})
    expect(file.get_by_text("a guess: far from the data")).to_be_visible()
    expect(file.get_by_test_id("fading")).to_be_attached()
    ask = "async (body) => (await import('js/core/api.mjs')).call('POST', '/data-distance', body)"
    reply = file.evaluate(ask, {"design": document, "point": [0, 0], "axes": [0, 1], "size": 5})
    grid = np.stack(np.meshgrid(*reply["axes"]), axis=-1).reshape(-1, 2)
    expected = distance_from_data(parse_design(document), grid)
    np.testing.assert_allclose(np.ravel(reply["values"]), expected, 1e-9)
