"""The shapes that never reach zero."""

import math

from it2studio.design.shapes.declaration import Fis
from it2studio.design.shapes.formula_shape import FormulaShape
from it2studio.design.shapes.parameters import Parameter, exponent, position, slope, width

# A Gaussian falls to one half this many sigmas from its mean.
HALF_WIDTH_IN_SIGMAS = math.sqrt(2 * math.log(2))
# A sigmoid's slope times its half-width: it is then 0.98 at the set's centre.
STEEPNESS = 4.0


def _sigmoid(side: str, at: float, steepness: float, outwards: str = "-") -> tuple[Parameter, ...]:
    """The centre and slope of a sigmoid, which is the ``side`` one of two or else alone."""
    centre, rate = (f"{side}_{name}".lstrip("_") for name in ("center", "slope"))
    whose = f"the {side} sigmoid" if side else "the grade"
    steep = f"Four times the gradient of {whose} at its centre: above 0 to rise, below 0 to fall."
    return (
        position(centre, f"Where {whose} is 1/2.", at, f"{centre} {outwards} 2 * share / {rate}"),
        slope(rate, steep, steepness, origin=centre),
    )


_LEFT, _RIGHT = "left_slope * (x - left_center)", "right_slope * (x - right_center)"
_BETWEEN = "(left_center + right_center) / 2"
_CROSSING = (
    "if(left_slope == right_slope, left_center,"
    " (left_slope * left_center - right_slope * right_center) / (left_slope - right_slope))"
)
_FIS_ORDER = ("left_slope", "left_center", "right_slope", "right_center")

GAUSSIAN = FormulaShape(
    name="gaussian",
    title="Gaussian",
    description="exp(-(x - mean)^2 / (2 sigma^2)).",
    parameters=(
        position("mean", "Where the grade is 1.", 0),
        width("sigma", "The standard deviation.", 1 / HALF_WIDTH_IN_SIGMAS, origin="mean"),
    ),
    fades=True,
    grade="exp(-0.5 * ((x - mean) / sigma)^2)",
    landmarks_at=("mean",),
    centre="mean",
    half_width=f"sigma * {HALF_WIDTH_IN_SIGMAS}",
    fis=Fis("gaussmf", ("sigma", "mean")),
)

SHAPES = (
    GAUSSIAN,
    FormulaShape(
        name="two_gaussians",
        title="Two Gaussians",
        description="A left flank that is 1 above its mean, times a right one that is 1 below its.",
        parameters=(
            position("left_mean", "Where the left flank reaches 1.", -0.4),
            width("left_sigma", "The left flank's standard deviation.", 0.5, "left_mean", "-1"),
            position("right_mean", "Where the right flank leaves 1.", 0.4),
            width("right_sigma", "The right flank's standard deviation.", 0.5, "right_mean", "1"),
        ),
        fades=True,
        grade="exp(-0.5 * ((min(x - left_mean, 0) / left_sigma)^2"
        " + (max(x - right_mean, 0) / right_sigma)^2))",
        landmarks_at=("left_mean", "right_mean", "(left_mean + right_mean) / 2"),
        centre="(left_mean + right_mean) / 2",
        half_width="(abs(right_mean - left_mean)"
        f" + (left_sigma + right_sigma) * {HALF_WIDTH_IN_SIGMAS}) / 2",
        fis=Fis("gauss2mf", ("left_sigma", "left_mean", "right_sigma", "right_mean")),
    ),
    FormulaShape(
        name="bell",
        title="Bell",
        description="1 / (1 + |(x - center) / width|^(2 slope)).",
        parameters=(
            position("center", "Where the grade is 1.", 0),
            width("width", "How far from the centre the grade is 1/2.", 1, origin="center"),
            exponent(
                "slope",
                "Half the exponent. A greater one gives a flatter top and steeper flanks.",
                2,
                # Where the bell has fallen to a fifth.
                handle="center + side * width * 2^(1 / slope)",
                dragged="log(2) / log(side * (x - center) / width)",
            ),
        ),
        fades=True,
        grade="sigmoid(-2 * slope * log(abs(x - center) / width))",
        landmarks_at=("center", "center - width", "center + width"),
        centre="center",
        half_width="width",
        fis=Fis("gbellmf", ("width", "slope", "center")),
    ),
    FormulaShape(
        name="sigmoid",
        title="Sigmoid",
        description="1 / (1 + exp(-slope (x - center))).",
        parameters=_sigmoid("", -1, STEEPNESS),
        fades=True,
        grade="sigmoid(slope * (x - center))",
        landmarks_at=("center",),
        centre=f"center + {STEEPNESS} / slope",
        half_width=f"{STEEPNESS} / abs(slope)",
        fis=Fis("sigmf", ("slope", "center")),
    ),
    FormulaShape(
        name="sigmoid_product",
        title="Product of sigmoids",
        description="The product of two sigmoids.",
        parameters=(*_sigmoid("left", -1, STEEPNESS), *_sigmoid("right", 1, -STEEPNESS)),
        fades=True,
        grade=f"sigmoid({_LEFT}) * sigmoid({_RIGHT})",
        landmarks_at=("left_center", "right_center", _BETWEEN),
        centre=_BETWEEN,
        half_width="abs(right_center - left_center) / 2",
        fis=Fis("psigmf", _FIS_ORDER),
    ),
    FormulaShape(
        name="sigmoid_difference",
        title="Difference of sigmoids",
        description="The absolute difference of two sigmoids.",
        parameters=(*_sigmoid("left", -1, STEEPNESS), *_sigmoid("right", 1, STEEPNESS, "+")),
        fades=True,
        # As a product, which does not cancel.
        grade=f"sigmoid(max({_LEFT}, {_RIGHT})) * sigmoid(-min({_LEFT}, {_RIGHT}))"
        f" * -expm1(-abs({_LEFT} - {_RIGHT}))",
        landmarks_at=("left_center", "right_center", _BETWEEN, _CROSSING),
        centre=_BETWEEN,
        half_width="abs(right_center - left_center) / 2",
        fis=Fis("dsigmf", _FIS_ORDER),
    ),
)
