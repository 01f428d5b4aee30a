"""One declaration for each output method. Other code asks for its traits, and not for its name."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import TYPE_CHECKING, Literal, NamedTuple

from it2studio.errors import InputError


class Jumps(Enum):
    """Where the output can jump, apart from at a set's vertical edge."""

    NOWHERE = auto()
    WITHOUT_FIRING = auto()
    """At a corner where no rule fires."""
    WITHOUT_LOWER_FIRING = auto()
    """At a corner where no lower function fires, and a rule starts or stops firing."""
    AS_LOWER_FIRING_ENDS = auto()
    """There, and also wherever the last lower function stops firing."""
    EVERYWHERE = auto()
    """It moves in steps, from one sample point to another."""


class Role(StrEnum):
    """What a parameter does: it weighs the type-1 system of the lower, or the upper, firings."""

    LOWER_SHARE = "lower system"
    UPPER_SHARE = "upper system"


class Parameter(NamedTuple):
    """A field of a design's ``inference`` that only some methods read."""

    name: str
    role: Role


class Fis(NamedTuple):
    """A method in .fis and .t2fis files. ``reducer`` is None for Karnik and Mendel's."""

    defuzzifier: str
    reducer: str | None = None


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    title: str
    description: str
    """Why one would choose it."""
    proper_name: str | None = None
    """How a sentence names it, if not by its title in small letters."""
    fis: Fis
    jumps: Jumps
    parameters: tuple[Parameter, ...] = ()
    joins_sets: bool = False
    """It joins the fired sets on the output's sample points, and so takes only Zadeh rules."""
    gives_interval: bool = False
    has_switch_points: bool = False
    """Its interval is the exact one that Karnik and Mendel's search finds."""
    averages: bool = True
    """Of a type-1 system it gives a weighted average, times the sum of its shares if it has any."""
    by_mean_firing: bool = False
    """Of any system it gives the average that is weighted by lower + upper firing."""
    is_main: bool = False
    """It is one of the few that are compared with each other, and that a fit can start with."""
    is_fast: bool = True
    """A kernel works it out for several points at once."""

    @property
    def picks_sample(self) -> bool:
        return self.jumps is Jumps.EVERYWHERE

    @property
    def mixes_bounds(self) -> bool:
        """Whether it adds a share of the lower type-1 system to a share of the upper one."""
        return {each.role for each in self.parameters} >= {Role.LOWER_SHARE, Role.UPPER_SHARE}

    @property
    def is_recommended(self) -> bool:
        return self.is_main and not self.joins_sets

    @property
    def in_words(self) -> str:
        return self.proper_name or self.title.lower()


def _picking(name: str, description: str, defuzzifier: str) -> Method:
    return Method(
        name=name,
        title=name.replace("_", " ").capitalize(),
        description=description,
        fis=Fis(defuzzifier),
        jumps=Jumps.EVERYWHERE,
        joins_sets=True,
        averages=False,
    )


DEFAULT_METHOD = Method(
    name="center_of_sets",
    title="Centre-of-sets",
    description="Gives the exact interval, which shows the output's uncertainty.",
    fis=Fis("wtaver"),
    jumps=Jumps.WITHOUT_LOWER_FIRING,
    gives_interval=True,
    has_switch_points=True,
    is_main=True,
)
_OTHERS = (
    Method(
        name="nie_tan",
        title="Nie-Tan",
        description="Averages lower and upper firing: quick, and free of centre-of-sets' jumps.",
        proper_name="Nie-Tan",
        fis=Fis("wtaver", "NT"),
        jumps=Jumps.WITHOUT_FIRING,
        by_mean_firing=True,
        is_main=True,
    ),
    Method(
        name="bmm",
        title="BMM",
        description="Mixes the lower and upper type-1 systems, which eases stability proofs.",
        proper_name="Begian-Melek-Mendel",
        fis=Fis("wtaver", "BMM"),
        jumps=Jumps.AS_LOWER_FIRING_ENDS,
        parameters=(Parameter("alpha", Role.LOWER_SHARE), Parameter("beta", Role.UPPER_SHARE)),
        is_main=True,
    ),
    Method(
        name="wu_mendel",
        title="Wu-Mendel bounds",
        description="Estimates the centre-of-sets interval in closed form.",
        proper_name="Wu-Mendel bounds",
        fis=Fis("wtaver", "WM"),
        jumps=Jumps.AS_LOWER_FIRING_ENDS,
        gives_interval=True,
        is_fast=False,
    ),
    Method(
        name="weighted_sum",
        title="Weighted sum",
        description="Adds firing times consequent, without dividing by the total firing.",
        fis=Fis("wtsum"),
        jumps=Jumps.NOWHERE,
        gives_interval=True,
        averages=False,
        is_fast=False,
    ),
    Method(
        name="centroid",
        title="Centroid",
        description="Joins the fired output sets and takes their balance point.",
        fis=Fis("centroid"),
        jumps=Jumps.WITHOUT_LOWER_FIRING,
        joins_sets=True,
        gives_interval=True,
        has_switch_points=True,
        is_main=True,
    ),
    _picking("bisector", "Joins the fired output sets and halves their area.", "bisector"),
    _picking("mean_of_maximum", "Takes the middle of the values with the highest grade.", "mom"),
    _picking("smallest_of_maximum", "Takes the least of the values with the highest grade.", "som"),
    _picking(
        "largest_of_maximum", "Takes the greatest of the values with the highest grade.", "lom"
    ),
)

# By name, in the order in which they are offered.
METHODS = {method.name: method for method in (DEFAULT_METHOD, *_OTHERS)}
JOINING_METHODS = tuple(name for name, method in METHODS.items() if method.joins_sets)
MAIN_METHODS = tuple(name for name, method in METHODS.items() if method.is_main)

if TYPE_CHECKING:
    MethodName = str
    MainMethodName = str
else:
    MethodName, MainMethodName = Literal[tuple(METHODS)], Literal[MAIN_METHODS]


def method_named(name: str) -> Method:
    """The declaration of an output method. Raises ``InputError`` if there is none."""
    if name not in METHODS:
        known = ", ".join(METHODS)
        raise InputError.at("method", f"There is no output method {name!r}. Use one of {known}.")
    return METHODS[name]
