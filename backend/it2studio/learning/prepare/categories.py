"""Which of a text column's values become the categories of an input."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count, islice

import numpy as np

from it2studio.design.categories import folded
from it2studio.design.limits import LONGEST_NAME, MOST_CATEGORIES
from it2studio.formats.tables import Column
from it2studio.formats.tables.cells import marks_no_value, text_of
from it2studio.formats.tables.input_values import positions_in
from it2studio.learning.parameters import Array
from it2studio.learning.prepare.spellings import join_cases

FEWEST_REPEATS = 3


@dataclass(frozen=True)
class Categories:
    """``catch_all`` is the last of the ``names``, if missing cells or unlisted values need one.

    ``distinct`` counts the column's values, and ``covered`` is the share of the filled cells whose
    value is listed and repeats enough to learn from. ``joined`` has the spellings that count as
    another, each with that one.
    """

    names: tuple[str, ...]
    catch_all: str | None
    distinct: int
    missing: int
    covered: float
    joined: Mapping[str, str]

    def positions(self, column: Column) -> Array:
        """Each cell's category. Without a catch-all, it is NaN where the cell has none."""
        positions = positions_in(column, self.names)
        positions[~(positions >= 0)] = len(self.names) - 1 if self.catch_all else np.nan
        return positions


def categories_of(column: Column) -> Categories:
    """The commonest values, in alphabetical order."""
    counts, missing = Counter[str](), 0
    for cell, times in Counter(column.cells).items():
        text = " ".join(unicodedata.normalize("NFC", text_of(cell)).split())
        if marks_no_value(text) and text.lower() != "none":  # "None" is an answer, as "some" is.
            missing += times
        else:
            counts[text] += times
    joined = join_cases(counts, FEWEST_REPEATS)
    nameable = (text for text, _ in counts.most_common() if _can_be_a_name(text))
    names = sorted(islice(nameable, MOST_CATEGORIES - 1))
    repeated = sum(counts[name] for name in names if counts[name] >= FEWEST_REPEATS)
    catch_all = None
    if len(names) < len(counts) or missing >= FEWEST_REPEATS:
        catch_all = unused_name("other" if len(names) < len(counts) else "missing", names)
        names.append(catch_all)
    covered = repeated / max(counts.total(), 1)
    return Categories(tuple(names), catch_all, len(counts), missing, covered, joined)


def catch_alls(inputs: Mapping[str, Categories | None]) -> dict[str, float]:
    """The stand-in of each input that has a catch-all."""
    return {n: len(each.names) - 1.0 for n, each in inputs.items() if each and each.catch_all}


def unused_name(name: str, taken: Iterable[str]) -> str:
    used = {folded(each) for each in taken}
    choices = (f"{name} {number}" if number > 1 else name for number in count(1))
    return next(choice for choice in choices if folded(choice) not in used)


def _can_be_a_name(text: str) -> bool:
    return len(text) <= LONGEST_NAME and text.isprintable()
