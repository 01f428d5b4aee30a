"""What the browser keeps of a lesson: final predictions, ticks, and records of earlier releases."""

from playwright.sync_api import expect

from tests.support.lesson_steps import design_at
from tests.support.workbench import drag, handle, press, value_of


def test_a_prediction_is_final_and_a_tick_stays(page):
    page.goto("/learn/myth-blurring")
    prediction = page.get_by_role("group", name="Predict", exact=True)
    verdict, run = page.get_by_test_id("lesson-verdict"), page.locator("button:has-text('Run')")
    prediction.get_by_label("Few or none").check()
    prediction.get_by_label("Most").check()
    expect(run).to_be_disabled()
    press(page, "Lock in my prediction")
    expect(page.get_by_test_id("task")).to_be_focused()
    run.click()

    press(page, "Reset this step")
    page.reload()
    expect(prediction.get_by_label("Most")).to_be_checked()
    expect(prediction.get_by_label("Few or none")).to_be_disabled()
    run.click()
    page.get_by_label("About half did").check()
    press(page, "Check")
    expect(verdict).to_contain_text("Not yet")
    page.get_by_label("Few or none did").check()
    press(page, "Check")
    expect(verdict).to_contain_text("0 of 200")
    expect(verdict).to_contain_text("after trying 2 choices")
    expect(verdict).not_to_contain_text("as you predicted")

    press(page, "Reset this step")
    expect(verdict).to_contain_text("your tick stays")
    expect(page.get_by_role("button", name="Step 1, done")).to_be_visible()


def test_records_from_before_steps_had_revisions(page):
    def passed(place, point, foreseen=None, **changes):
        verdict = {"passed": True, "message": "Words since corrected.", "foreseen": foreseen}
        design = design_at(place, **changes)
        return {"shares": None, "verdict": verdict, "design": design, "point": point}

    records = {
        "0": passed("5.1", [-0.2, -0.3], 2, method="nie_tan") | {"predicted": 2},
        "1": passed("5.2", [-0.2, -0.3]) | {"answer": "-0.57"},
    }
    valve = {
        "0": passed("6.1", [9], 2, Low__lower=[0, 0, 1.5, 3]) | {"predicted": 3},
        "1": passed("6.2", [9], Low__upper=[0, 0, 2, 3.4]),
    }
    page.goto("/learn")
    page.evaluate(
        """(all) => Object.entries(all).forEach(([slug, records]) =>
            localStorage.setItem(`it2studio.1.lesson.${slug}`, JSON.stringify(records)))""",
        {"output-methods": records, "gaps-and-jumps": valve},
    )
    verdict = page.get_by_test_id("lesson-verdict")

    page.goto("/learn/output-methods")
    press(page, "Step 1, done")
    expect(verdict).to_contain_text("as you predicted")
    expect(verdict).to_contain_text("Nie-Tan gives −0.4794")
    press(page, "Step 2, done")
    expect(verdict).to_contain_text("an earlier version")
    expect(page.get_by_label("Your answer")).to_have_value("")

    page.goto("/learn/gaps-and-jumps")
    press(page, "Step 1, done")
    expect(verdict).to_contain_text("an earlier version")
    expect(page.locator(".options :checked, .options .right")).to_have_count(0)
    page.get_by_label("It may, or it may not").check()
    press(page, "Lock in my prediction")
    drag(page, handle(page, "level Low lower right foot"), -250)
    press(page, "Check")
    expect(verdict).to_contain_text("There is a jump")
    expect(verdict).not_to_contain_text("as you predicted")
    press(page, "Next step")
    expect(verdict).to_contain_text("Between 3.4 and 4 m")
    assert value_of(handle(page, "level Low upper right foot")) == 3.4
    expect(page.get_by_role("button", name="Step 1, done")).to_be_visible()


def test_a_stale_tab_leaves_a_tick(page):
    stale = page.context.new_page()
    for tab in (page, stale):
        tab.goto("/learn/kinds-of-rule")
        press(tab, "Step 2")
    for tab, answer, said in ((page, "2401", "Done"), (stale, "28", "Not yet")):
        tab.get_by_label("Your answer").fill(answer)
        press(tab, "Check")
        expect(tab.get_by_test_id("lesson-verdict")).to_contain_text(said)
    page.reload()
    expect(page.get_by_role("button", name="Step 2, done")).to_be_visible()
