"""The links between a lesson's words and its picture."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from it2studio.teaching.lesson_files import BUILT_IN, find_lessons


def parts_named_in(step):
    """The fixed names in all of a step's texts, shown or not. Templates make the others."""
    question = step.predict.question if step.predict else ""
    texts = [step.text, step.task, step.why, question, *(hint.say for hint in step.hints)]
    names = re.findall(r"\|#([^\]{]+)\]\]", " ".join(texts))
    return {"_".join(name.lower().split()) for name in names}


def assert_links_drawn(page):
    """Each link of the open step names a part that is drawn and takes up room."""
    lessons, _ = find_lessons(BUILT_IN / "none")
    lesson = lessons[urlsplit(page.url).path.rpartition("/")[2]]
    label = page.locator(".lesson [aria-current=step]").get_attribute("aria-label")
    step = lesson.steps[int(re.search(r"\d+", label)[0]) - 1]
    for name in parts_named_in(step):
        expect(page.locator(f'.lesson [data-part~="{name}"]:visible').first).to_be_attached()
    expect(page.locator("[data-link]:not([data-drawn])")).to_have_count(0)
