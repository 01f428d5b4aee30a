"""Designs that have names and no rules yet."""


def design_with(inputs, outputs):
    """Both map a variable's name to those of its sets, as a list or with spaces between them."""

    def variable(name, sets):
        names = sets.split() if isinstance(sets, str) else sets
        step = 10 / max(len(names) - 1, 1)
        shapes = [
            {"name": each, "shape": "gaussian", "mean": step * number, "sigma": step / 2}
            for number, each in enumerate(names)
        ]
        return {"name": name, "range": [0, 10], "sets": shapes}

    return {
        "format": 1,
        "name": "Rules to come",
        "inputs": [variable(*each) for each in inputs.items()],
        "outputs": [variable(*each) for each in outputs.items()],
        "rules": [],
    }


TIPPER = design_with(
    {"service": "poor good excellent", "food": "rancid delicious"},
    {"tip": "cheap average generous"},
)
TIPPER_RULES = [
    {"if": {"service": "poor", "food": "rancid"}, "then": {"tip": "cheap"}, "connective": "or"},
    {"if": {"service": "good"}, "then": {"tip": "average"}},
    {
        "if": {"service": "excellent", "food": "delicious"},
        "then": {"tip": "generous"},
        "connective": "or",
    },
]
