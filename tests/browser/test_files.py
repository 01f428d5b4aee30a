import json
import re

import pytest
import scipy.io
from playwright.sync_api import expect

from tests.support.fcl import FCL
from tests.support.fis import FAN
from tests.support.matlab import TIPPER, struct_of, sugeno_struct
from tests.support.reference import reference_design
from tests.support.workbench import open_workbench, output, saved_design, type_into


def drop(page, name, text):
    carried = page.evaluate_handle(
        """([name, text]) => {
            const carried = new DataTransfer();
            carried.items.add(new File([text], name));
            return carried;
        }""",
        [name, text],
    )
    expect(page.get_by_role("button", name="Open", exact=True)).to_be_attached()
    page.dispatch_event("main", "dragenter", {"dataTransfer": carried})
    expect(page.get_by_text("Drop it anywhere")).to_be_visible()
    page.dispatch_event("main", "drop", {"dataTransfer": carried})


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path().read_text(encoding="utf-8-sig")


@pytest.mark.expected_console_errors("status of 422")
def test_a_dropped_matlab_file_opens_with_its_report(page):
    open_workbench(page)
    dialog = page.get_by_role("dialog")
    drop(page, "mine.fis", FAN.replace("gaussmf", "mine"))
    expect(dialog).to_contain_text("a user's function cannot be read. (line 25)")
    expect(output(page)).to_have_text("-0.4394")

    drop(page, "fan.fis", FAN.replace("NumRules=2", "NumRules=3"))
    expect(dialog).to_contain_text("NumRules says 3, but the file has 2")
    dialog.get_by_role("button", name="Use mid-range").click()
    dialog.get_by_role("button", name="Done").click()
    type_into(page.get_by_label("heat value", exact=True).and_(page.locator("input")), "22")
    expect(output(page)).to_contain_text("50")
    assert saved_design(page)["outputs"][0]["default"] == 50


@pytest.mark.expected_console_errors("status of 422")
def test_one_of_a_workspace_s_systems_is_chosen(page, tmp_path):
    scipy.io.savemat(path := tmp_path / "w.mat", {"a": sugeno_struct(), "b": struct_of(TIPPER)})
    open_workbench(page)
    page.get_by_test_id("design-file").set_input_files(path)
    page.get_by_role("button", name="b type-1 Mamdani, 2 inputs").click()
    expect(page.get_by_role("dialog")).to_contain_text("Use mid-range")
    assert saved_design(page)["outputs"][0]["name"] == "tip"


def test_a_dropped_fcl_file_opens_and_is_exported_again(page):
    open_workbench(page)
    dialog = page.get_by_role("dialog")
    drop(page, "fan.fcl", FCL)
    expect(dialog).to_contain_text("A variable without a range")
    expect(dialog).not_to_contain_text("MATLAB")
    dialog.get_by_role("button", name="Done").click()
    page.get_by_role("button", name="Export").click()
    page.get_by_role("button", name="FCL", exact=True).click()
    expect(page.get_by_label("Losses")).to_contain_text("gives the same outputs")
    assert "if heat is cold then speed is slow;" in download(page, "Download fan.fcl")


def test_export_states_losses_first_and_its_json_opens_again(page):
    open_workbench(page)
    page.get_by_role("button", name="Export").click()
    text = download(page, "Download PI_controller.json")
    assert json.loads(text)["rules"] == reference_design("pi_controller")["rules"]

    page.get_by_role("button", name="MATLAB .fis").click()
    expect(page.get_by_label("Losses")).to_contain_text("no longer clamped")
    expect(page.get_by_label("Preview of")).to_contain_text("TypeReductionMethod")
    page.get_by_role("button", name="C", exact=True).click()
    page.get_by_label("Numbers").select_option("float")
    expect(page.get_by_label("Preview of")).to_contain_text("typedef float real;")
    expect(page.get_by_label("Losses")).to_contain_text("of flash")
    page.get_by_role("button", name="Lookup table").click()
    expect(page.get_by_label("Losses")).to_contain_text("33 × 33 points")
    expect(page.get_by_alt_text("Where the table errs")).not_to_have_js_property("naturalWidth", 0)
    type_into(page.get_by_label("Or largest error, %"), "5")
    expect(page.get_by_label("Losses")).to_contain_text(re.compile(r"Table\d × \d points"))
    page.get_by_label("Files").select_option("arduino")
    expect(page.get_by_label("Preview of")).to_contain_text("src/pi_controller_table.h")
    page.get_by_role("button", name="Surface map").click()
    expect(page.get_by_role("img", name="Preview of")).not_to_have_js_property("naturalWidth", 0)
    page.get_by_role("button", name="Report").click()
    expect(page.frame_locator("iframe").get_by_role("heading", name="Rules")).to_be_visible()
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Open", exact=True).click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("menuitem", name="Open a design file").click()
    renamed = text.replace("PI controller", "Uploaded").encode("utf-16")
    chooser.value.set_files({"name": "pi.json", "mimeType": "text/plain", "buffer": renamed})
    assert saved_design(page)["name"] == "Uploaded"


def test_a_table_is_corrected_evaluated_and_downloaded(page):
    open_workbench(page)
    drop(page, "runs.csv", "Bench 2\nDE;error\n-1;-1,000\n?;1,000\n")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text('"-1,000" could be -1000 or -1')
    dialog.get_by_label("Decimal mark").select_option(",")
    dialog.get_by_label("Column for e").select_option("error")
    dialog.get_by_text("1 row left without outputs").click()
    expect(dialog).to_contain_text('Line 4: "DE" has no value.')

    names, first, second = (line.split(",") for line in download(page, "Download 2").splitlines())
    body = {"design": reference_design("pi_controller"), "inputs": [[-1, -1]]}
    expected = page.request.post("/api/v1/evaluate", data=body).json()["outputs"][0]
    assert (names, second) == (["de", "e", "du"], ["", "1", ""])
    assert [float(cell) for cell in first] == [-1, -1, *expected]
