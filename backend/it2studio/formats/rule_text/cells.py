"""Cutting a line of a table into its cells."""

import re
from itertools import pairwise

from it2studio.formats.rule_text.names import Key
from it2studio.formats.rule_text.tokens import NOT, Cursor, Token

_DELIMITERS = ("|", "&", ";", ",")
_DEPTH = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)
_LATEX_ENDINGS = (("\\", "\\"), ("\\", "\\", "\\", "hline"))
_MOST_WORDS_IN_A_NAME = 12
_DECIMAL_COMMA = re.compile(r"\d,\d")


class Row:
    """``phrases`` are the keys of the names that may stand in a cell, spaces and all."""

    def __init__(self, line: Cursor, phrases: set[Key]) -> None:
        self.line, self._phrases = line, phrases
        self._tokens = line.tokens
        for ending in _LATEX_ENDINGS:
            if line.keys[1:][-len(ending) :] == ending:
                self._tokens = line.tokens[: -len(ending)]
        self._outer, depth = [], 0
        for token in self._tokens:
            self._outer.append(depth <= 0)
            depth += _DEPTH.get(token.key, 0)
        self.cells = self._delimited() or self._spaced(phrases)

    def fitted(self, width: int) -> list[Cursor]:
        """``width`` cells, if some way of cutting the line gives that many."""
        if len(self.cells) == width:
            return self.cells
        ways = (self._spaced(self._phrases), self._spaced(set()))
        return next((cells for cells in ways if len(cells) == width), self.cells)

    def _delimited(self) -> list[Cursor]:
        """Cells between tabs or signs, where an empty one counts. Nothing if there are none."""
        text, start, end = self.line.text, self.line.start, self.line.end
        signs = [token for token, outer in zip(self._tokens, self._outer, strict=True) if outer]
        cuts = [start + found.start() for found in re.finditer("\t", text[start:end])]
        if not any(self._tokens[0].start < cut < self._tokens[-1].end for cut in cuts):
            cuts = []
        for delimiter in _DELIMITERS:
            cuts = cuts or [token.start for token in signs if token.key == delimiter]
        typed = text[self._tokens[0].start : self._tokens[-1].end]
        has_decimal_commas = " " in typed and len(_DECIMAL_COMMA.findall(typed)) == len(cuts)
        if not cuts or (text[cuts[0]] == "," and has_decimal_commas):
            return []
        cells, tokens = [], iter(self._tokens)
        token = next(tokens, None)
        for left, right in pairwise([start - 1, *cuts, end]):
            inside = []
            while token and token.start < right:
                inside += [token] * (token.start > left)
                token = next(tokens, None)
            cells.append(Cursor(text, inside, left + 1, right))
        if text[cuts[0]] == "|":  # Markdown has bars at both ends.
            cells = cells[not cells[0].tokens : len(cells) - (not cells[-1].tokens)]
        # A single bar may only set the headings apart from cells with spaces between them.
        return cells if len(cells) > 2 or text[cuts[0]] in "\t," else []

    def _spaced(self, phrases: set[Key]) -> list[Cursor]:
        words: list[list[Token]] = []
        for at, (token, outer) in enumerate(zip(self._tokens, self._outer, strict=True)):
            before = words[-1][-1] if words else None
            is_last = at + 1 == len(self._tokens) or self._tokens[at + 1].start > token.end
            if outer and (token.key == "|" or (token.key in _DELIMITERS and is_last)):
                continue
            if before and (not outer or before.end == token.start):
                words[-1].append(token)
            else:
                words.append([token])
        cells, at = [], 0
        while at < len(words):
            count = _words_in_cell(words[at : at + _MOST_WORDS_IN_A_NAME], phrases)
            tokens = [token for word in words[at : at + count] for token in word]
            cells.append(Cursor.over(self.line.text, tokens))
            at += count
        return cells or [self.line]


def _words_in_cell(words: list[list[Token]], phrases: set[Key]) -> int:
    """The most words, with single spaces between them, that make a name or its negation."""
    keys = tuple(token.key for token in words[0])
    is_negation, count = len(keys) == 1 and keys[0] in NOT, 1
    for number, (before, word) in enumerate(pairwise(words), start=2):
        if word[0].start - before[-1].end > 1:
            break
        keys += tuple(token.key for token in word)
        if keys in phrases or (is_negation and (number == 2 or keys[1:] in phrases)):
            count = number
    return count
