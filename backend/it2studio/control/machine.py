"""From a plant's equations to the programs and registers that the compiled loop runs."""

from collections.abc import Sequence

import numpy as np

from it2studio.control.kernels.layout import BLOCK, OPERATIONS, Machine
from it2studio.design.plants import AnyPlant, Equations, LinearPlant
from it2studio.engine.layout import Integers
from it2studio.formula import operations
from it2studio.formula.steps import NAME, Builder, Step

# What a block's integration step costs for each operation and each state, and what a function of
# the maths library adds for each run.
OPERATION_SECONDS, STATE_SECONDS, LIBRARY_SECONDS = 2.5e-8, 1e-7, 2.2e-7
# A run that has taken this long beyond its allowance of steps is given up as stiff.
SPARE_SECONDS = 0.1


def machine_of(runs: Sequence[Equations]) -> Machine:
    """The machine for runs that differ only in their numbers. With no runs it is empty."""
    if not runs:
        nothing = np.zeros((0, 5), dtype=np.int64)
        return Machine(nothing, nothing, np.zeros(0, dtype=np.int64), np.zeros((0, 0, BLOCK)), 0.0)
    steps, results = _joined(runs[0])
    numbers = np.array([list(each.first_values().values()) for each in runs])
    padded = np.pad(numbers, ((0, -len(runs) % BLOCK), (0, 0)), "edge")
    registers = np.zeros((len(steps), len(padded)))
    registers[: numbers.shape[1]] = padded.T

    # What depends on parameters alone is worked out here, once.
    moving = set(range(len(runs[0].states) + 2))
    with np.errstate(all="ignore"):
        for place, step in enumerate(steps):
            if moving.intersection(step.operands):
                moving.add(place)
            elif step.operands:
                compute = operations.OPERATIONS[step.operation].compute
                registers[place] = compute(*registers[list(step.operands)])
            elif step.operation != NAME:
                registers[place] = step.number
    return Machine(
        _program(steps, results[:-1], moving),
        _program(steps, results[-1:], moving),
        np.array(results, dtype=np.int64),
        np.ascontiguousarray(registers.reshape(len(steps), -1, BLOCK).swapaxes(0, 1)),
        SPARE_SECONDS / _step_seconds(runs[0], 1),
    )


def seconds_per_step(plant: AnyPlant, runs: int) -> float:
    """What one integration step costs for each of so many runs."""
    if isinstance(plant, LinearPlant) or plant.is_linear:
        return 0.0
    together = min(runs, BLOCK)
    return _step_seconds(plant.as_equations(), together) / together


def _step_seconds(plant: Equations, runs: int) -> float:
    codes = [OPERATIONS.index(step.operation) for step in _joined(plant)[0] if step.operands]
    calls = runs * sum(code >= OPERATIONS.index("^") for code in codes)
    states = len(plant.states)
    return len(codes) * OPERATION_SECONDS + states * STATE_SECONDS + calls * LIBRARY_SECONDS


def _joined(plant: Equations) -> tuple[list[Step], list[int]]:
    """The steps of all its formulas, each once and the names first, and each result's place."""
    built = Builder()
    names = [built.add(Step(NAME, name=name)) for name in plant.first_values()]
    return built.steps, [built.include(formula, names) for formula in plant.formulas()]


def _program(steps: Sequence[Step], results: Sequence[int], moving: set[int]) -> Integers:
    needed, program = set(results), []
    for place, step in reversed(list(enumerate(steps))):
        if place in needed and place in moving and step.operands:
            needed.update(step.operands)
            program.append((OPERATIONS.index(step.operation), place, *step.operands, 0, 0)[:5])
    return np.array(program[::-1], dtype=np.int64).reshape(-1, 5)
