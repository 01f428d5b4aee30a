"""The arrays that the kernels read, and the meaning of their codes and columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from it2studio.design import limits

Array = NDArray[np.float64]
Integers = NDArray[np.int64]
Programs = NDArray[np.void]

LOWER, UPPER = 0, 1
LEFT, RIGHT = 0, 1

PRODUCT, MINIMUM, MAXIMUM, PROBABILISTIC_SUM, SUM = range(5)
OPERATORS = ("product", "minimum", "maximum", "probabilistic_sum", "sum")

CENTER_OF_SETS, NIE_TAN, BMM, WU_MENDEL, WEIGHTED_SUM = range(5)
CENTROID, BISECTOR, MEAN_OF_MAXIMUM, SMALLEST_OF_MAXIMUM, LARGEST_OF_MAXIMUM = range(5, 10)
METHODS = (
    *("center_of_sets", "nie_tan", "bmm", "wu_mendel", "weighted_sum"),
    *("centroid", "bisector", "mean_of_maximum", "smallest_of_maximum", "largest_of_maximum"),
)

# The kinds of set. The first two have kernels of their own; a curve's grade is a program.
GAUSSIAN, TRAPEZOID, CURVES = range(3)

# Columns of the arrays below.
T_NORM, S_NORM, IMPLICATION, AGGREGATION, METHOD, JOINS, SAMPLES = range(7)
INPUT_SETS, NEGATES, FADES, FIRST_OPERATION, FIRST_TERM = range(7, 12)
LOW, HIGH, NOISE, LARGEST = 0, 1, 2, 4
DEFAULT, ALPHA, BETA = 2, 3, 4
VARIABLE, KIND, SHAPE = 0, 1, 2
HEIGHT, POINTS = 4, 5
COUNT, LINES, PLACES = range(3)
LINEAR, LOGARITHM, LANDMARKS = range(3)

# In `terms`: the rule gives numbers or lines, does not name the output, or gives formulas.
NUMERIC, ABSENT, FORMULA = -1, -2, -3
# In `plans`, in place of a number of LINES: some rule gives formulas.
FORMULAS = 3
LARGEST_VALUE = limits.LARGEST_VALUE

# A consequent within this share of the average counts as equal to it. Without the margin, a rule
# that outweighs the rest by 1e16 would hold the average at its own consequent.
MARGIN = 1e-13


class Packed(NamedTuple):
    """A design as arrays. The first four may be rewritten in place; then call ``refresh``."""

    functions: Array
    """[set, LOWER | UPPER]: four parameters and the HEIGHT. Inputs' sets first, then outputs'.
    A Gaussian set has its least mean, greatest mean and sigma; any other its declared parameters.
    A list of points has their number, and from the column POINTS on each x and grade."""
    consequents: Array
    """[output, rule, end]: the constant, then a slope per input. A set's centroid is filled in.
    A formula's value is added to the constant, which is 0 but in tuning."""
    inputs: Array
    """[input]: LOW and HIGH to clamp to, lower and upper NOISE (0 if none), LARGEST size taken."""
    outputs: Array
    """[output]: LOW, HIGH, DEFAULT (NaN if none), ALPHA, BETA."""
    weights: Array
    settings: Integers
    """Operators and METHOD by code; whether the method JOINS the fired sets on sample points; the
    number of SAMPLES and of INPUT_SETS; whether any antecedent NEGATES; whether any grade FADES
    towards zero without reaching it, and so can underflow; and the places of the
    FIRST_OPERATION and the FIRST_TERM in ``formulas``."""
    sets: Integers
    """[set]: its VARIABLE, its KIND, and its lower and upper SHAPE as a row of ``programs``."""
    rules: Integers
    """[rule]: a row of grades per input, then whether it is an OR rule. With S input sets, row s
    is a set, S + s its complement, 2S all ones and 2S + 1 all zeros."""
    terms: Integers
    """[output, rule]: NUMERIC, ABSENT, a row of ``footprints``, or FORMULA less the place of the
    step of ``formulas`` that holds its first formula's value."""
    plans: Integers
    """[output]: the COUNT of rules that it uses, how many LINES (0, 1 or 2) each has, and how
    many PLACES are its sample points."""
    order: Integers
    """[output, end]: those rules, by rising LEFT end and by falling RIGHT end."""
    places: Array
    """[output, sample]: the sample points, rising: evenly spaced, or singletons' positions."""
    footprints: Array
    """[row, LINEAR | LOGARITHM, LOWER | UPPER, sample]: row 2t is the t-th output set on its
    output's sample points, and row 2t + 1 its complement."""
    programs: Programs
    """[shape, form, instruction]: the LINEAR grade, its LOGARITHM, and then the LANDMARKS."""
    formulas: Programs
    """[step]: all the rules' formulas, as ``kernels/formulas.py`` lays them out."""
