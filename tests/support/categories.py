"""A design with categories and stand-ins, and its outputs worked out by hand."""

REGIONS = ["north", "east", "south", "west"]


def holding(name, *members):
    return {"name": name, "shape": "categories", "members": list(members or [name])}


def premium():
    """Only smoker lacks a stand-in. The set "poles" holds categories that are not neighbours."""
    young = {"name": "young", "shape": "trapezoid", "upper": [20, 20, 20, 60]}
    old = {"name": "old", "shape": "trapezoid", "upper": [20, 60, 60, 60]}
    return {
        "format": 1,
        "name": "Premium",
        "inputs": [
            {"name": "age", "range": [20, 60], "missing_as": 30, "sets": [young, old]},
            {
                "name": "smoker",
                "categories": ["no", "yes"],
                "sets": [holding("no"), holding("yes")],
            },
            {
                "name": "region",
                "categories": list(REGIONS),
                "missing_as": "east",
                "sets": [holding("poles", "north", "south"), holding("west")],
            },
        ],
        "outputs": [{"name": "cost", "range": [0, 100]}],
        "rules": [
            {"if": {"age": "young"}, "then": {"cost": 10}},
            {"if": {"age": "old", "smoker": "no"}, "then": {"cost": 30}},
            {"if": {"age": "old", "smoker": "yes"}, "then": {"cost": 90}},
            {"if": {"region": "poles"}, "then": {"cost": {"constant": 0, "slopes": {"age": 1}}}},
            {"if": {"region": {"not": "west"}, "smoker": "yes"}, "then": {"cost": 70}},
        ],
    }


def plain_cost(age, smoker, region):
    age = 30 if age is None else min(max(age, 20), 60)
    region = region if region in REGIONS else "east"
    old = (age - 20) / 40
    fired = [
        (1 - old, 10),
        (old * (smoker == "no"), 30),
        (old * (smoker == "yes"), 90),
        (region in ("north", "south"), age),
        (region != "west" and smoker == "yes", 70),
    ]
    total = sum(firing for firing, _ in fired)
    return sum(firing * value for firing, value in fired) / total if total else float("nan")


ROWS = [
    [age, smoker, region]
    for age in (20, 33.5, 60, 75, None)
    for smoker in ("no", "yes", "at times")
    for region in (*REGIONS, "abroad", None)
]
COSTS = [[plain_cost(*row)] for row in ROWS]
