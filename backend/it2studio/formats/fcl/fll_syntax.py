"""The lines of an FLL file, as fuzzylite 4 to 8 write them."""

import re

from it2studio.formats.fcl import settings
from it2studio.formats.fcl.source import (
    Dialect,
    RuleBlock,
    Source,
    Term,
    UnreadableError,
    Variable,
    check_count,
    check_length,
    refusing,
)
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

FLL_HEADING = re.compile(r"^[ \t]*+(Input|Output)Variable[ \t]*+:", re.MULTILINE | re.IGNORECASE)

_LINE = re.compile(r"^[^\S\n]*+([^#\s][^#\n]*)", re.MULTILINE)
_OLD_KEYS = {"accumulation": "aggregation", "lock-valid": "lock-previous"}
_WEIGHTINGS = ("automatic", "takagisugeno", "tsukamoto")
_SELECTIVE = ("first", "last", "highest", "lowest", "threshold", "proportional")


def parse_fll(text: str, log: Log) -> Source:
    reader = _Reader(log)
    line, position = 1, 0
    for count, found in enumerate(_LINE.finditer(text), start=1):
        check_count(count)
        line += text.count("\n", position, found.start())
        position = found.start()
        with refusing(log, line):
            check_length(found[1])
            reader.read(found[1].strip(), line)
    return reader.source


class _Reader:
    def __init__(self, log: Log) -> None:
        self.log, self.source = log, Source(Dialect.FUZZYLITE)
        self.part: Variable | RuleBlock | None = None
        self.heading = "engine"
        self.given: set[str] = set()

    def read(self, text: str, line: int) -> None:
        written, colon, value = (each.strip() for each in text.partition(":"))
        if not colon:
            raise UnreadableError(f"A line is written like key: value, not {quoted(text)}.")
        key = _OLD_KEYS.get(written.lower(), written.lower())
        if key in ("engine", "inputvariable", "outputvariable", "ruleblock"):
            self._begin(key, value, line)
            return
        if key in self.given and key not in ("term", "rule"):
            raise UnreadableError(f"{quoted(written)} is given twice. Is a heading missing?")
        self.given.add(key)
        if key == "description" and self.part is None:
            self.source.description = value
        elif key == "description":
            if value:
                self.log.note("left_out", line, "Descriptions of variables and rule blocks.")
        elif key == "enabled" and self.part:
            self.part.is_enabled = settings.switch(value)
        elif not self._setting(key, value, line):
            raise UnreadableError(f"{quoted(written)} is not a setting that can stand here.")

    def _begin(self, heading: str, name: str, line: int) -> None:
        self.heading, self.given = heading, set()
        if heading == "engine":
            if self.part:
                raise UnreadableError("A second engine begins here. Give each a file of its own.")
            self.source.name = name
        elif heading == "ruleblock":
            self.source.blocks.append(block := RuleBlock(line))
            self.part = block
        else:
            side = self.source.inputs if heading == "inputvariable" else self.source.outputs
            side.append(variable := Variable(name, line))
            self.part = variable

    def _setting(self, key: str, value: str, line: int) -> bool:
        """Whether the part that is being read has such a setting."""
        if isinstance(self.part, RuleBlock):
            return _block_setting(self.part, key, value, line)
        if self.part is None:
            return False
        if key == "term":
            name, shape, parameters = [*value.split(maxsplit=2), "", "", ""][:3]
            term = Term(name, shape, parameters, line)
            settings.add_term(self.part, term, self.source.dialect, self.log)
        elif key == "range":
            settings.set_range(self.part, value, line, self.log)
        elif key == "lock-range":
            self.part.is_clamped = settings.switch(value)
        else:
            is_output = self.heading == "outputvariable"
            return is_output and self._output_setting(self.part, key, value, line)
        return True

    def _output_setting(self, output: Variable, key: str, value: str, line: int) -> bool:
        if key == "aggregation":
            settings.choose(output.settings, key, value, line)
        elif key == "default":
            settings.set_default(output, value, line, self.log)
        elif key == "lock-previous":
            if settings.switch(value):
                self.log.note("left_out", line, settings.NO_MEMORY)
        elif key == "defuzzifier":
            method, option = [*value.split(maxsplit=1), "", ""][:2]
            settings.choose(output.settings, "method", method, line)
            if re.fullmatch(r"[1-9]\d{0,8}", option):
                output.resolution = int(option)
            elif option.lower() in _WEIGHTINGS:
                settings.choose(output.settings, "weighting", option, line)
            elif option:
                raise UnreadableError(f"{quoted(option)} is neither a resolution nor a type.")
        else:
            return False
        return True


def _block_setting(block: RuleBlock, key: str, value: str, line: int) -> bool:
    if key == "rule":
        block.rules.append((line, value))
    elif key in ("conjunction", "disjunction", "implication"):
        settings.choose(block.settings, key, value, line)
    elif key != "activation":
        return False
    elif value.lower().startswith(_SELECTIVE):
        raise UnreadableError(
            f"The activation is {quoted(value)}. In the studio every rule fires by its own "
            "degree, as under General."
        )
    elif value.lower() != "general":
        # Until version 6, this was the name of the implication.
        settings.choose(block.settings, "implication", value, line)
    return True
