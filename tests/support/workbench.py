"""Driving the workbench as a user does."""

from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect


def output(page):
    return page.get_by_test_id("crisp-output")


def handle(page, name):
    return page.get_by_role("slider", name=name, exact=True)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def value_of(slider):
    return float(slider.get_attribute("aria-valuenow"))


def open_workbench(page, design=None):
    """Open the worked example, or ``design`` as its owner, and wait for the first answer."""
    if design is None:
        page.goto("/")
    else:
        stored = page.request.post("/api/v1/designs", data={"design": design}).json()
        page.goto(f"/d/{stored['id']}#key={stored['edit_key']}")
    expect(output(page)).not_to_have_text("…")


def centre_of(target):
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def press_and_move(page, target, dx, dy=0):
    """Start a drag with real pointer moves, and leave the button down."""
    target.scroll_into_view_if_needed()
    x, y = centre_of(target)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=3)


def drag(page, target, dx, dy=0):
    press_and_move(page, target, dx, dy)
    page.mouse.up()


@contextmanager
def finger_drag(page, target, dx, dy=0):
    """A drag by real touch events. The finger stays down while the block runs."""
    x, y = centre_of(target)
    browser = page.context.new_cdp_session(page)

    def send(kind, *points):
        browser.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [*points]})

    send("touchStart", {"x": x, "y": y})
    for share in (0.5, 0.75, 1):
        send("touchMove", {"x": x + share * dx, "y": y + share * dy})
    yield
    send("touchEnd")


def type_into(field, text):
    field.fill(text)
    field.press("Enter")


def saved_design(page):
    """The open design as the server has it, once the page says that it is saved."""
    expect(page.get_by_test_id("save-state")).to_have_text("Saved")
    design_id = urlsplit(page.url).path.rpartition("/")[2]
    return page.request.get(f"/api/v1/designs/{design_id}").json()["design"]
