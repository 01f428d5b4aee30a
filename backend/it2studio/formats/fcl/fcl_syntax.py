"""What the blocks of an FCL file say, in the standard's wording or in that of an engine."""

import re
from itertools import islice

from it2studio.design.limits import MOST_INPUTS, MOST_OUTPUTS
from it2studio.errors import InputError
from it2studio.formats.fcl import settings
from it2studio.formats.fcl.dialects import dialect_of, samples_in
from it2studio.formats.fcl.fcl_blocks import (
    MOST_BLOCKS,
    Block,
    choose_function_block,
    read_function_block,
)
from it2studio.formats.fcl.fcl_statements import statements, without_comments
from it2studio.formats.fcl.source import (
    MOST_STATEMENTS,
    RuleBlock,
    Source,
    Spellings,
    Term,
    UnreadableError,
    Variable,
    check_count,
    check_length,
    refusing,
)
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

_NUMBER = r"[-+]?\d++(?:\.\d++)?(?:e[-+]?\d++)?"
_RANGE_COMMENT = re.compile(rf"\(\*\s*+RANGE\s*+\(\s*+({_NUMBER})\s*+\.\.\s*+({_NUMBER})", re.I)
_DECLARATION = re.compile(r"([^\s:,]++(?:\s*+,\s*+[^\s:,]++)*+)[\s:]++(\w++)\s*+(:=.*)?")
_SETTING = re.compile(r"(\w++)\s*+:=?(.*)", re.DOTALL)
_TERM = re.compile(r"TERM\s++([^\s:]++)\s*+:=\s*+([a-z]\w*+)?(.*)", re.I | re.DOTALL)
_RULE = re.compile(r"(?:RULE\s*+(?:(?!IF\b)[^\s:]++)?\s*+:?\s*+|(?=IF\b))(.*)", re.I | re.DOTALL)
_OPERATORS = {"AND": "conjunction", "OR": "disjunction", "ACT": "implication"}
_ACCUMULATION = ("ACCU", "ACCUM")


def parse_fcl(text: str, variable: str | None, ask: bool, log: Log) -> Source:
    code, comments = without_comments(text)
    found = list(islice(statements(code), MOST_STATEMENTS + 1))
    check_count(len(found))
    name, blocks = read_function_block(choose_function_block(found, variable, ask, log), log)
    if len(blocks) > MOST_BLOCKS:
        raise InputError.at("", f"A function block may hold at most {MOST_BLOCKS:,} blocks.")
    source = Source(dialect_of(blocks, comments), name, samples=samples_in(comments))
    reader = _Reader(source, comments, log)
    # Declarations may follow the blocks that use them.
    for block in sorted(blocks, key=lambda each: not each.keyword.startswith("VAR_")):
        with refusing(log, block.line):
            reader.read(block)
    return source


class _Reader:
    def __init__(self, source: Source, comments: dict[int, str], log: Log) -> None:
        self.source, self.comments, self.log = source, comments, log
        self.declared: Variable | None = None

    def read(self, block: Block) -> None:
        if block.keyword in ("VAR", "OPTION", "OPTIONS"):
            if block.statements:
                self.log.note("left_out", block.line, f"The {block.keyword} block.")
            return
        if block.keyword == "RULEBLOCK":
            self.source.blocks.append(RuleBlock(block.line))
        variable = self._variable(block) if block.keyword.endswith("FUZZIFY") else None
        for line, _, text in block.statements:
            with refusing(self.log, line):
                check_length(text)
                if variable:
                    self._about_variable(variable, block.keyword, text, line)
                elif block.keyword == "RULEBLOCK":
                    self._about_rules(self.source.blocks[-1], text, line)
                else:
                    self._declare(block.keyword, text, line)

    def _declare(self, keyword: str, text: str, line: int) -> None:
        if self.declared and re.match(r"RANGE\s*:=", text, re.I):
            self._about_variable(self.declared, keyword, text, line)
            return
        for number, row in enumerate(map(str.strip, text.split("\n")), start=line):
            if not (found := _DECLARATION.fullmatch(row)):
                if row:
                    raise UnreadableError(f"Declare a variable like x : REAL, not {quoted(row)}.")
                continue
            if found[2].upper() not in ("REAL", "LREAL"):
                self.log.note("assumed", number, f"The type {quoted(found[2])} was read as REAL.")
            if found[3]:
                self.log.note("left_out", number, "The initial values of variables.")
            for name in found[1].split(","):
                self.declared = self._add(name.strip(), keyword == "VAR_INPUT", number)
                if keyword == "VAR_INPUT":
                    self._take_range_from_comment(self.declared)

    def _add(self, name: str, is_input: bool, line: int) -> Variable:
        side = self.source.inputs if is_input else self.source.outputs
        if len(side) == (MOST_INPUTS if is_input else MOST_OUTPUTS):
            message = f"A design may have {MOST_INPUTS} inputs and {MOST_OUTPUTS} outputs."
            raise InputError.at(f"line {line}", message)
        side.append(Variable(name, line))
        return side[-1]

    def _take_range_from_comment(self, variable: Variable) -> None:
        """FFLL keeps a range in a comment, where no other reader minds it."""
        found = _RANGE_COMMENT.match(self.comments.get(variable.line, ""))
        if found and not variable.range and float(found[1]) < float(found[2]):
            variable.range = float(found[1]), float(found[2])

    def _variable(self, block: Block) -> Variable:
        outputs, is_input = self.source.outputs, block.keyword == "FUZZIFY"
        known = {each.name: each for each in (*self.source.inputs, *outputs)}
        if not block.name:
            raise UnreadableError(f"{block.keyword} needs the name of a variable.")
        if name := Spellings(known).get(block.name):
            variable = known[name]
            if not is_input and variable not in outputs:
                raise UnreadableError(f"{quoted(name)} is an input, and cannot be defuzzified.")
            if is_input and variable in outputs:
                self._take_range_from_comment(variable)  # FFLL fuzzifies its output too.
            return variable
        has_terms = any(_TERM.match(each.text) for each in block.statements)
        if not (is_input or has_terms) and len(outputs) == 1:
            message = f"{quoted(block.name)} is not declared, and was taken for the one output."
            self.log.note("repaired", block.line, message)
            return outputs[0]
        self.log.note("repaired", block.line, f"{quoted(block.name)} was not declared.")
        return self._add(block.name, is_input, block.line)

    def _about_variable(self, variable: Variable, keyword: str, text: str, line: int) -> None:
        if found := _TERM.fullmatch(text):
            shape = found[2] or ("points" if found[3].startswith("(") else "singleton")
            term = Term(found[1], shape, found[3].strip(), line)
            settings.add_term(variable, term, self.source.dialect, self.log)
            return
        key, value = _setting(text)
        flags = [each.strip() for each in value.upper().split("|")]
        if key == "RANGE":
            settings.set_range(variable, value.strip("()[]").replace("..", " "), line, self.log)
        elif key == "ENABLED":
            variable.is_enabled = settings.switch(value)
        elif key == "LOCK" and set(flags) <= {"RANGE", "PREVIOUS", "VALID"}:
            variable.is_clamped = "RANGE" in flags
            if set(flags) != {"RANGE"}:
                self.log.note("left_out", line, settings.NO_MEMORY)
        elif keyword != "DEFUZZIFY" or key not in ("DEFAULT", "METHOD", *_ACCUMULATION):
            raise UnreadableError(f"{quoted(text)} is not a statement of a {keyword} block.")
        elif key != "DEFAULT":
            kind = "method" if key == "METHOD" else "aggregation"
            settings.choose(variable.settings, kind, value, line)
        elif flags[-1] == "NC" and len(flags) <= 2:
            self.log.note("left_out", line, settings.NO_MEMORY)
            settings.set_default(variable, flags[0] if flags[1:] else "nan", line, self.log)
        else:
            settings.set_default(variable, value, line, self.log)

    def _about_rules(self, block: RuleBlock, text: str, line: int) -> None:
        key, value = _setting(text)
        if found := _RULE.fullmatch(text):
            block.rules.append((line, found[1]))
        elif key == "ENABLED":
            block.is_enabled = settings.switch(value)
        elif key in (*_OPERATORS, *_ACCUMULATION):
            settings.choose(block.settings, _OPERATORS.get(key, "aggregation"), value, line)
        else:
            raise UnreadableError(f"{quoted(text)} is not a statement of a RULEBLOCK.")


def _setting(text: str) -> tuple[str, str]:
    """Its keyword and value, or two empty texts if the statement is no setting."""
    found = _SETTING.fullmatch(text)
    if not found or (found[1].upper() != "RANGE" and re.search(r":|\w\s+\w", found[2])):
        return "", ""
    return found[1].upper(), found[2].strip()
