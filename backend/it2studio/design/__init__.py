"""The immutable, validated model of a design file."""

from it2studio.design.categories import CategorySet
from it2studio.design.fields import ends
from it2studio.design.model import Design, Inference, parse_design
from it2studio.design.rules import Consequent, Line, Not, OneFormula, Rule, TwoFormulas, TwoLines
from it2studio.design.sets import CurveSet, FuzzySet, GaussianSet, TrapezoidSet
from it2studio.design.variables import Input, Output

__all__ = [
    "CategorySet",
    "Consequent",
    "CurveSet",
    "Design",
    "FuzzySet",
    "GaussianSet",
    "Inference",
    "Input",
    "Line",
    "Not",
    "OneFormula",
    "Output",
    "Rule",
    "TrapezoidSet",
    "TwoFormulas",
    "TwoLines",
    "ends",
    "parse_design",
]
