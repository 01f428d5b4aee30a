"""The page draws sets by its own formulas, and stops handles by its own limits."""

import random

import numpy as np
from pydantic import TypeAdapter

from it2studio.design import FuzzySet
from it2studio.engine import membership
from tests.support.browser_modules import in_module
from tests.support.point_lists import random_listed_set
from tests.support.random_designs import SHAPES, random_set
from tests.support.workbench import open_workbench

PLACES = np.linspace(-2, 2, 33).tolist()


def parsed(sets):
    return TypeAdapter(list[FuzzySet]).validate_python(sets)


def test_outlines_are_the_engines_grades_and_no_drag_makes_an_invalid_set(page):
    rng = random.Random(0)
    sets = [random_set(rng, "A", [shape]) for shape in SHAPES for _ in range(4)]
    sets += map(random_listed_set, range(12))
    open_workbench(page)

    outline = "({ gradesAt }, [sets, xs]) => sets.map((set) => xs.map((x) => gradesAt(set, x)))"
    drawn = in_module(page, "sets/shapes", outline, [sets, PLACES])
    computed = [np.transpose(membership(each, PLACES)) for each in parsed(sets)]
    np.testing.assert_allclose(drawn, computed, atol=1e-12)

    shake = """async ({ slid }, [sets, draws]) => {
        const main = document.querySelector("script[src$='main.mjs']").src;
        const { handlesOf, positionHandle } = await import(new URL("sets/shapes.mjs", main));
        return sets.flatMap((set) => draws.map(([which, distance]) => {
            const handles = [...handlesOf(set, [-1, 1]), positionHandle(set)];
            return (set = slid(handles[which % handles.length], set, [-1, 1], distance));
        }));
    }"""
    draws = [[rng.randrange(1000), rng.uniform(-1, 1)] for _ in range(19)]
    shaken = in_module(page, "sets/moving", shake, [sets, draws])
    assert len({each.model_dump_json(exclude={"name"}) for each in parsed(shaken)}) > 0.7 * len(
        shaken
    )
