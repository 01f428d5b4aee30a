"""Trying a built-in lesson's step as a learner would, with no server. "6.1" names a step."""

import re

from it2studio.analysis.guide import Answers, guided_design
from it2studio.design import edits, parse_design
from it2studio.teaching import steps
from it2studio.teaching.lesson_files import BUILT_IN, find_lessons

LESSONS = find_lessons(BUILT_IN / "none")[0]
SLUGS = {
    "1": "fuzzy-sets",
    "2": "footprints",
    "3": "firing-intervals",
    "4": "type-reduction",
    "5": "output-methods",
    "6": "gaps-and-jumps",
    "7": "kinds-of-rule",
    "8": "noisy-inputs",
    "9": "what-type-2-adds",
    "10": "myth-blurring",
    "11": "myth-robustness",
    "own": "your-own",
}


def step_at(place):
    lesson, number = place.split(".")
    found = LESSONS[SLUGS[lesson]]
    return found, found.steps[int(number) - 1]


def design_at(place, **changes):
    """The step's design, changed by names like `Low__lower`, `noise_sigma`, `rule_2`, `t_norm`."""
    lesson, step = step_at(place)
    design = lesson.designs[step.design].to_dict()
    first = design["inputs"][0]
    for name, value in changes.items():
        if "__" in name:
            set_name, field = name.split("__")
            next(each for each in first["sets"] if each["name"] == set_name)[field] = value
        elif name.startswith("rule_"):
            design["rules"][int(name[5:]) - 1]["then"] = {design["outputs"][0]["name"]: value}
        elif name == "noise_sigma":
            first[name] = value
        else:
            design.setdefault("inference", {})[name] = value
    return design


def blurred(design, amount):
    return edits.blur(parse_design(design), amount).to_dict()


def guided(name="Greenhouse fan", inputs=("heat", "damp"), output="fan", noise="low"):
    answers = Answers(
        name=name,
        purpose="control",
        inputs=[{"name": each, "range": [0, 1], "noise": noise} for each in inputs],
        output={"name": output, "range": [0, 1]},
    )
    return guided_design(answers)[0].to_dict()


def attempt_at(place, *, design=None, point=None, answer=None, seed=None, **changes):
    design = parse_design(design or design_at(place, **changes))
    point = [float(x) for x in point or step_at(place)[1].point or [0] * len(design.inputs)]
    return steps.Attempt(design, point, float(answer) if type(answer) is int else answer, seed)


def check(place, **attempt):
    return steps.check(*step_at(place), attempt_at(place, **attempt))


def plain(text):
    """A text as it is read: with no links, emphasis or line breaks."""
    words = re.sub(r"\[\[(.+?)(\|[^|\]]+)?\]\]", r"\1", text, flags=re.S)
    return " ".join(words.replace("**", "").replace("−", "-").split())


def shown(place):
    """All that the step says before it is tried."""
    step = steps.shown_step(*step_at(place))
    readings = steps.readings_of(*step_at(place), attempt_at(place, answer=[0.5] * 4))
    return plain(" ".join([step["text"], step["task"], *(each["text"] for each in readings)]))


def why(place, **attempt):
    verdict = check(place, **attempt)
    assert verdict.passed, verdict.message
    return plain(verdict.message)


def marked(place, **attempt):
    """The prediction that is marked as right."""
    return step_at(place)[1].predict.choices[check(place, **attempt).foreseen - 1]
