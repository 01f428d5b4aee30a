"""A drag sends only its change, keeps up over a long round trip, and works with no socket."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks.workloads import w2
from it2studio import load
from tests.support.browser_modules import in_module
from tests.support.distance import delayed
from tests.support.live import live_frames, nudge_until_live
from tests.support.waiting import wait_until
from tests.support.workbench import drag, open_workbench, press_and_move

SHOWN = """({ getState }) => {
    const { design, point, surface, inference } = getState();
    const isCurrent = surface?.design === design && inference?.design === design;
    return isCurrent && { design, point, axes: surface.axes, values: surface.values };
}"""


def assert_surface_is_the_designs(page, size, tolerance):
    def current():
        shown = in_module(page, "core/state", SHOWN)
        return shown and len(shown["values"]) == size and shown

    shown = wait_until(current, "the surface of the design on screen")
    assert shown["design"]["inputs"] != w2()["inputs"]
    points = [[x, shown["axes"][1][size // 3]] for x in shown["axes"][0]]
    expected = load(shown["design"]).evaluate(points)[:, 0]
    assert shown["values"][size // 3] == pytest.approx(expected, abs=tolerance)


def test_a_drag_from_far_away_sends_only_its_change(new_visitor, studio_url):
    with delayed(studio_url, 0.08) as url:
        page = new_visitor(base_url=url)
        frames = live_frames(page)
        open_workbench(page, w2())
        nudge_until_live(page, frames)
        frames["sent"].clear()
        press_and_move(page, page.get_by_test_id("set-handle").first, 30)
        assert_surface_is_the_designs(page, 61, 2e-5)
        page.mouse.up()
        assert_surface_is_the_designs(page, 121, 1e-12)
        assert 0 < max(map(len, frames["sent"])) < len(json.dumps(w2())) / 5
        page.close()


def test_a_drag_is_answered_when_the_socket_breaks(page):
    closed = []
    page.route_web_socket(
        "**/api/v1/live",
        lambda socket: socket.on_message(lambda _: closed.append(socket.close())),
    )
    open_workbench(page, w2())
    drag(page, page.get_by_test_id("set-handle").first, 30)
    assert_surface_is_the_designs(page, 121, 1e-12)
    assert closed
    expect(page.get_by_role("alert")).to_have_count(0)
