"""What an evaluation returns."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from it2studio.engine.layout import Array

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Evaluation:
    """What `System.infer` returns: arrays with a row per point.

    Attributes
    ----------
    outputs : ndarray, shape (n, outputs)
        As `System.evaluate` gives them.
    left, right : ndarray, shape (n, outputs)
        The ends of the type-reduced interval. NaN where the method gives none.
    no_rule_fired : ndarray of bool, shape (n, outputs)
        Where no rule fires, so that an output is its default or NaN.
    out_of_range : ndarray of bool, shape (n, inputs)
        Where an input lay outside its range, and was clamped or extrapolated, or was a category
        that the input does not have.
    missing : ndarray of bool, shape (n, inputs)
        Where a value was missing, and the input's `missing_as` stood in.
    undefined : ndarray of bool, shape (n, outputs)
        Where the formula of a rule that fires is undefined or infinite. The output is NaN there,
        even if it has a default.

    Examples
    --------
    >>> import it2studio
    >>> it2studio.load("pi-controller").infer([5, 0]).out_of_range
    array([[ True, False]])
    """

    outputs: Array
    left: Array
    right: Array
    no_rule_fired: Flags
    out_of_range: Flags
    missing: Flags
    # With a default, for programs that make an Evaluation from the other six.
    undefined: Flags = field(default_factory=lambda: np.array(False), kw_only=True)


@dataclass(frozen=True)
class Classification:
    """What `System.classify` returns: arrays with a row per point.

    Attributes
    ----------
    labels : ndarray of str or None, shape (n,)
        The class with the highest score, or the first of several that tie. None where no rule
        gives any class a score.
    probabilities : ndarray, shape (n, classes)
        Each score as a share of their sum. NaN where there is no label.
    undecided : ndarray of bool, shape (n,)
        Where another class's interval reaches that of the label.
    classes : tuple of str
        The names of the columns of `probabilities`.

    Examples
    --------
    >>> import it2studio
    >>> it2studio.load("iris").classify([1.4, 0.2]).classes
    ('setosa', 'versicolor', 'virginica')
    """

    labels: NDArray[np.object_]
    probabilities: Array
    undecided: Flags
    classes: tuple[str, ...]


@dataclass(frozen=True)
class Trace(Evaluation):
    """Every step at one point. The fields of ``Evaluation`` have no row axis here."""

    point: Array
    """The inputs as used, after stand-ins and clamping. A category is its position."""
    grades: list[Array]
    """For each input: [set, lower or upper]."""
    firing: Array
    """[rule, lower or upper]."""
    log_firing: Array
    """The same as logarithms, which stay exact where the firing underflows."""
    consequents: Array
    """[rule, output, left or right]; NaN where the rule says nothing of the output, or its formula
    is undefined."""
    undefined_rules: Flags
    """[rule, output]: whether the rule fires, and its formula is undefined."""
