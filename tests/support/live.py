"""Reading the live socket's frames, and watching a page's."""

import json
import struct

from playwright.sync_api import expect

from tests.support.waiting import wait_until
from tests.support.workbench import output


def header_of(frame):
    return json.loads(frame[4 : 4 + struct.unpack_from("<I", frame)[0]])


def live_frames(page):
    """``{"sent": [...], "received": [...]}``, which fill as the page uses its sockets."""
    frames = {"sent": [], "received": []}

    def watch(socket):
        socket.on("framesent", lambda frame: frames["sent"].append(frame))
        socket.on("framereceived", lambda frame: frames["received"].append(frame))

    page.on("websocket", watch)
    return frames


def nudge_until_live(page, frames):
    """Move the input point to and fro until an answer comes over the socket."""
    marker, before = page.locator(".point-line .grip").first, output(page)
    shown, count = before.inner_text(), len(frames["received"])

    def is_live():
        marker.press("ArrowRight")
        expect(before).not_to_have_text(shown)
        marker.press("ArrowLeft")
        expect(before).to_have_text(shown)
        return len(frames["received"]) > count

    wait_until(is_live, "an answer over the live socket")
