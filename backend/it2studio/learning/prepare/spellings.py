"""Values of a text column that are one thing, written in several ways."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from it2studio.design.categories import folded

LONGEST_CODE = 2
STRAY_SHARE = 0.05


def join_cases(counts: Counter[str], fewest_rows: int) -> dict[str, str]:
    """Count each value under its commonest case, and return those moved, each with where to.

    Case may have a meaning in codes, such as "AA" and "Aa" or "mW" and "MW". There only a stray
    spelling is moved: one with under ``fewest_rows``, or a small share of the usual one's.
    """
    has_words = any(sum(map(str.isalpha, text)) > LONGEST_CODE for text in counts)
    codes = {folded(text) for text in counts if not has_words or _has_inner_capital(text)}
    usual: dict[str, str] = {}
    joined = {}
    for text, times in counts.most_common():
        first = usual.setdefault(folded(text), text)
        is_stray = times < max(fewest_rows, counts[first] * STRAY_SHARE)
        if first != text and (is_stray or folded(text) not in codes):
            counts[first] += counts.pop(text)
            joined[text] = first
    return joined


def look_alikes(names: Iterable[str]) -> tuple[str, str] | None:
    """The first two that differ only in case, accents, or what stands between their words."""
    seen: dict[str, str] = {}
    for name in names:
        plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", folded(name)))
        first = seen.setdefault(re.sub(r"(?<=[^\W\d])[-_. ]+(?=\w)", "", plain), name)
        if first != name:
            return first, name
    return None


def _has_inner_capital(text: str) -> bool:
    return bool(re.search("[a-z][A-Z]", text))
