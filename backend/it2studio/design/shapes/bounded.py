"""The shapes that come down to zero."""

from functools import partial

from it2studio.design.shapes.declaration import Fis
from it2studio.design.shapes.formula_shape import FormulaShape
from it2studio.design.shapes.parameters import corner, position, width


def _eased(share: str) -> str:
    return f"if({share} < 0.5, 2 * {share}^2, 1 - 2 * (1 - {share})^2)"


# A vertical edge is 1 at the edge. Only a place on a flank costs a division.
_RISE = "if(x >= b, 1, if(x <= a, 0, (x - a) / (b - a)))"
_FALL = "if(x <= a, 1, if(x >= b, 0, (b - x) / (b - a)))"
_PLATEAU = (
    "if(max(a - x, x - d) > 0, 0, if(x < b, (x - a) / (b - a), if(x > c, (d - x) / (d - c), 1)))"
)
_NEWER_MATLAB = "MATLAB R2022a or later"

_plateau = partial(
    FormulaShape,
    parameters=(
        corner("a", "left foot", -1.5, top="b"),
        corner("b", "left top", -0.5),
        corner("c", "right top", 0.5),
        corner("d", "right foot", 1.5, top="c"),
    ),
    listed=True,
    landmarks_at=("a", "b", "c", "d"),
    centre="(b + c) / 2",
    # The longer flank counts, so that a shoulder is as wide as its neighbours.
    half_width="(c - b + max(b - a, d - c)) / 2",
)
_flank = partial(FormulaShape, listed=True, landmarks_at=("a", "b"), half_width="(b - a) / 2")
_rising = partial(
    _flank, parameters=(corner("a", "foot", -2, top="b"), corner("b", "top", 0)), centre="b"
)
_falling = partial(
    _flank, parameters=(corner("a", "top", 0), corner("b", "foot", 2, top="a")), centre="a"
)

TRAPEZOID = _plateau(
    name="trapezoid",
    title="Trapezoid",
    description="1 between the middle two points, with straight flanks.",
    straight=True,
    grade=_PLATEAU,
    fis=Fis("trapmf"),
)

SHAPES = (
    TRAPEZOID,
    _plateau(
        name="pi_curve",
        title="Pi curve",
        description="1 between the middle two points, with parabolic flanks.",
        grade=_eased(_PLATEAU),
        fis=Fis("pimf"),
    ),
    _rising(
        name="s_curve",
        mirror_image="z_curve",
        title="S curve",
        description="A parabolic rise from 0 to 1 between two points.",
        grade=_eased(_RISE),
        fis=Fis("smf"),
    ),
    _falling(
        name="z_curve",
        mirror_image="s_curve",
        title="Z curve",
        description="A parabolic fall from 1 to 0 between two points.",
        grade=_eased(_FALL),
        fis=Fis("zmf"),
    ),
    _rising(
        name="rising_ramp",
        mirror_image="falling_ramp",
        title="Rising ramp",
        description="A straight rise from 0 to 1 between two points.",
        straight=True,
        grade=_RISE,
        fis=Fis("linsmf", only_in=_NEWER_MATLAB),
    ),
    _falling(
        name="falling_ramp",
        mirror_image="rising_ramp",
        title="Falling ramp",
        description="A straight fall from 1 to 0 between two points.",
        straight=True,
        grade=_FALL,
        fis=Fis("linzmf", only_in=_NEWER_MATLAB),
    ),
    FormulaShape(
        name="cosine",
        title="Cosine",
        description="(1 + cos(2 pi (x - center) / width)) / 2 for one period, and 0 beyond.",
        parameters=(
            position("center", "Where the grade is 1.", 0),
            width("width", "The distance from foot to foot.", 4, "center", reach="side / 2"),
        ),
        # As a square, which does not cancel near the feet.
        grade="if(x <= center - width / 2, 0, if(x >= center + width / 2, 0,"
        " cos(pi * (x - center) / width)^2))",
        landmarks_at=("center - width / 2", "center", "center + width / 2"),
        centre="center",
        half_width="width / 4",
        fis=Fis("cosinemf", only_in="fuzzylite"),
    ),
)
