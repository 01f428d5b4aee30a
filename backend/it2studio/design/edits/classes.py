"""Adding and removing a classifier's classes. They are renamed as any output is."""

from it2studio.design.classes import FEWEST_CLASSES, SCORE_RANGE
from it2studio.design.edits.drafts import Draft, on_draft
from it2studio.design.limits import MOST_OUTPUTS
from it2studio.errors import InputError


def class_named(name: str) -> Draft:
    return {"name": name, "range": list(SCORE_RANGE)}


def append_class(draft: Draft, name: str) -> None:
    if "classifier" not in draft:
        raise InputError.at("classifier", "This design is no classifier, so it has no classes.")
    if len(draft["outputs"]) == MOST_OUTPUTS:
        raise InputError.at("name", f"A classifier may have at most {MOST_OUTPUTS} classes.")
    if any(each["name"] == name for each in draft["outputs"]):
        raise InputError.at("name", "Another class has this name. Choose a different one.")
    draft["outputs"].append(class_named(name))


@on_draft
def add_class(draft: Draft, name: str) -> None:
    """Add a class to a classifier. No rule gives it a share yet, so no label changes."""
    append_class(draft, name)


def drop_rules_for(draft: Draft, name: str) -> None:
    """Before a class is removed: the rules that give it alone would be left saying nothing."""
    if len(draft["outputs"]) == FEWEST_CLASSES:
        raise InputError.at("variable", "A classifier needs at least two classes.")
    draft["rules"] = [
        rule
        for rule in draft["rules"]
        if [each for each, share in rule["then"].items() if share != 0] != [name]
    ]
