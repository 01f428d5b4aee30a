import re

import pytest

from it2studio.teaching.lesson_files import BUILT_IN, find_lessons
from it2studio.teaching.panels import PANELS
from it2studio_ui.static import FOLDER

LESSON = """
format = 1
title = "Mine"
summary = "One step."
[[steps]]
title = "Look"
show = [["{panel}"]]
text = "Look."
task = "Look."
passes = "true"
why = "Seen."
"""


def test_every_panel_has_a_module_and_a_place_in_the_manual():
    table = (FOLDER / "js/learn/panels.mjs").read_text(encoding="utf-8")
    modules = dict(re.findall(r'^  "?([\w -]+)"?: \[\s*"([\w/]+)"', table, re.M))
    assert {*modules, "readings"} == {panel.removesuffix(" N") for panel in PANELS}
    assert all((FOLDER / f"js/{module}.mjs").is_file() for module in modules.values())
    manual = (BUILT_IN.parents[3] / "docs/writing-lessons.md").read_text(encoding="utf-8")
    assert [panel for panel in PANELS if f"`{panel}`" not in manual] == []


@pytest.mark.parametrize(
    ("panel", "fault"),
    [
        ("firing of rule 2", None),
        ("set", 'steps 1 show 1 1: "set" is not a panel'),
        ("firing of rule N", "with a number for N"),
        ("sets 2", "is not a panel"),
        ("noise of 0.5", "needs the step to have a design"),
    ],
)
def test_a_wrong_panel_is_one_sentence(tmp_path, panel, fault):
    (tmp_path / "mine.toml").write_text(LESSON.format(panel=panel))
    lessons, problems = find_lessons(tmp_path)
    assert ("mine" in lessons) == (not fault)
    assert [fault in problem.message for problem in problems] == [True] * bool(fault)
