"""Edits work on a draft: the design as the plain objects of its file."""

from collections.abc import Callable, Iterator
from functools import wraps
from itertools import count
from typing import Annotated, Any, Concatenate, Literal, ParamSpec, TypeVar

from pydantic import Field

from it2studio.design import Design, parse_design
from it2studio.design.cost import REWRITING_COPIES, charge_for
from it2studio.errors import InputError

Draft = dict[str, Any]
Side = Literal["inputs", "outputs"]
Index = Annotated[int, Field(ge=0)]
Arguments = ParamSpec("Arguments")
Item = TypeVar("Item")

CLAUSE = {"inputs": "if", "outputs": "then"}


def on_draft(
    change: Callable[Concatenate[Draft, Arguments], None],
) -> Callable[Concatenate[Design, Arguments], Design]:
    """Turn a function that changes a draft in place into one from design to design."""

    @wraps(change)
    def edit(design: Design, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Design:
        draft = design.to_dict()
        change(draft, *args, **kwargs)
        charge_for(draft, REWRITING_COPIES)
        return parse_design(draft)

    return edit


def item_at(items: list[Item], index: int, noun: str) -> Item:
    if not 0 <= index < len(items):
        raise InputError.at(noun, f"There is no {noun} {index}: the design has {len(items)}.")
    return items[index]


def variable_at(draft: Draft, side: Side, index: int) -> Draft:
    variables: list[Draft] = draft[side]
    return item_at(variables, index, "variable")


def numeric_variable_at(draft: Draft, side: Side, index: int) -> Draft:
    """``variable_at``, for an edit that moves or shapes things along the variable's range."""
    variable = variable_at(draft, side, index)
    if "categories" in variable:
        message = f"{variable['name']} has categories, so it has no range or shapes to change."
        raise InputError.at("variable", message)
    return variable


def set_at(variable: Draft, index: int) -> Draft:
    sets: list[Draft] = variable.get("sets", [])
    return item_at(sets, index, "set")


def all_variables(draft: Draft) -> list[Draft]:
    return [*draft["inputs"], *draft["outputs"]]


def unused_name(stem: str, siblings: list[Draft]) -> str:
    taken = {sibling["name"] for sibling in siblings}
    names = (f"{stem}{number}" for number in count(len(siblings) + 1))
    return next(name for name in names if name not in taken)


def set_named_by(term: Any) -> str | None:
    """The set that an antecedent or a consequent names, negated or not."""
    name = term.get("not") if isinstance(term, dict) else term
    return name if isinstance(name, str) else None


def naming(term: Any, name: str) -> Any:
    """A term like ``term`` that names another set."""
    return name if isinstance(term, str) else {"not": name}


def ends_in(consequent: Any) -> list[Draft]:
    """A consequent's lines or formulas: none, one or two."""
    if not isinstance(consequent, dict) or "not" in consequent:
        return []
    return [consequent["lower"], consequent["upper"]] if "lower" in consequent else [consequent]


def lines_in(consequent: Any) -> list[Draft]:
    return [end for end in ends_in(consequent) if "formula" not in end]


def all_lines(draft: Draft) -> Iterator[Draft]:
    for rule in draft["rules"]:
        for consequent in rule["then"].values():
            yield from lines_in(consequent)


def in_summary(draft: Draft) -> list[Draft]:
    """The parts of the summary of the data that go by the inputs' names."""
    return [draft["data"][part] for part in ("typical", "clusters") if "data" in draft]


def tidy(value: float) -> float:
    """Drop the noise that binary arithmetic leaves in decimal numbers."""
    return float(f"{value:.14g}") + 0.0


def middle(value: Any) -> float:
    """The middle of an interval, or a number itself."""
    return tidy((value[0] + value[1]) / 2) if isinstance(value, list) else value


def mean_line(lines: list[Draft]) -> Draft:
    slopes: dict[str, float] = {}
    for line in lines:
        for name, slope in line.get("slopes", {}).items():
            slopes[name] = tidy(slopes.get(name, 0) + slope / len(lines))
    constant = sum(line.get("constant", 0) for line in lines) / len(lines)
    return {"constant": tidy(constant), "slopes": slopes}
