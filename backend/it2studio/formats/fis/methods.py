"""The operators and output methods of the [System] section."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from it2studio.design.methods import METHODS, method_named
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.syntax import Section
from it2studio.formats.fis.toolbox import TOOLBOX_SHARE
from it2studio.formats.text import quoted

# Where a choice has several spellings, MATLAB's comes first and is the one that is written.
T_NORMS = {"min": "minimum", "prod": "product", "algebraic_product": "product"}
S_NORMS = {"max": "maximum", "probor": "probabilistic_sum", "algebraic_sum": "probabilistic_sum"}
AGGREGATIONS = {**S_NORMS, "sum": "sum"}
MAMDANI_METHODS = {m.fis.defuzzifier: name for name, m in METHODS.items() if m.joins_sets}
MAMDANI_METHODS["centroid_integral"] = MAMDANI_METHODS["centroid"]
SUGENO_METHODS = {
    m.fis.defuzzifier: name for name, m in METHODS.items() if not (m.joins_sets or m.fis.reducer)
}
_EXACT_REDUCERS = ("karnikmendel", "karnik-mendel", "km", "ekm", "iasc", "eiasc", "eods")
_OTHER_REDUCERS = {
    (m.fis.defuzzifier, m.fis.reducer.lower()): m for m in METHODS.values() if m.fis.reducer
}


def is_sugeno(system: Section, log: Log) -> bool:
    entry = system.take("Type")
    if entry is None:
        log.note("assumed", system.line, "Type is missing; MATLAB's 'mamdani' was used.")
        return False
    if entry.keyword in ("sugeno", "takagi-sugeno", "takagisugeno", "tsk"):
        return True
    if entry.keyword not in ("mamdani", "larsen"):
        reason = {
            "hybrid": " A hybrid has both kinds of output, and a design has one output method."
        }.get(entry.keyword, "")
        message = f"The system's type is {quoted(entry.text)}; only mamdani and sugeno can be read."
        log.refuse(entry.line, message + reason)
        log.stop_if_refused()
    return False


def read_inference(
    system: Section, sugeno: bool, rules: Collection[Mapping[str, Any]], log: Log
) -> dict[str, Any]:
    def choice(key: str, known: Mapping[str, str], usual: str, matters: bool = True) -> str:
        entry = system.take(key)
        line, word = (entry.line, entry.keyword) if entry else (system.line, "")
        if word and word not in known and matters:
            log.refuse(line, f"{key} is {quoted(word)}; the studio has {', '.join(known)}.")
        elif word and word not in known:
            log.note("left_out", line, f"{key} is {quoted(word)}, which no rule uses.")
        elif not word and matters:
            log.note("assumed", line, f"{key} is not given; MATLAB's '{usual}' was used.")
        elif word in _METHOD_NOTES:
            log.note("assumed", line, _METHOD_NOTES[word])
        return known.get(word, known[usual])

    joins = {rule.get("connective", "and") for rule in rules if len(rule["if"]) > 1}
    inference: dict[str, Any] = {
        "t_norm": choice("AndMethod", T_NORMS, "prod" if sugeno else "min", "and" in joins),
        "s_norm": choice("OrMethod", S_NORMS, "probor" if sugeno else "max", "or" in joins),
    }
    if sugeno:
        system.take("ImpMethod"), system.take("AggMethod")  # MATLAB ignores them too.
        inference["method"] = choice("DefuzzMethod", SUGENO_METHODS, "wtaver")
    else:
        inference["implication"] = choice("ImpMethod", T_NORMS, "min")
        inference["aggregation"] = choice("AggMethod", AGGREGATIONS, "max")
        inference["method"] = choice("DefuzzMethod", MAMDANI_METHODS, "centroid")
    return inference | _read_reducer(system, inference["method"], log)


def _read_reducer(system: Section, method: str, log: Log) -> dict[str, Any]:
    """Karnik-Mendel and its faster kin all find the same interval, so they need no setting."""
    entry = system.take("TypeReductionMethod") or system.take("TypeRedMethod")
    if entry is None or entry.keyword in ("", *_EXACT_REDUCERS):
        return {}
    call = re.fullmatch(r"(\w+) ?\((.*)\)", entry.keyword)
    word = call[1] if call else entry.keyword
    reducer = _OTHER_REDUCERS.get((method_named(method).fis.defuzzifier, word))
    if reducer and not call:
        return {"method": reducer.name}
    names = [each.name for each in reducer.parameters] if reducer else []
    values = log.numbers(entry.line, call[2], len(names)) if call and names else None
    if reducer and values and len(values) == len(names):
        if set(values) != {TOOLBOX_SHARE}:
            log.note(
                "assumed",
                entry.line,
                f"{reducer.title} uses {' and '.join(f'{each:g}' for each in values)}, as written. "
                "The toolbox itself ignores them and uses 0.5 for both; set those to repeat its "
                "results.",
            )
        return {"method": reducer.name, **dict(zip(names, values, strict=True))}
    log.refuse(entry.line, f"The type reducer {quoted(entry.text)} is not one the studio has.")
    return {}


_METHOD_NOTES = {
    "centroid_integral": "The centroid is taken by sums on 101 points, not by an integral.",
    "som": "som is the leftmost maximum. Old releases of MATLAB took the one nearest to zero.",
    "lom": "lom is the rightmost maximum. Old releases of MATLAB took the one farthest from zero.",
}
