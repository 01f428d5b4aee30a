"""The curves that the upper and lower function of a ``curves`` set are chosen from."""

import operator
from functools import reduce
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, create_model

from it2studio.design.fields import Part
from it2studio.design.shapes import SHAPES, Shape


class AnyCurve(Part):
    """A curve of some shape, whose declaration gives its other fields."""

    shape: str


def _model(shape: Shape) -> type[AnyCurve]:
    tag = Annotated[Literal[shape.name], Field(description="Which shape of curve this is.")]  # type: ignore[name-defined]
    fields: dict[str, Any] = {"shape": tag, **shape.fields()}
    name = shape.name.title().replace("_", "")
    model = create_model(
        name, __base__=AnyCurve, __doc__=shape.description, __module__=__name__, **fields
    )
    globals()[name] = model  # Where pickle looks for it.
    return model


if TYPE_CHECKING:
    Curve = AnyCurve
else:
    Curve = Annotated[
        reduce(operator.or_, map(_model, SHAPES.values())), Field(discriminator="shape")
    ]
