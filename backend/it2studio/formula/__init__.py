"""A small language of formulas, which are parsed and never run as code."""

from it2studio.formula.parsing import parse
from it2studio.formula.printing import to_c, to_javascript, to_python
from it2studio.formula.steps import Formula
from it2studio.formula.tokens import FormulaError

__all__ = ["Formula", "FormulaError", "parse", "to_c", "to_javascript", "to_python"]
