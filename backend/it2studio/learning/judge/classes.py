"""What should be known of a classifier's classes, and of its "undecided"."""

import numpy as np

from it2studio.design import Design
from it2studio.formats.text import listed, quoted
from it2studio.learning.rows import Rows
from it2studio.learning.scores import Score

RARE = 10  # Rows.
MOST_NAMED = 12


def notes_on_classes(
    design: Design, scores: dict[str, Score], tuning: Rows, test: Rows
) -> list[str]:
    """``design`` is the one that is recommended."""
    learnt, tested = tuning.ys.sum(axis=0), test.ys.sum(axis=0)
    names = np.array([quoted(name) for name in test.classes])
    counts = zip(names, (learnt + tested).astype(int), strict=True)
    favoured = {
        max(rule.consequents, key=lambda name: np.mean(rule.consequents[name]))  # type: ignore[arg-type]
        for rule in design.rules
    }
    groups = {
        "These classes have too few rows to be learnt or judged well": [
            f"{name} ({count})" for name, count in counts if count < RARE
        ],
        "No test row is of these classes, so the scores say nothing of them": names[tested == 0],
        "Only test rows are of these classes, so they count as wrong": names[learnt == 0],
        "No rule favours these classes, so they are seldom the answer (try more rules or time)": [
            quoted(name) for name in test.classes if name not in favoured
        ],
    }
    notes = [f"{words}: {listed(list(g), MOST_NAMED)}." for words, g in groups.items() if len(g)]
    found = scores["it2"].classification if "it2" in scores else None
    if found and found.undecided and found.decided_accuracy is not None:
        notes.append(
            f"Only the IT2 can say “undecided”. It does so for {found.undecided:.0%} of the test "
            f"rows, and is right on {found.decided_accuracy:.1%} of the others, against "
            f"{found.accuracy:.1%} of all."
        )
    return notes
