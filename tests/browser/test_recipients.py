"""What someone sees who was sent a link, on a desk or a phone, and in a frame of any size."""

from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.designs import MARKUP, design_named
from tests.support.other_site import other_site
from tests.support.waiting import wait_until
from tests.support.workbench import drag, finger_drag, handle, open_workbench, output, saved_design

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
SENT = design_named(MARKUP, description=f"Try a wider {MARKUP}.", authors=["A. Author"])
SIGMA = "de N upper sigma"
IS_UNCOVERED = """(element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""
TO_THE_MIDDLE = "(element) => element.scrollIntoView({ block: 'center' })"


def link_to(page, design):
    return "/d/" + page.request.post("/api/v1/designs", data={"design": design}).json()["id"]


def assert_no_sideways_scroll(frame):
    assert frame.locator("html").evaluate("(all) => all.scrollWidth - all.clientWidth") == 0


def assert_in_sight(*elements):
    for element in elements:
        expect(element).to_be_in_viewport(ratio=0.99)
        assert element.evaluate(IS_UNCOVERED)


def assert_a_finger_sees_its_effect(page, slider, result, dx=40):
    slider.evaluate(TO_THE_MIDDLE)
    before, scrolled = result.inner_html(), page.evaluate("scrollY")
    with finger_drag(page, slider, dx, 12):
        wait_until(lambda: result.inner_html() != before, "the result to follow the finger")
        assert_in_sight(slider, result)
        assert page.evaluate("scrollY") == scrolled
    assert_no_sideways_scroll(page)


def test_a_link_opens_on_what_the_design_is_and_does(new_visitor, hosted_url):
    owner, guest = new_visitor(base_url=hosted_url), new_visitor(base_url=hosted_url)
    link = link_to(owner, SENT)
    owner.goto(link)
    expect(owner.get_by_label("Set name")).to_be_visible()

    guest.goto(link)
    expect(output(guest)).to_have_text("-0.4394")
    heading = guest.get_by_role("heading", level=1, name=MARKUP)
    told = [guest.get_by_text(text) for text in (SENT["description"], "A. Author")]
    assert_in_sight(heading, *told, output(guest), guest.get_by_test_id("set-plot").first)
    expect(guest).to_have_title(f"{MARKUP} · IT2 Studio")
    expect(guest.get_by_label("Set name")).to_have_count(0)
    assert_accessible(guest)

    drag(guest, handle(guest, SIGMA), 30)
    assert saved_design(guest)["inputs"] != SENT["inputs"]
    assert link not in guest.url
    expect(heading).to_be_visible()
    guest.get_by_role("button", name="Edit").click()
    expect(guest.get_by_label("Set name")).to_be_visible()
    guest.get_by_role("link", name="Control").click()
    expect(guest).to_have_title(f"{MARKUP} · Control · IT2 Studio")
    guest.get_by_role("link", name="Learn").click()
    expect(guest).to_have_title("Learn · IT2 Studio")


def test_a_phone_keeps_the_result_in_sight_under_a_finger(new_visitor, hosted_url):
    page = new_visitor(base_url=hosted_url, **PHONE)
    page.goto(link_to(new_visitor(base_url=hosted_url), SENT))
    expect(output(page)).to_have_text("-0.4394")
    assert_in_sight(page.get_by_text(SENT["description"]), output(page), handle(page, SIGMA))
    assert_a_finger_sees_its_effect(page, handle(page, SIGMA), output(page))

    page.get_by_role("button", name="Edit").tap()
    expect(page.get_by_label("Set name")).to_be_visible()
    assert_a_finger_sees_its_effect(page, handle(page, "Value of de"), output(page))
    point = page.get_by_test_id("surface").get_by_role("slider")
    assert_a_finger_sees_its_effect(page, point, output(page))
    assert_accessible(page)
    page.locator(".output-panel").get_by_role("button", name="Maximise").tap()
    assert_a_finger_sees_its_effect(page, point, output(page), dx=-40)
    page.get_by_role("button", name="Restore the panel").tap()

    for title, shown in {"Fit": ".fit-page", "Library": ".library-card"}.items():
        page.get_by_role("link", name=title, exact=True).tap()
        expect(page.locator(shown).first).to_be_visible()
        assert_no_sideways_scroll(page)

    page.goto("/control?example=tanks")
    response = page.get_by_role("region", name="Result", exact=True).locator(".chart")
    expect(response.locator("svg")).to_be_visible()
    assert_a_finger_sees_its_effect(page, handle(page, "E Z upper sigma"), response)


def test_a_lesson_and_an_assignment_on_a_phone(new_visitor, studio_url):
    page = new_visitor(base_url=studio_url, **PHONE)
    page.goto("/learn/fuzzy-sets")
    mild = page.locator("[data-part~=mild_grade] text")
    expect(mild).to_have_text("Mild 0.125")
    expect(mild).to_be_hidden()
    page.get_by_text("Between 0 and 1").tap()
    page.get_by_role("button", name="Lock in my prediction").tap()
    expect(mild).to_be_visible()
    cold = page.locator("[data-part~=cold_grade] text")
    expect(cold).to_have_text("Cold 0.875")
    assert_a_finger_sees_its_effect(page, handle(page, "Value of temperature"), cold)

    page.goto("/learn/type-reduction")
    page.get_by_role("button", name="Step 3").tap()
    expect(page.get_by_role("button", name="Raise the next rule")).to_be_visible()
    widths = page.locator(".lesson p").evaluate_all("(all) => all.map((p) => p.offsetWidth)")
    assert min(widths) > 280
    assert_no_sideways_scroll(page)

    page.goto("/teach/new?example=pi-controller")
    page.get_by_label("Title").fill("Week 3: a controller with no gaps, and a softer corner")
    page.get_by_role("button", name="Create the links").tap()
    page.goto(page.get_by_role("textbox", name="For students").input_value())
    page.get_by_role("button", name="Start").tap()
    expect(output(page)).to_have_text("-0.4394")
    assert_in_sight(page.locator(".goal"), page.get_by_role("button", name="Submit…"))
    assert_a_finger_sees_its_effect(page, handle(page, SIGMA), output(page))


def test_an_embed_has_the_chosen_parts_and_shows_a_drags_effect_at_any_size(page):
    open_workbench(page, SENT)
    page.get_by_role("button", name="Share").click()
    for part in ("Description", "Rules", "Surface"):
        page.get_by_role("checkbox", name=part).click()
    expect(page.get_by_role("checkbox", name="Sets")).to_be_disabled()
    chosen = page.get_by_label("Embed", exact=True).input_value()
    plain = f'<iframe name="plain" src="{page.url.replace("/d/", "/embed/")}"></iframe>'
    with other_site(plain + chosen) as course_page:
        page.goto(course_page)

    embed = page.frame_locator("[name=plain]")
    expect(output(embed)).to_have_text("-0.4394")
    expect(embed.locator(".panel h2")).to_have_text(["Sets", "Rules", "Output"])
    for width, height in ((760, 560), (320, 400), (1200, 300)):
        size = f"border: 0; width: {width}px; height: {height}px"
        page.locator("[name=plain]").evaluate("(frame, size) => (frame.style = size)", size)
        expect(embed.get_by_role("region", name="Result")).to_have_count(int(width == 320))
        handle(embed, SIGMA).hover(trial=True)  # Waits until the plot is drawn at its new size.
        assert embed.locator("html").evaluate("(all) => all.scrollTop") == 0
        assert_in_sight(handle(embed, SIGMA), output(embed))
        assert_no_sideways_scroll(embed)
        drag(page, handle(embed, SIGMA), 30)
        expect(output(embed)).not_to_have_text("-0.4394")
        embed.get_by_role("button", name="Reset", exact=True).click()
        expect(output(embed)).to_have_text("-0.4394")

    embed = page.frame_locator("iframe[title]")
    expect(output(embed)).to_have_text("-0.4394")
    expect(embed.get_by_text(SENT["description"])).to_be_visible()
    expect(embed.locator(".panel h2")).to_have_text(["Sets"])
