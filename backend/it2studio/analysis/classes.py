"""What is peculiar to a classifier: its findings, and why a class won."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from it2studio.analysis.findings import Finding, Fix, listed, rules_named
from it2studio.analysis.repairs import choose_inference, remove_rules
from it2studio.design import Design, edits
from it2studio.design.methods import DEFAULT_METHOD, method_named
from it2studio.engine import Trace
from it2studio.engine.classes import NO_CLASS, decide

MOST_RULES_A_SIDE = 3


def class_findings(design: Design) -> Iterator[Finding]:
    """Rules that give no class, and classes that no rule gives."""
    given = [
        {n for n, share in r.consequents.items() if share not in (0, (0, 0))} for r in design.rules
    ]
    if silent := [number for number, names in enumerate(given) if not names]:
        yield Finding(
            "no_class",
            "problem",
            f"{rules_named(silent)} {'give' if silent[1:] else 'gives'} no class yet.",
            "Where only such rules fire, there is no label. Type a class into each.",
            {"rules": silent},
            Fix(f"Remove {'them' if silent[1:] else 'it'}", partial(remove_rules, rules=silent)),
        )
    used = set[str]().union(*given)
    if used and (idle := [each.name for each in design.outputs if each.name not in used]):
        yield Finding(
            "unused_class",
            "advice",
            f"No rule gives {listed(idle)}.",
            "A class that no rule gives is never the label. That often means a rule is missing.",
        )


def on_footprints(design: Design) -> Finding:
    """What a type-2 classifier gets from being so."""
    if method_named(design.inference.method).gives_interval:
        return Finding(
            "type_2",
            "note",
            "The footprints decide how often the label is undecided.",
            "Wider ones seldom change a label; they widen the undecided band. Check on rows of "
            "known class that the mistakes lie in that band.",
            fix=Fix("Collapse to type-1", edits.collapse),
        )
    return Finding(
        "method",
        "note",
        "With this output method only a tie is undecided.",
        "It gives the scores no intervals, so the footprints cannot show where they overlap.",
        fix=Fix(
            f"Use {DEFAULT_METHOD.in_words}", partial(choose_inference, method=DEFAULT_METHOD.name)
        ),
    )


def decision_at(trace: Trace, explained: int | None) -> dict[str, Any]:
    """The scores at one point, and the rules that most favour the winner and its rival.

    The rival is the class whose interval reaches highest, if that leaves the label undecided, and
    otherwise the next by score. ``explained`` is by default the winner.
    """
    winners, probabilities, undecided = decide(trace.outputs, trace.left, trace.right)
    winner = int(winners)
    found = {
        "scores": trace.outputs,
        "left": trace.left,
        "right": trace.right,
        "probabilities": probabilities,
        "undecided": undecided,
        "explained": max(winner, 0) if explained is None else explained,
    }
    if winner == NO_CLASS:
        return found | {"winner": None, "rival": None, "for_winner": [], "for_rival": []}
    reach = np.fmax(trace.right, trace.outputs) if undecided else trace.outputs.copy()
    reach[winner] = -np.inf
    rival = int(reach.argmax())
    shares = trace.consequents.mean(axis=2)
    # Relative to the strongest, so that an underflow keeps their order.
    firing = np.exp(trace.log_firing - trace.log_firing.max()).mean(axis=1)
    pull = firing * (shares[:, winner] - shares[:, rival])

    def strongest(sign: int) -> list[dict[str, Any]]:
        order = np.argsort(-sign * pull, kind="stable")[:MOST_RULES_A_SIDE].tolist()
        return [{"rule": n, "firing": trace.firing[n]} for n in order if sign * pull[n] > 0]

    sides = {"for_winner": strongest(1), "for_rival": strongest(-1)}
    return found | {"winner": winner, "rival": rival, **sides}
