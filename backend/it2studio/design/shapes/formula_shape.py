"""Shapes with a fixed list of parameters, whose grade is a formula in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from it2studio.design.fields import FourPoints, Number, Part, TwoPoints, Width
from it2studio.design.shapes.declaration import Foot, Shape, Values
from it2studio.design.shapes.parameters import Parameter, Role
from it2studio.formula import Formula, parse


def _not_flat(slope: float) -> float:
    if slope == 0:
        raise ValueError("A slope cannot be 0.")
    return slope


_TYPES = {
    Role.POSITION: Number,
    Role.WIDTH: Width,
    Role.SLOPE: Annotated[Number, AfterValidator(_not_flat)],
    Role.EXPONENT: Width,
}


_parsed = cache(parse)


# An edit asks for each set's centre once per rule, or once per other set.
@lru_cache(maxsize=8192)
def _value(text: str, names: tuple[str, ...], values: tuple[float, ...]) -> float:
    return float(_parsed(text, names).evaluate(dict(zip(names, values, strict=True))))


@dataclass(frozen=True, kw_only=True, eq=False)
class FormulaShape(Shape):
    """A shape that needs no code: the kernels, the exports and the browser run its formulas."""

    parameters: tuple[Parameter, ...]
    """At most four."""
    listed: bool = False
    """The design file holds the parameters as one rising list, ``points``."""
    grade: str
    """The grade at ``x``. This and the fields below are in the formula language."""
    landmarks_at: tuple[str, ...]
    """See ``landmarks_of``."""
    centre: str
    """Where the set is said to be: edits sort, place and convert sets by it."""
    half_width: str
    """How far from the centre the grade has fallen to about one half."""
    mirror_image: str | None = None
    """The shape that it becomes in a mirror, if that is another one."""

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters)

    @property
    def formula(self) -> Formula:
        """The grade, in ``x`` and the parameters."""
        return self.parsed(self.grade)

    @property
    def landmarks(self) -> list[Formula]:
        return [self.parsed(text) for text in self.landmarks_at]

    def parsed(self, text: str, variables: tuple[str, ...] = ("x",)) -> Formula:
        """A formula in ``variables`` and then this shape's parameters."""
        return _parsed(text, (*variables, *self.names))

    def _value(self, text: str, values: Values, share: float = 0.0) -> float:
        return _value(text, ("share", *self.names), (share, *values))

    def fields(self) -> dict[str, Any]:
        if not self.listed:
            return {
                each.name: Annotated[_TYPES[each.role], Field(description=each.description)]
                for each in self.parameters
            }
        titles = ", ".join(each.title for each in self.parameters)
        described = Field(description=f"The corners, from left to right: {titles}.")
        return {"points": Annotated[{2: TwoPoints, 4: FourPoints}[len(self.names)], described]}

    def values(self, curve: Mapping[str, Any] | Part) -> list[Any]:
        fields = vars(curve) if isinstance(curve, Part) else curve
        return list(fields["points"]) if self.listed else [fields[name] for name in self.names]

    def curve(self, values: Sequence[Any]) -> dict[str, Any]:
        named = dict(zip(self.names, values, strict=True))
        return {"shape": self.name, **({"points": list(values)} if self.listed else named)}

    def roles(self, values: Values) -> list[Role]:
        return [parameter.role for parameter in self.parameters]

    def start(self) -> list[float]:
        return [parameter.start for parameter in self.parameters]

    def extent(self, values: Values) -> tuple[float, float]:
        return self._value(self.centre, values), self._value(self.half_width, values)

    def landmarks_of(self, values: Values) -> list[float]:
        return [self._value(text, values) for text in self.landmarks_at]

    def edges(self, values: Values) -> list[float]:
        return [values[top] for foot, top in self.feet(values) if values[foot] == values[top]]

    def feet(self, values: Values) -> list[Foot]:
        numbered = enumerate(self.parameters)
        return [Foot(number, self.names.index(each.top)) for number, each in numbered if each.top]

    def widened(self, values: Values, share: float) -> list[float]:
        return [self._value(each.widened, values, share) for each in self.parameters]
