"""What validating and rewriting a design costs, charged to the request's budget."""

from typing import Any

import orjson

from it2studio import budget
from it2studio.design.model import Design, parse_design
from it2studio.large_json import memory_for

# Both go by the number of values, so one follows from the other.
SECONDS_PER_BYTE_HELD = 1e-8
# Making another design or a file of one takes this many times the memory of saving it.
REWRITING_COPIES = 1.6
_RULES_MEASURED = 20


def charge_for(document: dict[str, Any], copies: float = 1) -> None:
    """Announce the handling of a design file's content, judged from a few of its rules.

    ``copies`` is the memory that the handling takes, as a multiple of that for saving it.
    """
    if not budget.current.get():
        return
    rules = document["rules"]
    some = rules[:: len(rules) // _RULES_MEASURED + 1]
    size = memory_for(orjson.dumps(some)) * len(rules) / max(len(some), 1)
    size += memory_for(orjson.dumps([document["inputs"], document["outputs"]]))
    budget.hold(copies * size, "Use fewer rules, sets or outputs, or simpler consequents.")
    budget.spend(size * SECONDS_PER_BYTE_HELD)


def parse_charged(document: dict[str, Any]) -> Design:
    """``parse_design`` for content from the store, which no request's body paid for."""
    charge_for(document)
    return parse_design(document)
