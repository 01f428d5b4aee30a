"""Every lesson, completed as a learner would. Each task first refuses a wrong answer."""

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.lessons import assert_drawn, assert_links_drawn, links_shown
from tests.support.workbench import drag, handle, open_workbench, press, type_into, value_of


class Learner:
    def __init__(self, page, slug):
        self.page = page
        self.seen = set()  # The step's linked parts. Doing the task may take one away.
        self.verdict = page.get_by_test_id("lesson-verdict")
        page.goto(f"/learn/{slug}")

    def press(self, name):
        press(self.page, name)

    def predict(self):
        self.page.get_by_role("group", name="Predict", exact=True).get_by_role(
            "radio"
        ).first.check()
        self.press("Lock in my prediction")

    def answer(self, given):
        if isinstance(given, tuple):
            self.page.get_by_role("group", name="Your answer").get_by_label(given[0]).check()
        elif given is not None:
            self.page.get_by_role("textbox", name="Your answer").fill(str(given))
        self.press("Check")

    def refused(self, hint, given=None):
        self.answer(given)
        expect(self.verdict).to_contain_text("Not yet")
        expect(self.verdict).to_contain_text(hint)
        assert_drawn(self.page, (shown := links_shown(self.page)) - self.seen)
        self.seen |= shown

    def passes(self, given=None, why="Done"):
        self.answer(given)
        expect(self.verdict).to_contain_text("Done")
        expect(self.verdict).to_contain_text(why)
        assert_links_drawn(self.page, self.seen)
        self.seen = set()
        if (onward := self.page.get_by_role("button", name="Next step")).count():
            onward.click()
            expect(self.verdict).to_be_empty()

    def finish(self):
        expect(
            self.page.get_by_role("link", name="Next lesson").or_(
                self.page.get_by_role("link", name="Finish")
            )
        ).to_be_visible()

    def slide(self, name, to):
        """Drag a handle to a value, learning the scale from a first short drag."""
        slider = handle(self.page, name)
        upright = slider.get_attribute("aria-orientation") == "vertical"
        before = value_of(slider)
        probe = (1 if to > before else -1) * (-12 if upright else 12)
        drag(self.page, slider, *((0, probe) if upright else (probe, 0)))
        expect(slider).not_to_have_attribute("aria-valuenow", f"{before:g}")
        rest = probe * (to - value_of(slider)) / (value_of(slider) - before)
        drag(self.page, slider, *((0, rest) if upright else (rest, 0)))

    def move_point(self, across, up):
        """Click a place on a map whose axes both run from -1 to 1."""
        ground = self.page.locator(".point-ground").first
        box = ground.bounding_box()
        x, y = box["width"] * (1 + across) / 2, box["height"] * (1 - up) / 2
        ground.click(position={"x": x, "y": y})

    def settled(self, action):
        """Do something that the server must approve before it becomes the design."""
        with self.page.expect_response("**/api/v1/edit"):
            action()
        expect(self.page.get_by_role("button", name="Undo", exact=True)).to_be_enabled()

    def results(self):
        self.press("Run the experiment")
        values = self.page.get_by_test_id("experiment-table").locator("dd")
        expect(values.first).to_be_visible()
        return [float(text) for text in values.all_inner_texts()]


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail("Tab never reaches it.")


def test_lesson_1_by_keyboard_alone_and_progress_is_kept(page):
    learner, keys = Learner(page, "fuzzy-sets"), page.keyboard

    def use(target, *presses, text=""):
        tab_to(page, target)
        keys.type(text)
        for key in presses:
            keys.press(key)

    check, onward = (page.get_by_role("button", name=name) for name in ("Check", "Next step"))
    use(page.get_by_text("fuzzy set", exact=True))
    expect(page.get_by_role("tooltip")).to_contain_text("every value gets a grade")
    use(page.get_by_role("radio").first, "ArrowDown")
    use(page.get_by_role("button", name="Lock in my prediction"), "Enter")
    use(check, "Enter")
    expect(learner.verdict).to_contain_text("still too Cold")
    use(handle(page, "Value of temperature"), *["PageUp"] * 5)
    use(check, "Enter")
    expect(learner.verdict).to_contain_text("as you predicted")
    assert_links_drawn(page)
    assert_accessible(page)
    use(onward, "Enter")

    use(page.get_by_label("Your answer"), "Enter", text="65")
    expect(learner.verdict).to_contain_text("equal say")
    keys.press("ControlOrMeta+a")
    use(page.get_by_label("Your answer"), "Enter", text="82,5")
    assert_links_drawn(page)
    use(onward, "Enter")

    use(check, "Enter")
    expect(learner.verdict).to_contain_text("the power is 30%")
    use(page.get_by_label("Rule 2, power"), "Enter", text="45")
    use(check, "Enter")
    learner.finish()
    assert_links_drawn(page)

    page.goto("/learn")
    expect(page.get_by_role("link", name="Fuzzy sets and rules")).to_contain_text("Done")
    assert_accessible(page)


def test_lesson_2_footprints(page):
    learner = Learner(page, "footprints")
    learner.predict()
    learner.refused("Cold has not changed")
    learner.slide("temperature Cold upper sigma", 6.5)
    learner.passes()
    learner.press("Draw another")
    learner.refused("above the upper function", 0.9)
    learner.passes(0.4)
    learner.refused("Drag the diamond")
    learner.slide("temperature Cold lower height", 0.5)
    learner.passes()
    learner.finish()

    learner.press("Open in the studio")
    expect(page.get_by_label("Design name")).to_have_value("Heater with trapezoid footprints")
    assert value_of(handle(page, "temperature Cold lower height")) < 0.6


def test_lesson_3_firing_intervals(page):
    learner = Learner(page, "firing-intervals")
    learner.refused("the lower firing", 0.104)
    learner.passes(0.32, "0.3157")
    learner.predict()
    learner.refused("still the product")
    learner.settled(lambda: page.get_by_label("T-norm").select_option("minimum"))
    learner.passes()
    learner.refused("“e is P” is the weaker")
    learner.move_point(0.75, 0.75)
    learner.passes()
    learner.finish()


def test_lesson_4_on_a_tablet_by_touch(new_visitor, studio_url):
    page = new_visitor(
        base_url=studio_url,
        viewport={"width": 820, "height": 1180},
        has_touch=True,
        color_scheme="dark",
    )
    learner, screen = Learner(page, "type-reduction"), page.context.new_cdp_session(page)
    learner.press = lambda name: page.get_by_role("button", name=name, exact=True).tap()

    def swipe(*directions):
        for number, direction in enumerate(directions, start=1):
            weight = handle(page, f"Weight of rule {number}")
            weight.scroll_into_view_if_needed()
            box = weight.bounding_box()
            x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
            # A gesture that ends in a fling would swallow the tap that follows it.
            gesture = {"x": x, "y": y, "yDistance": -110 * direction, "speed": 2000}
            screen.send("Input.synthesizeScrollGesture", gesture | {"gestureSourceType": "touch"})
            end = weight.get_attribute("aria-valuemax" if direction > 0 else "aria-valuemin")
            assert value_of(weight) == pytest.approx(float(end))

    page.get_by_text("type reduction", exact=True).tap()
    expect(page.get_by_role("tooltip")).to_contain_text("least and the greatest")
    page.locator("[data-link=beam]").tap()
    expect(page.locator("[data-part=average]")).to_have_css("opacity", "0.18")
    page.get_by_text("All at the top").tap()
    learner.press("Lock in my prediction")
    swipe(1, 1, -1, -1)
    learner.refused("Rule 2's consequent is negative")
    assert_accessible(page)
    swipe(1, -1)
    learner.passes(why="−0.8846")
    learner.refused("could pull harder")
    swipe(-1, -1, 1, 1)
    learner.passes(why="−0.4394")
    learner.refused("Take another step", 1)
    for _ in range(2):
        learner.press("Raise the next rule")
    expect(page.get_by_text("the search stops")).to_be_visible()
    learner.passes(2)
    learner.finish()


def test_lesson_5_output_methods(page):
    learner = Learner(page, "output-methods")
    learner.predict()
    learner.refused("still centre-of-sets")
    learner.settled(lambda: page.get_by_label("Output method").select_option("nie_tan"))
    learner.passes(why="−0.4794")
    learner.refused("That mix gives −0.5665", 50)
    learner.passes("19%", "18.8%")
    learner.refused("opposite consequents")
    learner.move_point(-0.26, -0.12)
    learner.passes()
    learner.predict()
    own = learner.results()[0]
    page.get_by_role("radiogroup", name="Tuned under").get_by_text("Nie-Tan").click()
    expect(page.get_by_role("figure", name="The sets tuned under Nie-Tan")).to_be_visible()
    other = float(page.get_by_test_id("experiment-table").locator("dd").first.inner_text())
    learner.passes(round(other / own, 1), "Each method did best")
    learner.finish()


def test_lesson_6_gaps_and_jumps(page):
    learner = Learner(page, "gaps-and-jumps")
    learner.predict()
    words = page.locator("[data-link=low_lower]")
    lower, curve = (page.locator(f"[data-part~={name}]").last for name in ("low_lower", "curve"))
    expect(words).to_have_css("border-bottom-color", "rgb(0, 114, 178)")
    for point_at in (words.hover, words.focus):
        point_at()
        expect(curve).to_have_css("opacity", "0.18")
        expect(lower).to_have_css("opacity", "1")
        page.keyboard.press("Escape")
        expect(curve).to_have_css("opacity", "1")
    lower.hover()
    expect(words).to_have_attribute("data-light", "on")
    learner.refused("still cover every level")
    learner.slide("level Low lower right foot", 3)
    learner.passes(why="jump at 4 m")
    learner.refused("still overlap")
    learner.slide("level Low upper right foot", 3.4)
    learner.passes(why="no rule fires")
    learner.refused("No rule fires between")
    learner.slide("level Low upper right foot", 7)
    learner.refused("The gap is closed")
    learner.slide("level Low lower right foot", 6)
    learner.passes()
    learner.finish()


def test_lesson_7_kinds_of_rule(page):
    learner = Learner(page, "kinds-of-rule")
    learner.predict()
    learner.refused("still names a set")
    type_into(page.get_by_label("Rule 1, power"), "[80, 88]")
    learner.passes()
    learner.refused("That counts the sets", 28)
    learner.passes("2,401")
    learner.finish()


def test_lesson_8_noisy_inputs(page):
    learner = Learner(page, "noisy-inputs")

    def set_noise(kind, field, sigma):
        page.get_by_label("Fuzzifier").select_option(kind)
        learner.settled(lambda: type_into(page.get_by_label(field), sigma))

    learner.predict()
    set_noise("number", "Noise sigma", "5")
    learner.refused("Too much")
    set_noise("number", "Noise sigma", "2")
    learner.passes()
    learner.predict()
    learner.refused("not an interval yet")
    set_noise("interval", "Greatest noise sigma", "1.7")
    learner.passes()
    learner.finish()


def test_lesson_9_what_type_2_adds(page):
    learner = Learner(page, "what-type-2-adds")
    learner.refused("Which way must e go?")
    learner.slide("Value of e", 0.45)
    learner.passes()
    learner.refused("only its lower function", ("de is P",))
    learner.passes(("de is N",))
    learner.predict()
    learner.refused("Move the Blur slider")
    learner.settled(lambda: drag(page, handle(page, "Blur of all sets"), 100))
    learner.passes()
    learner.finish()


def test_lesson_10_blurring(page):
    learner = Learner(page, "myth-blurring")
    learner.predict()
    learner.answer(("Most beat",))
    expect(learner.verdict).to_contain_text("Run the experiment first")
    learner.results()
    learner.refused("Count the dots", ("Most beat",))
    learner.passes(("Few or none",))
    learner.predict()
    _, longer, type_2 = learner.results()
    learner.refused("divide by", -40)
    learner.passes(round(100 * (1 - type_2 / longer), 2))
    learner.finish()


def test_lesson_11_robustness(page):
    learner = Learner(page, "myth-robustness")
    learner.predict()
    prompt, delayed = learner.results()
    learner.refused("the other way up", prompt / delayed)
    learner.passes(round(delayed / prompt, 1))
    learner.results()
    assert_accessible(page)
    learner.refused("Smaller is better", ("No better",))
    learner.passes(("Better with delay, worse",))
    learner.finish()


def test_lesson_12_shows_its_problem_and_is_answered_by_the_slider(page):
    learner = Learner(page, "fewer-rules")
    expect(page.get_by_role("figure", name="The surface from above")).to_be_visible()
    learner.predict()
    learner.results()
    learner.refused("With 4 rules")
    handle(page, "Type-1 rules").press("End")
    learner.refused("Fewer rules will do")
    handle(page, "Type-1 rules").press("ArrowLeft")
    learner.passes(why="with 16 rules")


def test_lesson_13_follows_its_slider_and_keeps_its_tick(page):
    learner = Learner(page, "prediction-intervals")
    learner.predict()
    assert learner.results() == [0, 0]
    learner.answer(("The middle",))
    expect(learner.verdict).to_contain_text("all the way to the right")
    handle(page, "Blur").press("End")
    held = page.get_by_test_id("experiment-table").locator("dd").first
    expect(held).not_to_have_text("0")
    expect(page.locator("[data-part=inside]")).to_be_visible()
    page.locator("[data-link=outside]").hover()
    expect(page.locator("[data-part=inside]")).to_have_attribute("data-light", "off")
    assert_accessible(page)
    learner.press("Check")
    expect(learner.verdict).to_contain_text(f"In all it holds {float(held.inner_text()):.0f}%")

    page.reload()
    learner.press("Step 1, done")
    expect(handle(page, "Blur")).to_have_attribute("aria-valuetext", "100%")
    before = held.inner_text()
    learner.press("Run again with another seed")
    expect(held).not_to_have_text(before)
    expect(learner.verdict).to_contain_text("your tick stays")
    learner.press("Open in the studio")
    expect(page.get_by_label("Design name")).to_have_value("Delivery time")


def test_lesson_14_takes_a_ratio_with_a_decimal_comma(page):
    learner = Learner(page, "undecided")
    expect(page.get_by_role("figure", name="300 fruit to learn from")).to_be_visible()
    learner.predict()
    decided, decided_wrong, undecided, undecided_wrong = learner.results()
    ratio = (undecided_wrong / undecided) / (decided_wrong / decided)
    learner.passes(f"{ratio:.3f} times".replace(".", ","), f"{decided_wrong:.0f} wrong labels")


def test_lesson_15_from_the_guide_to_a_link(page):
    learner = Learner(page, "your-own")
    learner.refused("one of the studio's examples")
    learner.press("New design")
    type_into(page.get_by_label("Name of the design"), "Greenhouse fan")
    for variable, name in {"Input 1": "heat", "Input 2": "damp", "Output": "fan"}.items():
        type_into(page.get_by_label(f"{variable} name"), name)
    learner.press("Propose a design")
    learner.press("Open this design")
    expect(page.get_by_text("Open now: Greenhouse fan")).to_be_visible()
    learner.passes()
    learner.refused("still type-1")
    learner.settled(lambda: drag(page, handle(page, "Blur of all sets"), 100))
    learner.passes()
    learner.refused("opens no design", "https://example.org/d/123")
    expect(page.get_by_test_id("save-state")).to_have_text("Saved")
    learner.press("Share")
    link = page.get_by_role("textbox", name="View link").input_value()
    page.keyboard.press("Escape")
    learner.passes(link, "Greenhouse fan")
    learner.finish()


def test_the_glossary_explains_the_workbench_too(page):
    open_workbench(page)
    page.get_by_text("T-norm", exact=True).hover()
    expect(page.get_by_role("tooltip")).to_contain_text("joins grades")
    page.get_by_label("Output method").focus()
    expect(page.get_by_role("tooltip")).to_contain_text("takes their midpoint")
    page.keyboard.press("Escape")
    expect(page.get_by_role("tooltip")).to_have_count(0)
