"""Variants of the design whose two rules give the singletons off (0) and on (1) of [0, 3]."""

from tests.support.reference import reference_design

POINTS = [[0.5], [0.9], [1]]


def trapezoid(*corners):
    return {"shape": "trapezoid", "upper": list(corners)}


def singleton(at):
    return trapezoid(at, at, at, at)


def with_on(fuzzy_set, **inference):
    design = reference_design("singleton_outputs")
    design["outputs"][0]["sets"][1] = {"name": "on", **fuzzy_set}
    design["inference"] |= inference
    return design
