"""Small FCL and FLL files, written for the tests."""

from it2studio.formats import read_design

FCL = """\
FUNCTION_BLOCK fan
VAR_INPUT
  heat : REAL;
  damp : REAL;
END_VAR
VAR_OUTPUT
  speed : REAL;
END_VAR
FUZZIFY heat
  TERM cold := (0, 1) (10, 0);
  TERM mild := (2, 0) (5, 1) (8, 0);
  TERM hot := (0, 0) (10, 1);
END_FUZZIFY
FUZZIFY damp
  TERM dry := (0, 1) (1, 0);
  TERM wet := (0, 0) (0.5, 0.8) (1, 1);
END_FUZZIFY
DEFUZZIFY speed
  TERM slow := 10;
  TERM fast := 50;
  METHOD : COGS;
  DEFAULT := 0;
END_DEFUZZIFY
RULEBLOCK first
  AND : MIN;
  ACCU : MAX;
  RULE 1 : IF heat IS cold THEN speed IS slow;
  RULE 2 : IF heat IS hot AND damp IS wet THEN speed IS fast WITH 0.5;
END_RULEBLOCK
END_FUNCTION_BLOCK
"""

FLL = """\
Engine: fan
InputVariable: heat
  range: 0 10
  lock-range: false
  term: cold Ramp 10 0
  term: mild Triangle 2 5 8
  term: hot Ramp 0 10
InputVariable: damp
  range: 0 1
  term: dry Ramp 1 0
  term: wet Discrete 0 0 0.5 0.8 1 1
OutputVariable: speed
  range: 10 50
  aggregation: none
  defuzzifier: WeightedAverage Automatic
  default: 0
  term: slow Constant 10
  term: fast Constant 50
RuleBlock:
  conjunction: Minimum
  disjunction: Maximum
  activation: General
  rule: if heat is cold then speed is slow
  rule: if heat is hot and damp is wet then speed is fast with 0.5
"""


def changed(text, *changes):
    """``changes`` are old and new texts in turn."""
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    return text


def opened(text, *changes):
    return read_design(changed(text, *changes).encode())
