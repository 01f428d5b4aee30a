"""A teacher's lesson file may use all that format 1 has ever documented."""

import json

import pytest

from it2studio.design import parse_design
from it2studio.teaching import steps
from it2studio.teaching.changes import changed_parts
from it2studio.teaching.lesson_files import find_lessons
from tests.support.lesson_steps import attempt_at, design_at

PANELS = [
    *("sets", "editable sets", "blur", "rules", "rules and method", "editable rules", "output"),
    *("value", "readings", "maps", "embedded", "experiment", "guide", "weights", "search"),
]
# For the worked example, as Wu and Mendel give it.
FACTS = {
    "now.output": "−0.4394",
    "now.interval": "[−0.8846, 0.0058]",
    "now.grade('de', 'N').upper": "0.5205",
    "now.firing(1).lower": "0.1044",
    "now.consequent(2).width": "0",
    "now.at(0, 0).output": "0",
    "now.under(method='bmm', t_norm='product').output": "−0.5665",
    "now.type_1.output": "−0.5491",
    "[now.design.name, now.point, now.parameters]": "[PI controller, [−0.2, −0.3], 16]",
    "now.is_type_2 and not now.gaps and not now.jumps": "1",
    "now.average([1, 0, 0, 0])": "−0.8846",
    "now.raised": "[1]",
    "start.uses_both_functions('de', 'N')": "1",
    "now.regions.rules == 1 < now.regions.switches": "1",
    "now.jitter(0)": "0",
    "near(now.swing, 2, 0.1) and min(abs(-1), max(2, 3))": "1",
}
LESSON = f"""
format = 1
title = "All"
summary = "All of it."

[[steps]]
title = "One"
text = "At {{{{ start.point }}}}."
task = "Choose."
why = "You chose {{{{ answer }}}}."
design = "pi-controller"
point = [-0.2, -0.3]
show = [{json.dumps(PANELS)}]
view = "slice"
readings = {{ {", ".join(f'"{n}" = "{fact}"' for n, fact in enumerate(FACTS))} }}
predict = {{ question = "Which?", choices = ["a", "b"], right = "2" }}
answer = "choice"
choices = ["c", "d"]
passes = "answer == 2"
hints = [{{ when = "answer == 3", say = "No." }}, {{ say = "The other." }}]
"""


def test_every_field_panel_and_fact_works(tmp_path):
    (tmp_path / "all.toml").write_text(LESSON, encoding="utf-8")
    lessons, problems = find_lessons(tmp_path)
    assert problems == []
    place = lessons["all"], lessons["all"].steps[0]
    shown = steps.shown_step(*place)
    assert (shown["revision"], shown["show"], shown["text"]) == (1, [PANELS], "At [−0.2, −0.3].")
    readings = steps.readings_of(*place, attempt_at("3.1"))
    assert dict(zip(FACTS, (each["text"] for each in readings), strict=True)) == FACTS
    assert steps.check(*place, attempt_at("3.1", answer=1)) == steps.Verdict(False, "The other.")
    assert steps.check(*place, attempt_at("3.1", answer=2)).foreseen == 2


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({}, []),
        ({"t_norm": "product"}, []),
        ({"Cold__sigma": 3, "Hot__mean": 29}, ["temperature Cold sigma", "temperature Hot mean"]),
        ({"noise_sigma": 1, "rule_2": 5}, ["rule 2", "temperature noise_sigma"]),
        ({"t_norm": "minimum", "method": "bmm"}, ["method", "t_norm"]),
    ],
)
def test_changed_parts_are_named(changes, names):
    before, after = (parse_design(design_at("2.1", **each)) for each in ({}, changes))
    assert changed_parts(before, after) == names
