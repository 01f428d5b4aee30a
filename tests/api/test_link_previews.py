"""A link's Open Graph tags and its picture."""

import io
from html.parser import HTMLParser

import pytest
from fastapi.responses import HTMLResponse
from fastapi.testclient import TestClient
from PIL import Image

from it2studio.api.app import create_app
from it2studio.examples import load_example
from it2studio.formats.documents import preview
from it2studio_ui.index_page import TEMPLATE
from tests.support.categories import premium
from tests.support.designs import bearer, design_named

STUDIO = "https://course.example/it2"
HOSTILE = '</title><script>"it\'s" & \\1 模糊'
PAGE = TEMPLATE.replace("{%title%}", "IT2 Studio")


class Head(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.scripts = {}, 0
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.scripts += tag == "script"
        if "property" in (found := dict(attributes)):
            self.tags[found["property"]] = found["content"]


@pytest.fixture
def visitor(settings, database):
    def attach_pages(app, _):
        app.add_route("/{path:path}", lambda _: HTMLResponse(PAGE))
        return list

    hosted = settings.model_copy(update={"public_url": STUDIO, "hosted": True})
    with TestClient(create_app(hosted, database, attach_pages), base_url=STUDIO) as client:
        yield client


def store(client, design):
    return client.post("/api/v1/designs", json={"design": design}).json()


def test_a_link_names_its_revision_as_text_under_the_prefix(visitor):
    stored = store(visitor, design_named(HOSTILE, description=f"{HOSTILE}\n" + "long " * 100))
    link, route = f"{STUDIO}/d/{stored['id']}", f"{STUDIO}/api/v1/designs/{stored['id']}"
    later = {"design": design_named("Later"), "base_revision": 1}
    visitor.put(route, json=later, headers=bearer(stored["edit_key"]))

    pinned = Head(visitor.get(f"{link}?revision=1&point=0,1").text)
    assert pinned.scripts == Head(PAGE).scripts
    assert pinned.tags["og:title"] == HOSTILE
    assert pinned.tags["og:description"] == (f"{HOSTILE} " + "long " * 100)[:299] + "…"
    assert pinned.tags["og:url"] == f"{link}?revision=1&point=0,1"
    assert pinned.tags["og:image"] == f"{route}/revisions/1/preview"
    for address in (link, f"{link}?revision=x", link.replace("/d/", "/control/")):
        latest = visitor.get(address).text
        assert "<title>Later · IT2 Studio</title>" in latest
        assert Head(latest).tags["og:image"] == f"{route}/revisions/2/preview"
    for address in (f"{link}?revision=3", f"{STUDIO}/d/unknown", f"{STUDIO}/library"):
        assert visitor.get(address).text == PAGE


def test_the_picture_is_drawn_once_and_goes_with_its_design(visitor, monkeypatch):
    design_id = store(visitor, design_named("Tank"))["id"]
    address = Head(visitor.get(f"/d/{design_id}").text).tags["og:image"]
    first = visitor.get(address)
    assert first.headers["content-type"] == "image/png"
    monkeypatch.delattr(preview, "draw_preview")
    assert visitor.get(address).content == first.content

    visitor.patch(f"/api/v1/library/designs/{design_id}", json={"trashed": True})
    visitor.delete(f"/api/v1/library/designs/{design_id}")
    assert visitor.get(address).status_code == 404
    assert visitor.get(f"/d/{design_id}?revision=1").text == PAGE


@pytest.mark.parametrize(
    "design", [load_example("fan-speed").to_dict(), load_example("iris").to_dict(), premium()]
)
def test_a_picture_shows_sets_beside_a_surface(client, design):
    reply = client.get(f"/api/v1/designs/{store(client, design)['id']}/revisions/1/preview")
    picture = Image.open(io.BytesIO(reply.content)).convert("HSV")
    assert picture.size == (1200, 630)
    for half in ((0, 0, 500, 630), (700, 0, 1200, 630)):
        assert picture.crop(half).getchannel("S").getextrema()[1] > 100
