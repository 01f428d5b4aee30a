"""A working first design from a few plain answers, with the reason for each choice."""

from itertools import product
from math import floor, log10
from typing import Any, Literal

from pydantic import Field

from it2studio.design import Design, parse_design
from it2studio.design.edits.drafts import Draft, tidy
from it2studio.design.edits.sets import even_sets
from it2studio.design.fields import Label, Name, Part, Range

# Sets per input, by the number of inputs. With more inputs a full grid is too big to read.
SETS_IN_A_GRID = {1: 5, 2: 5, 3: 3, 4: 3, 5: 2, 6: 2}
# A fuzzy number's sigma, as a share of its input's range.
NOISE = {"high": [0.05], "changing": [0.02, 0.08]}

NEXT_STEP = {
    "control": "Open Control to close the loop, and tune it there on every condition that matters.",
    "model": "Open Fit with your data: it tunes the type-1, then tells you whether type-2 helps.",
    "decision": "Correct the rules cell by cell, and try cases whose answer you know.",
}


class GuideOutput(Part):
    name: Name
    range: Range
    unit: Label = ""


class GuideInput(GuideOutput):
    noise: Literal["low", "high", "changing"] = "low"
    effect: Literal["raises", "lowers"] = Field("raises", description="On the output, as it grows.")


class Answers(Part):
    name: Name
    purpose: Literal["control", "model", "decision"]
    inputs: tuple[GuideInput, ...] = Field(min_length=1, max_length=24)
    output: GuideOutput


def variable_for(answer: GuideOutput) -> Draft:
    return {
        "name": answer.name,
        "range": list(answer.range),
        **({"unit": answer.unit} if answer.unit else {}),
    }


def guided_design(answers: Answers) -> tuple[Design, list[dict[str, str]]]:
    count = SETS_IN_A_GRID.get(len(answers.inputs), 3)
    inputs = [variable_for(each) for each in answers.inputs]
    for variable, answer in zip(inputs, answers.inputs, strict=True):
        variable["sets"] = even_sets(variable, count, "gaussian", [])
        if answer.noise != "low":
            low, high = answer.range
            sigmas = [tidy(share * (high - low)) for share in NOISE[answer.noise]]
            variable["noise_sigma"] = sigmas if sigmas[1:] else sigmas[0]

    def rule(sets: dict[int, int]) -> Draft:
        """``sets`` maps an input's number to its set's."""
        shares = [
            n / (count - 1) if answers.inputs[i].effect == "raises" else 1 - n / (count - 1)
            for i, n in sets.items()
        ]
        low, high = answers.output.range
        value = round(low + (high - low) * sum(shares) / len(shares), 3 - floor(log10(high - low)))
        antecedents = {inputs[i]["name"]: inputs[i]["sets"][n]["name"] for i, n in sets.items()}
        return {"if": antecedents, "then": {answers.output.name: tidy(value)}}

    if len(inputs) in SETS_IN_A_GRID:
        rules = [rule(dict(enumerate(cell))) for cell in product(range(count), repeat=len(inputs))]
    else:
        rules = [rule({i: n}) for i in range(len(inputs)) for n in range(count)]
    draft: dict[str, Any] = {"format": 1, "name": answers.name, "inputs": inputs}
    design = parse_design(draft | {"outputs": [variable_for(answers.output)], "rules": rules})
    return design, [
        {"choice": choice, "reason": why} for choice, why in _reasons(answers, count, len(rules))
    ]


def _reasons(answers: Answers, sets: int, rules: int) -> list[tuple[str, str]]:
    noises = {each.noise for each in answers.inputs}
    fuzzifiers = {
        "low": ("Singleton fuzzifier", "A fairly clean reading is best taken as it is."),
        "high": ("Fuzzy numbers for noisy inputs", "They smooth the noise as a filter would."),
        "changing": (
            "Type-2 fuzzy numbers for changing noise",
            "They cover quiet and loud spells alike.",
        ),
    }
    return [
        ("Type-1 sets to begin with", "Move to type-2 only if the best type-1 falls short."),
        (
            f"{sets} Gaussian sets per input",
            "They have few parameters, and leave no gap or jump. With them, though, type-2 may "
            "gain less over type-1.",
        ),
        (
            f"{rules} rules, each giving a number",
            "One for every combination, following the directions that you gave."
            if len(answers.inputs) in SETS_IN_A_GRID
            else "One for each set, as every combination of so many inputs would be too many.",
        ),
        *(words for noise, words in fuzzifiers.items() if noise in noises),
        (
            "Product and centre-of-sets",
            "Product is smooth; centre-of-sets shows the output's interval.",
        ),
        ("Next", NEXT_STEP[answers.purpose]),
    ]
