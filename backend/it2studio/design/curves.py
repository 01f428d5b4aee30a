"""The curves that the upper and lower function of a ``curves`` set are chosen from."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from it2studio.design.fields import FourPoints, Number, Part, TwoPoints, Width


def _not_flat(slope: float) -> float:
    if slope == 0:
        raise ValueError("A slope cannot be 0.")
    return slope


Slope = Annotated[Number, AfterValidator(_not_flat)]


class Gaussian(Part):
    shape: Literal["gaussian"]
    mean: Number
    sigma: Width


class TwoGaussians(Part):
    """A left flank that is 1 above its mean, times a right flank that is 1 below its mean."""

    shape: Literal["two_gaussians"]
    left_mean: Number
    left_sigma: Width
    right_mean: Number
    right_sigma: Width


class Bell(Part):
    """1 / (1 + |(x - center) / width| ^ (2 slope))."""

    shape: Literal["bell"]
    center: Number
    width: Width
    slope: Width


class Sigmoid(Part):
    """1 / (1 + exp(-slope (x - center)))."""

    shape: Literal["sigmoid"]
    center: Number
    slope: Slope


class TwoSigmoids(Part):
    """The product, or the absolute difference, of two sigmoids."""

    shape: Literal["sigmoid_product", "sigmoid_difference"]
    left_center: Number
    left_slope: Slope
    right_center: Number
    right_slope: Slope


class Plateau(Part):
    """1 between the middle two points, with straight or parabolic flanks."""

    shape: Literal["trapezoid", "pi_curve"]
    points: FourPoints


class Flank(Part):
    """A straight or parabolic rise or fall between two points."""

    shape: Literal["s_curve", "z_curve", "rising_ramp", "falling_ramp"]
    points: TwoPoints


Curve = Annotated[
    Gaussian | TwoGaussians | Bell | Sigmoid | TwoSigmoids | Plateau | Flank,
    Field(discriminator="shape"),
]
