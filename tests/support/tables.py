"""Rule tables, apart from the order of their rules."""


def table_of(design):
    """The first output's consequent for each combination of sets, from a design file's content."""
    inputs, output = [each["name"] for each in design["inputs"]], design["outputs"][0]["name"]
    cells = {tuple(map(rule["if"].get, inputs)): rule["then"][output] for rule in design["rules"]}
    assert len(cells) == len(design["rules"]), "A combination has two rules."
    return cells
