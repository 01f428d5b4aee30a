"""One small system tuned under each output method, and then run under all three."""

from it2studio.analysis.repairs import choose_inference
from it2studio.design import Design
from it2studio.design.methods import method_named
from it2studio.design.variables import numeric_sets
from it2studio.engine.set_grades import membership
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.learning.scores import rmse
from it2studio.teaching.experiments.drawing import band
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role, Slider
from it2studio.teaching.experiments.problems import TARGET, X
from it2studio.teaching.experiments.tuning import rule_grid, settings_for, tuned

_METHODS = {name: method_named(name).title for name in ("center_of_sets", "nie_tan", "bmm")}
_COLOURS: tuple[Role, ...] = ("first", "second", "third")
_VARIABLES = {"name": "x", "range": [-1, 1]}, {"name": "y", "range": [-2, 2]}


def own_sets(seed: int) -> list[Outcome]:
    """A number such as ``bmm_on_nie_tan`` is BMM's error on the design tuned under Nie-Tan."""
    start = rule_grid("Curve follower", [_VARIABLES[0]], (3,), _VARIABLES[1])
    rows = Rows.of(X[:, None], TARGET, ["x"], "y")
    settings = settings_for(seed, locks=("inference",))  # BMM keeps its halves.
    designs = {m: tuned(choose_inference(start, method=m), rows, settings)["it2"] for m in _METHODS}

    def outputs(design: Design) -> dict[str, Array]:
        return {m: choose_inference(design, method=m).evaluate(X)[:, 0] for m in _METHODS}

    curves = {owner: outputs(design) for owner, design in designs.items()}
    errors = {
        f"{method}_on_{owner}": rmse(curve - TARGET)
        for owner in _METHODS
        for method, curve in curves[owner].items()
    }
    own_best = sum(min(_METHODS, key=lambda o: errors[f"{m}_on_{o}"]) == m for m in _METHODS)
    slider = Slider("Tuned under", list(_METHODS.values()))
    roles: dict[str, Role] = {"Target": "aim", "Footprints": "it2"}
    roles |= zip(_METHODS.values(), _COLOURS, strict=True)

    def outcome(owner: str) -> Outcome:
        design, name = designs[owner], method_named(owner).in_words
        sets = numeric_sets(design.inputs[0])
        footprints = [band("Footprints", X, *membership(each, X)) for each in sets]
        lines = {_METHODS[method]: curve.tolist() for method, curve in curves[owner].items()}
        charts = [
            Chart(
                f"The sets tuned under {name}", "x", "grade", series=footprints, y_range=(0, 1.03)
            ),
            Chart(
                "What each method makes of them",
                "x",
                "y",
                X.tolist(),
                {"Target": TARGET.tolist(), **lines},
                y_range=(-1.6, 1.6),
            ),
        ]
        table = {f"{title} error": errors[f"{m}_on_{owner}"] for m, title in _METHODS.items()}
        return Outcome(errors | {"own_best": own_best}, table, design, roles, charts, slider=slider)

    return [outcome(owner) for owner in _METHODS]
