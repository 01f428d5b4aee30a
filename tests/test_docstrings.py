"""Every public name says what it takes and gives, and has an example that runs."""

import dataclasses
import doctest
import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest
from pydantic import BaseModel

import it2studio
import it2studio.learning

DOCS = Path(__file__).parent.parent / "docs"
PUBLIC_PAGES = ("python", "fitting", "control")
# Each class or function, with the public methods that it has.
PUBLIC = {
    "it2studio:load": [],
    "it2studio:InputError": [],
    "it2studio.errors:Problem": [],
    "it2studio.engine:System": [
        "evaluate",
        "infer",
        "classify",
        "firing",
        "far_from_data",
        "to_dict",
    ],
    "it2studio.engine.results:Evaluation": [],
    "it2studio.engine.results:Classification": [],
    "it2studio.design:Design": ["to_dict"],
    "it2studio.learning:fit": [],
    "it2studio.learning:FitSettings": [],
    "it2studio.learning:Rows": ["of"],
    "it2studio.learning.result:Fit": ["predict"],
    "it2studio.learning.scores:Score": [],
    "it2studio.learning.class_scores:ClassScore": [],
    "it2studio.learning.classifier:FuzzyClassifier": ["fit", "predict", "predict_proba"],
    "it2studio.learning:ParameterSpace": ["systems", "system", "design"],
    "it2studio.learning.parameters:Parameter": [],
    "it2studio.learning:make_optimiser": [],
    "it2studio.learning.optimisers:Optimiser": ["ask", "tell", "checkpoint", "restore"],
    "it2studio.learning.regressor:FuzzyRegressor": ["fit", "predict", "predict_interval"],
    "it2studio.control.simulation:simulate": [],
    "it2studio.control.simulation:Response": [],
    "it2studio.control.tuning:tune": [],
    "it2studio.control.tuning:Tuning": [],
    "it2studio.control.settings:TuneSettings": [],
    "it2studio.control.suggestion:suggest_loop": [],
    "it2studio.control.suggestion:Suggestion": [],
}
NAMES = [*PUBLIC, *(f"{owner}.{each}" for owner, methods in PUBLIC.items() for each in methods)]
WITH_EQUATION = (
    ":fit",
    ":simulate",
    ":tune",
    ":Score",
    "System.evaluate",
    "System.infer",
    "System.classify",
    "System.firing",
)
# Users are handed these and never make one, so the attributes matter and the signature does not.
HANDED_OVER = (":System", ":Optimiser", ":Design")


def found(name):
    if ":Fuzzy" in name:
        pytest.importorskip("sklearn", reason="the sklearn extra is not installed")
    return resolve_name(name)


def sections_of(thing):
    _, *parts = re.split(r"^([A-Z][\w ]+)\n-{3,}$", inspect.cleandoc(thing.__doc__), flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries_in(section):
    """The names that have a type, and a description below it."""
    lines = re.findall(r"^(\w[\w, ]*) : .+\n {4}\S", section, re.M)
    return {name for line in lines for name in line.split(", ")}


@pytest.mark.parametrize("name", NAMES)
def test_parameters_result_and_equation_are_described(name):
    thing = found(name)
    sections = sections_of(thing)
    if dataclasses.is_dataclass(thing):
        assert entries_in(sections["Attributes"]) >= {f.name for f in dataclasses.fields(thing)}
    elif name.endswith(HANDED_OVER):
        assert entries_in(sections["Attributes"])
    else:
        is_model = inspect.isclass(thing) and issubclass(thing, BaseModel)
        taken = thing.model_fields if is_model else inspect.signature(thing).parameters
        assert entries_in(sections.get("Parameters", "")) == set(taken) - {"self"}
    if inspect.isroutine(thing) and inspect.signature(thing).return_annotation is not None:
        assert "Returns" in sections or "Yields" in sections
    if name.endswith(WITH_EQUATION):
        assert ".. math::" in sections["Notes"]


@pytest.mark.parametrize("name", NAMES)
def test_the_example_runs_on_its_own(name):
    text = sections_of(found(name))["Examples"]
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    assert any(step.want for step in example.examples)
    assert doctest.DocTestRunner(verbose=False).run(example).failed == 0


def test_the_list_holds_all_that_is_exported_or_that_the_manual_calls():
    for package in (it2studio, it2studio.learning):
        assert {f"{package.__name__}:{name}" for name in package.__all__} <= set(PUBLIC)
    manual = "".join((DOCS / f"{page}.md").read_text("utf-8") for page in PUBLIC_PAGES)
    for module, names in re.findall(r"^from (it2studio\.[\w.]+) import (.+)", manual, re.M):
        assert {f"{module}:{name}" for name in names.split(", ")} <= set(PUBLIC)
    owners = {
        "design": "System",
        "system": "System",
        "result": "Fit",
        "space": "ParameterSpace",
        "optimiser": "Optimiser",
        "Rows": "Rows",
    }
    calls = re.findall(rf"\b({'|'.join(owners)})\.(\w+)\(", manual)
    assert calls
    listed = {name.partition(":")[2] for name in NAMES}
    assert {f"{owners[owner]}.{method}" for owner, method in calls} <= listed
