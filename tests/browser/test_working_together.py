"""Two visitors who edit one design."""

import pytest
from playwright.sync_api import expect

from tests.support.designs import design_named
from tests.support.saving import KEPT, Network, go_to, library_names, name_field, rename, status
from tests.support.workbench import handle, output, press_and_move, saved_design, type_into

pytestmark = pytest.mark.expected_console_errors("status of 409", "ERR_FAILED")


def look_now(page):
    """As when the window is returned to, which saves the wait for the next look."""
    page.evaluate("dispatchEvent(new Event('focus'))")


def test_edits_follow_merge_and_outlast_an_undo(new_visitor, hosted_url):
    owner, guest = new_visitor(base_url=hosted_url), new_visitor(base_url=hosted_url)
    original = design_named("Ours")
    stored = owner.request.post("/api/v1/designs", data={"design": original}).json()
    for page in (owner, guest):
        page.goto(f"/d/{stored['id']}#key={stored['edit_key']}")
        expect(output(page)).to_have_text("-0.4394")

    # The guest renames the set that the owner is dragging.
    press_and_move(owner, handle(owner, "de N lower sigma"), -12)
    type_into(guest.get_by_label("Set name"), "falling")
    renamed = saved_design(guest)
    look_now(owner)
    expect(owner.get_by_label("Set name")).to_have_value("N")
    owner.mouse.up()
    expect(owner.get_by_label("Set name")).to_have_value("falling")
    merged = saved_design(owner)["inputs"][0]["sets"][0]
    assert merged["name"] == "falling"
    assert merged["sigma"] != original["inputs"][0]["sets"][0]["sigma"]
    look_now(guest)
    expect(output(guest)).not_to_have_text("-0.4394")

    owner.get_by_role("button", name="Undo").click()
    expect(output(owner)).to_have_text("-0.4394")
    assert saved_design(owner) == renamed

    # A draft that comes back late.
    network = Network(guest.context)
    network.trouble = "away"
    rename(guest, "From the train", KEPT)
    type_into(owner.get_by_label("Set name"), "sinking")
    saved_design(owner)
    network.trouble = None
    assert saved_design(guest)["inputs"][0]["sets"][0]["name"] == "sinking"
    expect(name_field(owner)).to_have_value("From the train")

    owner.get_by_role("button", name="History").click()
    expect(owner.get_by_role("row", name="Renamed set of de N sinking")).to_be_visible()
    expect(owner.get_by_role("dialog").get_by_role("row")).to_have_count(3)

    go_to(guest, "Library")
    expect(guest.get_by_role("listitem").filter(has_text="Shared with you")).to_be_visible()
    guest.get_by_role("button", name="Actions for From the train").click()
    guest.get_by_role("menuitem", name="Remove from my library").click()
    expect(guest.get_by_text("No designs yet")).to_be_visible()
    assert library_names(owner) == ["From the train"]


def test_a_save_whose_answer_was_lost_is_not_taken_for_the_others(page):
    stored = page.request.post("/api/v1/designs", data={"design": design_named("Base")}).json()
    path, key = f"/api/v1/designs/{stored['id']}", f"Bearer {stored['edit_key']}"
    page.goto(f"/d/{stored['id']}#key={stored['edit_key']}")
    expect(status(page)).to_have_text("Saved")
    network = Network(page.context)
    network.trouble = "deaf"
    rename(page, "Unanswered", KEPT)
    network.trouble = "away"
    body = {"design": design_named("Unanswered", note="Theirs"), "base_revision": 2}
    assert page.request.put(path, data=body, headers={"Authorization": key}).ok
    rename(page, "Base", KEPT)
    network.trouble = None
    assert saved_design(page) == design_named("Base", note="Theirs")
