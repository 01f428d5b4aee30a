"""From formulas to the programs that the kernels run."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from it2studio.engine.kernels import entry
from it2studio.engine.kernels.interpreter import INSTRUCTION, OPERATIONS
from it2studio.engine.layout import Array, Programs
from it2studio.formula import Formula
from it2studio.formula.steps import NAME


def assemble(formula: Formula, variables: int = 1) -> Programs:
    """A formula as a program.

    Its first ``variables`` names differ from point to point, and are the first registers. The
    others are the columns of the parameters. An operation that the kernels lack raises.
    """
    program: list[tuple[float, ...]] = []
    registers: list[int] = []
    varying = set(range(variables))

    def add(operation: str, operands: Sequence[int], number: float = 0.0) -> int:
        if operation not in OPERATIONS:
            raise ValueError(f"The kernels have no operation {operation!r}.")
        target = variables + len(program)
        varies = sum((each in varying) << bit for bit, each in enumerate(operands))
        if varies:
            varying.add(target)
        a, b, c = (*operands, 0, 0, 0)[:3]
        program.append((OPERATIONS.index(operation), target, a, b, c, varies, number))
        return target

    for step in formula.steps:
        if step.operation != NAME:
            operands = [registers[each] for each in step.operands]
            registers.append(add(step.operation, operands, step.number))
        elif (place := formula.names.index(step.name)) < variables:
            registers.append(place)
        else:
            registers.append(add("parameter", [], place - variables))
    add("return", registers[-1:])
    return np.array(program, INSTRUCTION)


def evaluate(program: Programs, variables: ArrayLike, parameters: ArrayLike) -> Array:
    """What the kernels make of a program, for ``variables`` shaped [variable, point]."""
    columns = np.ascontiguousarray(variables, dtype=np.float64)
    values = np.empty(columns.shape[1])
    entry.run_program(program, columns, np.array(parameters, dtype=np.float64), values)
    return values
