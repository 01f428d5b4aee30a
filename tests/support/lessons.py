"""The links between a lesson's words and its picture."""

import re
from urllib.parse import urlsplit

from tests.support.lesson_steps import LESSONS

TAKES_ROOM = """(selector) => [...document.querySelectorAll(selector)].some((part) => {
  const { width, height } = part.getBoundingClientRect();
  return width + height > 0 && getComputedStyle(part).visibility === "visible";
})"""


def links_shown(page):
    return set(page.locator("[data-link]").evaluate_all("all => all.map(e => e.dataset.link)"))


def links_written(page):
    """The fixed names in all of the open step's texts, shown or not."""
    lesson = LESSONS[urlsplit(page.url).path.rpartition("/")[2]]
    label = page.locator(".lesson [aria-current=step]").get_attribute("aria-label")
    step = lesson.steps[int(re.search(r"\d+", label)[0]) - 1]
    return links_in(step)


def links_in(step):
    question = step.predict.question if step.predict else ""
    texts = [step.text, step.task, step.why, question, *(hint.say for hint in step.hints)]
    names = re.findall(r"\|#([^\]{]+)\]\]", " ".join(texts))
    return {"_".join(name.lower().split()) for name in names}


def assert_drawn(page, names):
    """A level line has no height, so Playwright would not call it visible."""
    for name in names:
        page.wait_for_function(TAKES_ROOM, arg=f'.lesson [data-part~="{name}"]')


def assert_links_drawn(page, seen=frozenset()):
    """Each link of the open step names a part that is drawn now, or was `seen` before."""
    assert_drawn(page, (links_shown(page) | links_written(page)) - seen)
