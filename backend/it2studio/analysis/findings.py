"""What a check reports."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from it2studio.design import Design

Severity = Literal["problem", "advice", "note"]
MOST_LISTED = 6


@dataclass(frozen=True)
class Fix:
    label: str
    apply: Callable[[Design], Design]


@dataclass(frozen=True)
class Finding:
    kind: str
    severity: Severity
    message: str
    why: str
    place: dict[str, Any] = field(default_factory=dict)
    """Some of: input, output, set, rules (from 0), at, between, where."""
    fix: Fix | None = None

    def to_dict(self) -> dict[str, Any]:
        words = {"message": self.message, "why": self.why, "fix": self.fix and self.fix.label}
        return {"kind": self.kind, "severity": self.severity, **words, **self.place}


def listed(items: Iterable[object]) -> str:
    """ "a, b and c", cut short if there are many."""
    words = [str(item) for item in items]
    if len(words) > MOST_LISTED:
        words[MOST_LISTED - 1 :] = [f"{len(words) - MOST_LISTED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def rules_named(rules: list[int]) -> str:
    """People count rules from 1."""
    return f"Rule{'s' * (len(rules) > 1)} {listed(rule + 1 for rule in rules)}"
