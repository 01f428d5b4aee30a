"""The Help page's links and pictures, on every page of the manual."""

import dash

from it2studio_ui import manual


def elements(parts):
    for part in parts:
        if not isinstance(part, str):
            yield part
            yield from elements(part["children"])


def test_every_link_leads_to_a_heading_and_every_picture_to_a_file(monkeypatch):
    monkeypatch.setattr(dash, "get_relative_path", str)
    pages = {page: list(elements(manual.parts_of.__wrapped__(page))) for page in manual.titles()}
    props = [each["props"] for found in pages.values() for each in found]
    places = {f"/help/{page}" for page in pages} | {
        f"/help/{page}#{each['props']['id']}"
        for page, found in pages.items()
        for each in found
        if "id" in each["props"]
    }
    links = {each["to"] for each in props if "to" in each}
    assert "/help/hosting#costly-work" in links
    assert links - places == set()

    addresses = {each.get("src") or each.get("href", "https:") for each in props}
    files = {each.removeprefix("/help/files/") for each in addresses if each.startswith("/")}
    assert {"images/workbench.png", "design.schema.json"} <= files
    assert [name for name in files if not (manual.FOLDER / name).is_file()] == []
    assert all(each["tag"] for found in pages.values() for each in found)
