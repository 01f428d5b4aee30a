"""A controller tuned without delay and tested with it, and then tuned with it."""

from functools import lru_cache

from it2studio.control.kernels.layout import METRICS
from it2studio.control.runs import prepare
from it2studio.control.simulation import controller_of, run, setup_of, simulate
from it2studio.design import Design, parse_design
from it2studio.engine import System
from it2studio.formats import open_design
from it2studio.learning.parameters import Array, Parameter
from it2studio.learning.stages import Budget
from it2studio.learning.study import Study
from it2studio.learning.two_steps import two_steps
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role
from it2studio.teaching.experiments.problems import SLOW_PLANT

_GAINS = ("error_gain", "rate_gain", "output_gain", "integral_gain")
_GENERATIONS = 40


def _gains_in(vector: Array) -> dict[str, float]:
    return dict(zip(_GAINS, vector[-len(_GAINS) :].tolist(), strict=True))


@lru_cache(maxsize=50)
def _tuned(seed: int, with_delay: bool) -> Design:
    start = open_design(SLOW_PLANT).design
    setup = setup_of(start)
    runs = prepare(setup, setup.scenarios[: 1 + with_delay])

    def cost(system: System, vector: Array) -> float:
        loop = setup.loop.model_copy(update=_gains_in(vector))
        metrics = run(system, controller_of(loop, start), runs)[2]
        return float(metrics[:, METRICS.index("itae")].sum())

    extras = [Parameter(name, getattr(setup.loop, name), 0.05, 8.0) for name in _GAINS]
    budget = Budget(generations=_GENERATIONS)
    best = two_steps(Study(), start, cost, budget, seed=seed, extras=extras, symmetric=True).it2
    control = start.to_dict()["control"]
    control["loop"] |= _gains_in(best.vector)
    control["scenarios"][1]["role"] = "tuning" if with_delay else "unseen"
    return parse_design(best.design.to_dict() | {"control": control})


def _outcome(seed: int, with_delay: bool) -> Outcome:
    names = {False: "Tuned without delay", True: "Tuned with both"}
    responses = {each: simulate(_tuned(seed, each)) for each in sorted({False, with_delay})}
    numbers, table, charts = {}, {}, []
    for index, scenario in enumerate(("prompt", "delayed")):
        first = responses[False][index]
        lines = {"Set point": first.set_point.tolist()}
        for each, found in responses.items():
            lines[names[each]] = found[index].output.tolist()
            cost = found[index].metrics["itae"] or 0.0
            numbers[f"{'both' if each else 'blind'}_{scenario}"] = cost
            table[
                f"{first.name}: {names[each].lower()}"
                if with_delay
                else f"ITAE, {first.name.lower()}"
            ] = cost
        charts.append(Chart(first.name, "time (s)", "response", first.time.tolist(), lines))
    roles: dict[str, Role] = {"Set point": "aim", names[False]: "it2", names[True]: "second"}
    return Outcome(numbers, table, _tuned(seed, with_delay), roles, charts)


def unseen_delay(seed: int) -> list[Outcome]:
    return [_outcome(seed, with_delay=False)]


def tuned_delay(seed: int) -> list[Outcome]:
    return [_outcome(seed, with_delay=True)]
