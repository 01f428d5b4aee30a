"""Each output's terms and method as FCL has them, and which of the terms each rule concludes."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from it2studio import budget
from it2studio.design import Design
from it2studio.design.methods import DEFAULT_METHOD, method_named
from it2studio.formats.fcl.memberships import of_function
from it2studio.formats.fcl.term_lines import Terms, written_value
from it2studio.formats.fis.lines import number
from it2studio.formats.fis.losses import Losses
from it2studio.formats.fis.sugeno import set_centroids
from it2studio.formats.text import quoted


class WrittenOutput(NamedTuple):
    """``conclusions`` has, for each of the design's rules, the identifiers of its terms."""

    terms: Terms
    method: str
    conclusions: list[list[str]]


def written_outputs(
    design: Design, inputs: Mapping[str, str], losses: Losses
) -> dict[str, WrittenOutput]:
    """Those of a type-1 design, by name. ``inputs`` gives the inputs' identifiers."""
    document, method = design.to_dict(), method_named(design.inference.method)
    needs_centroids = not method.joins_sets and any(each.sets for each in design.outputs)
    centroids = set_centroids(design) if needs_centroids else None
    found = {}
    for column, output in enumerate(budget.paced(document["outputs"])):
        name, terms = output["name"], Terms(output, False, losses)
        given = [rule["then"].get(name) for rule in document["rules"]]
        named = {each for each in map(_set_in, given) if each}
        if not method.joins_sets:
            if centroids and output.get("sets"):
                losses.add("details", "Output sets are replaced by their centroids", quoted(name))
            centres = [row[column][0] for row in centroids or ()]
            values = _values(given, centres, terms, inputs, quoted(name), losses)
            average = DEFAULT_METHOD if method.averages else method
            found[name] = WrittenOutput(terms, average.name, values)
        elif named and None not in map(terms.position, named):
            singletons = _singletons(given, named, terms, losses)
            average = DEFAULT_METHOD if method.name == "centroid" else method
            if average is method or design.inference.aggregation != "sum":
                message = "fuzzylite 6 can only add singletons up, and take their average"
                losses.add("elsewhere", message, quoted(name))
            found[name] = WrittenOutput(terms, average.name, singletons)
        else:
            losses.add("elsewhere", "Other programs sample output sets at points of their own")
            found[name] = WrittenOutput(terms, method.name, _sets(given, terms))
    return found


def _set_in(consequent: Any) -> str | None:
    name = consequent.get("not") if isinstance(consequent, dict) else consequent
    return name if isinstance(name, str) else None


def _sets(given: list[Any], terms: Terms) -> list[list[str]]:
    terms.add_sets()
    negated = dict.fromkeys(each["not"] for each in given if isinstance(each, dict))
    complements = {name: terms.complement(name) for name in negated}
    return [
        [complements[each["not"]] if isinstance(each, dict) else terms.names[each]] if each else []
        for each in given
    ]


def _singletons(given: list[Any], named: set[str], terms: Terms, losses: Losses) -> list[list[str]]:
    at_place = {}
    for name, function in terms.sets.items():
        if (place := terms.position(name)) is None:
            losses.add("details", "Unused sets beside singletons are left out", quoted(name))
            continue
        terms.add(name, number(place))
        if name in named:
            at_place[place] = terms.names[name]
            if of_function(function).grade(np.array([place]))[0] != 1:
                losses.add("outputs", "Singletons lower than 1 are raised to 1", quoted(name))

    def concluded(consequent: Any) -> list[str]:
        if not isinstance(consequent, dict):
            return [terms.names[consequent]] if consequent else []
        # NOT of a singleton is 1 at each other place that a rule names.
        excluded = terms.position(consequent["not"])
        return [term for place, term in at_place.items() if place != excluded]

    return list(map(concluded, given))


def _values(
    given: list[Any],
    centres: list[float],
    terms: Terms,
    inputs: Mapping[str, str],
    place: str,
    losses: Losses,
) -> list[list[str]]:
    """``centres`` has, for each rule that concludes a set, that set's centroid."""
    found: list[list[str]] = []
    for row, value in enumerate(given):
        if name := _set_in(value):
            label, centre = name if name == value else f"not {name}", centres[row]
            found.append([] if math.isnan(centre) else [terms.made(number(centre), label)])
        elif value is None:
            found.append([])
        else:
            found.append([terms.made(written_value(value, inputs, place, losses))])
    return found
