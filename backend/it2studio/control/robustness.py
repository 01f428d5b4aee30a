"""How each controller does as two of the plant's numbers change."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from it2studio import budget
from it2studio.control.kernels import layout
from it2studio.control.runs import prepare, steps_of
from it2studio.control.simulation import RUNS_AT_ONCE, charge_runs, controller_of, run, setup_of
from it2studio.design import Design
from it2studio.design.control import Scenario
from it2studio.engine import System
from it2studio.engine.layout import Array

SAMPLES_AT_ONCE = 400_000


def robustness(
    designs: Mapping[str, Design], scenario: Scenario, axes: Sequence[tuple[str, Array]]
) -> dict[str, Array]:
    """For each controller, its metrics as [second axis, first axis, metric].

    The plant is the first design's. The design called "pid" stands for its ordinary PID.
    """
    setup = setup_of(next(iter(designs.values())))
    (across, columns), (up, rows) = axes
    cells = [
        scenario.model_copy(update={"plant": {**scenario.plant, across: x, up: y}})
        for y, x in product(rows.tolist(), columns.tolist())
    ]
    steps = steps_of(scenario, setup.loop.sample_time)
    systems = {name: System(design) for name, design in designs.items()}
    advice = "Use a coarser map or a longer sample time."
    charge_runs(systems, cells, advice)
    results: dict[str, list[Array]] = {name: [] for name in designs}
    batch = min(8 * max(SAMPLES_AT_ONCE // (8 * steps), 1), RUNS_AT_ONCE)
    for first in budget.paced(range(0, len(cells), batch), advice):
        runs = prepare(setup, cells[first : first + batch])
        for name, system in systems.items():
            own = setup_of(system.design)
            controller = controller_of(own.loop, system.design, own.pid if name == "pid" else None)
            results[name].append(run(system, controller, runs)[2])
    shape = (len(rows), len(columns), len(layout.METRICS))
    return {name: np.vstack(parts).reshape(shape) for name, parts in results.items()}
