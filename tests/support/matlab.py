"""Systems as the structs that MATLAB kept before R2018b."""

import numpy as np

# The tipping example, and the results that MathWorks documents for it.
TIPPER = {
    "input": {
        ("service", 0, 10): [("gaussmf", 1.5, 0), ("gaussmf", 1.5, 5), ("gaussmf", 1.5, 10)],
        ("food", 0, 10): [("trapmf", 0, 0, 1, 3), ("trapmf", 7, 9, 10, 10)],
    },
    "output": {("tip", 0, 30): [("trimf", 0, 5, 10), ("trimf", 10, 15, 20), ("trimf", 20, 25, 30)]},
    "rule": [([1, 1], 1, 2), ([2, 0], 2, 1), ([3, 2], 3, 2)],
}
TIPS = {(2, 1): 7.0169, (4, 5): 14.4585, (7, 8): 20.3414}


def _structs(fields, rows):
    return np.array(list(rows), dtype=[(field, object) for field in fields.split()])


def struct_of(system):
    def sets(shapes):
        rows = ((f"s{n}", shape, np.array(p, float)) for n, (shape, *p) in enumerate(shapes))
        return _structs("name type params", rows)

    def variables(part):
        rows = ((name, np.array(span, float), sets(s)) for (name, *span), s in system[part].items())
        return _structs("name range mf", rows)

    rules = ((np.array(a, float), float(c), 1.0, float(join)) for a, c, join in system["rule"])
    return {
        "name": "fis",
        "type": "mamdani",
        "andMethod": "min",
        "orMethod": "max",
        "defuzzMethod": "centroid",
        "impMethod": "min",
        "aggMethod": "max",
        "input": variables("input"),
        "output": variables("output"),
        "rule": _structs("antecedent consequent weight connection", rules),
    }


def sugeno_struct():
    system = {
        "input": {("x", 0, 10): [("trimf", -10, 0, 10), ("trimf", 0, 10, 20)]},
        "output": {("y", 0, 20): [("constant", 4), ("linear", 2, -1)]},
        "rule": [([1], 1, 1), ([2], 2, 1)],
    }
    return struct_of(system) | {"type": "sugeno", "defuzzMethod": "wtaver"}
