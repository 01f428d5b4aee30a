"""Reading a Sugeno output's constants and lines, and fuzzylite's functions."""

from collections.abc import Sequence
from typing import Any

from it2studio.formats.fcl.functions import read_formula
from it2studio.formats.fcl.source import Dialect, Source, refusing
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.syntax import SetEntry
from it2studio.formats.text import counted, quoted


def read_consequent(entry: SetEntry, inputs: Sequence[str], paired: bool, log: Log) -> Any:
    """``paired``: a .t2fis file, which gives everything twice, for an interval's two ends."""
    if entry.shape == "function":
        with refusing(log, entry.line):
            names, source = {name: name for name in inputs}, Source(Dialect.FUZZYLITE)
            return {"formula": read_formula(entry.vectors[0][1:-1].strip(), names, source).text}
        return None
    if entry.shape not in ("constant", "linear"):
        message = f"A Sugeno output is 'constant' or 'linear', not {quoted(entry.shape)}."
        log.refuse(entry.line, message)
        return None
    size = 1 if entry.shape == "constant" else len(inputs) + 1
    wanted = size * (1 + paired)
    values = log.numbers(entry.line, entry.vectors[0], wanted)
    if values is None:
        return None
    if len(values) > wanted and size == 1 and not any(values[wanted:]):
        values = values[:wanted]  # Old files pad with zeros.
    if len(values) not in (size, wanted):
        log.refuse(
            entry.line,
            f"With {counted(len(inputs), 'input')}, '{entry.shape}' needs "
            f"{counted(wanted, 'number')}, but has {len(values)}.",
        )
        return None

    left, right = values[:size], values[-size:]
    if size == 1:
        if left > right:
            log.note("repaired", entry.line, "An interval's ends were put in order.")
        return left[0] if left == right else sorted(values)
    if left == right:
        return _line(left, inputs)
    log.note(
        "assumed",
        entry.line,
        "The numbers of 'linear' were read as two whole lines, one after the other, as the "
        "toolbox computes them. If you wrote a pair for each coefficient, check these rules.",
    )
    return {"lower": _line(left, inputs), "upper": _line(right, inputs)}


def _line(values: Sequence[float], inputs: Sequence[str]) -> dict[str, Any]:
    slopes = {name: slope for name, slope in zip(inputs, values, strict=False) if slope}
    return {"constant": values[-1], "slopes": slopes}
