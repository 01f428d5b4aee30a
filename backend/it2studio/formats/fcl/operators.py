"""The operator that holds for a rule block, where the file gives it and where it does not."""

from it2studio.formats.fcl.settings import DUALS, meaning, required
from it2studio.formats.fcl.source import Dialect, RuleBlock, Setting, Source, Variable
from it2studio.formats.fis.log import Log

_CONNECTIVES = {"and": "conjunction", "or": "disjunction"}
_PAIRED = (
    "jFuzzyLogic, for which this file seems written, lets the later of AND and OR set both, "
    "and so did the studio."
)


def connective_of(block: RuleBlock, word: str, source: Source, log: Log) -> str:
    """What "and" or "or" stands for. In FCL, either one implies the other by De Morgan's laws."""
    kind = _CONNECTIVES[word]
    given = [each for each in block.settings if each in _CONNECTIVES.values()]
    deciding = kind if kind in given else next(iter(given), None)
    if source.dialect is Dialect.JFUZZYLOGIC and given:
        deciding = given[-1]
    if deciding is None or (deciding != kind and source.is_fuzzylite):
        usual = "minimum" if word == "and" else "maximum"
        log.note("assumed", block.line, f"{word.upper()} is not defined; the {usual} was used.")
        return usual
    operator = required(deciding, block.settings[deciding], log)
    if deciding == kind:
        return operator
    if kind in given and meaning(kind, block.settings[kind]) != DUALS[operator]:
        log.note("assumed", block.settings[kind].line, _PAIRED)
    return DUALS[operator]


def implication_of(block: RuleBlock, log: Log) -> str:
    if setting := block.settings.get("implication"):
        return required("implication", setting, log)
    log.note("assumed", block.line, "No implication (ACT) is given; the minimum was used.")
    return "minimum"


def aggregation_setting(output: Variable, block: RuleBlock) -> Setting | None:
    return output.settings.get("aggregation") or block.settings.get("aggregation")


def aggregation_of(output: Variable, block: RuleBlock, source: Source, log: Log) -> str:
    if setting := aggregation_setting(output, block):
        return required("aggregation", setting, log)
    if source.is_fuzzylite:
        log.note("assumed", output.line, "No aggregation (ACCU) is given; the sum was used.")
    else:
        log.note("assumed", block.line, "No ACCU is given; the sum was used, as in jFuzzyLogic.")
    return "sum"
