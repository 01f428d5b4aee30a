"""Which program an FCL file was written for, going by what only that one reads."""

import re
from collections.abc import Mapping, Sequence

from it2studio.formats.fcl.fcl_blocks import Block
from it2studio.formats.fcl.shapes import FUZZYLITE_SHAPES, JFUZZYLOGIC_SHAPES
from it2studio.formats.fcl.source import Dialect

SIGNATURE = "// Written by IT2 Studio"
SAMPLES = "samples of each output's range"
_WITH_SAMPLES = re.compile(rf"{SIGNATURE}, with (\d{{1,9}}) {SAMPLES}")
_FROM_FUZZYLITE = re.compile(r"(//|#).{0,60}generated.{0,20}fuzzylite", re.IGNORECASE)


def dialect_of(blocks: Sequence[Block], comments: Mapping[int, str]) -> Dialect:
    if any(each.startswith(SIGNATURE) for each in comments.values()):
        return Dialect.STANDARD
    if any(map(_FROM_FUZZYLITE.match, comments.values())):
        return Dialect.FUZZYLITE
    keywords, shapes = set(), set()
    for block in blocks:
        for statement in block.statements:
            keywords.add((block.keyword, statement.text[:4].upper()))
            if found := re.match(r"TERM\s[^:]*+:=\s*+(\w+)", statement.text, re.IGNORECASE):
                shapes.add(found[1].lower())
    if shapes & (FUZZYLITE_SHAPES - JFUZZYLOGIC_SHAPES) and ("RULEBLOCK", "ACCU") not in keywords:
        return Dialect.FUZZYLITE
    is_marked = shapes & JFUZZYLOGIC_SHAPES or any(each[0] == "/" for each in comments.values())
    if is_marked and ("DEFUZZIFY", "ACCU") not in keywords:
        return Dialect.JFUZZYLOGIC
    return Dialect.STANDARD


def samples_in(comments: Mapping[int, str]) -> int | None:
    """FCL has no word for the number of samples, so the studio writes it in its first line."""
    found = filter(None, map(_WITH_SAMPLES.match, comments.values()))
    return next((int(each[1]) for each in found), None)
