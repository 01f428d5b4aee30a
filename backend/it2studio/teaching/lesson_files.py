"""The model of a lesson file, and finding the files. docs/writing-lessons.md is the reference."""

import re
import threading
import tomllib
from collections.abc import Callable
from functools import cache, partial
from itertools import chain
from pathlib import Path
from typing import Annotated, Literal, Self

from jinja2 import TemplateSyntaxError
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from it2studio.design import Design
from it2studio.errors import InputError, Problem
from it2studio.examples import example_names, load_example
from it2studio.formats import open_design
from it2studio.formats.text import decode
from it2studio.teaching import templates
from it2studio.teaching.experiments import EXPERIMENTS
from it2studio.teaching.panels import PICTURES_OF_A_DESIGN, kind_of, known_panel

BUILT_IN = Path(__file__).parent / "lessons"
_READING = threading.Lock()


def _compiles(compile_text: Callable[[str], object], text: str) -> str:
    try:
        compile_text(text)
    except TemplateSyntaxError as error:
        raise ValueError(f"This cannot be parsed: {error.message}.") from None
    return text


def _experiment(name: str) -> str:
    if name not in EXPERIMENTS:
        raise ValueError(f"Choose one of {', '.join(EXPERIMENTS)}.")
    return name


Text = Annotated[str, AfterValidator(partial(_compiles, templates.template))]
Expression = Annotated[str, AfterValidator(partial(_compiles, templates.expression))]
Panel = Annotated[str, AfterValidator(known_panel)]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Prediction(_Part):
    question: Text
    choices: list[Text] = Field(min_length=2)
    right: Expression = Field(description="Gives the right choice's number, from 1.")
    hides: list[Text] = Field([], description="Parts that are not drawn until it is locked in.")


class Hint(_Part):
    when: Expression = "true"
    say: Text


class Step(_Part):
    title: str
    revision: int = Field(1, ge=1, description="Raised when the task or the choices change.")
    text: Text
    design: str | None = Field(None, description="Without one, the learner's own open design.")
    point: list[float] = []
    view: Literal["map", "slice"] = "map"
    show: list[list[Panel]] = Field(min_length=1, max_length=3)
    readings: dict[str, Expression] = {}
    experiment: Annotated[str, AfterValidator(_experiment)] | None = None
    predict: Prediction | None = None
    task: Text
    answer: Literal["design", "number", "choice", "weights", "link"] = "design"
    choices: list[Text] = []
    passes: Expression
    hints: list[Hint] = []
    why: Text

    @model_validator(mode="after")
    def _choices_match(self) -> Self:
        if (self.answer == "choice") != bool(self.choices):
            raise ValueError('Give choices when, and only when, the answer is "choice".')
        return self

    @model_validator(mode="after")
    def _pictures_have_their_design(self) -> Self:
        for panel in chain.from_iterable(self.show):
            if kind_of(panel) in PICTURES_OF_A_DESIGN and not self.design:
                raise ValueError(f'The panel "{panel}" needs the step to have a design.')
        return self


class LessonFile(_Part):
    format: Literal[1]
    title: str
    summary: str
    minutes: int = Field(5, ge=1)
    steps: list[Step] = Field(min_length=1)


class Lesson(LessonFile):
    slug: str
    designs: dict[str, Design]


Found = tuple[dict[str, Lesson], list[Problem]]
_last_found: dict[Path, tuple[object, Found]] = {}


def find_lessons(folder: Path) -> Found:
    """The built-in lessons, then those in ``folder``; and the faults of any that cannot be read."""
    with _READING:  # A class that arrives together waits for one reading.
        if found := found_already(folder):
            return found
        versions = _versions(folder)
        (built_in, faults), (own, own_faults) = _built_in(), _read_folder(folder)
        found = built_in | own, faults + own_faults
        _last_found[folder] = versions, found
        return found


def found_already(folder: Path) -> Found | None:
    """What ``find_lessons`` last gave, unless a file has changed. It reads and waits for none."""
    versions, found = _last_found.get(folder, (None, None))
    return found if versions == _versions(folder) else None


def _versions(folder: Path) -> frozenset[tuple[str, int]]:
    """Changes when a file in the folder does, be it a lesson or a design that one names."""
    files = [path for path in folder.glob("*") if path.is_file()]
    return frozenset((path.name, path.stat().st_mtime_ns) for path in files)


@cache
def _built_in() -> Found:
    return _read_folder(BUILT_IN)


def _read_folder(folder: Path) -> Found:
    lessons, problems = {}, []
    for path in sorted(folder.glob("*.toml")):
        try:
            lesson = _read(path)
            lessons[lesson.slug] = lesson
        except InputError as error:
            problems += [Problem(path.name, str(problem)) for problem in error.problems]
    return lessons, problems


def _read(path: Path) -> Lesson:
    try:
        file = LessonFile.model_validate(tomllib.loads(decode(path.read_bytes()).text))
    except tomllib.TOMLDecodeError as error:
        raise InputError.at("", f"This is not valid TOML: {error}.") from None
    except ValidationError as error:
        raise InputError(
            Problem(
                " ".join(str(at + 1) if isinstance(at, int) else at for at in fault["loc"]),
                fault["msg"].removeprefix("Value error, "),
            )
            for fault in error.errors()
        ) from None
    designs = {step.design: _design(step.design, path.parent) for step in file.steps if step.design}
    for number, step in enumerate(file.steps, start=1):
        if step.design and len(step.point) != len(designs[step.design].inputs):
            raise InputError.at(f"steps {number} point", "Give one value for each input.")
    # A leading number only sets the order, so that links survive renumbering.
    slug = re.sub(r"\W+", "-", re.sub(r"^\d+[-_ ]", "", path.stem).lower())
    return Lesson(**dict(file), slug=slug, designs=designs)


def _design(name: str, folder: Path) -> Design:
    if name in example_names():
        return load_example(name)
    if not (folder / name).is_file():
        raise InputError.at("design", f'"{name}" is neither an example nor a file beside this one.')
    return open_design(folder / name).design
