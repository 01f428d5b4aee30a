"""Room for one thread's intermediate values."""

from typing import NamedTuple

import numpy as np

from it2studio.engine.compiling import inlined, kernel
from it2studio.engine.kernels.curves import REGISTERS
from it2studio.engine.kernels.interpreter import TILE, TILE_POINTS
from it2studio.engine.kernels.lanes import WIDTH, repeat, store
from it2studio.engine.layout import (
    CURVES,
    FIRST_OPERATION,
    INPUT_SETS,
    KIND,
    Array,
    Packed,
    Programs,
)

# The row of ``Workspace.answer`` with the greatest upper firing of a rule whose formula is
# undefined, or -1 if there is none.
UNDEFINED_FIRING = 4


class Workspace(NamedTuple):
    """Grades are taken for a tile of points, and the rest for each block of lanes in the tile."""

    points: Array
    """[input, point of the tile]."""
    room: Array
    """For curves, as ``curves.py`` lays it out."""
    grades: Array
    """[block]: two rows of lanes for each row of grades."""
    point: Array
    """A row of lanes for each input, and then for each step of the formulas."""
    firing: Array
    pairs: Array
    answer: Array
    log_grades: Array
    """This and the rest are for a single point."""
    log_firing: Array
    table: Array


@inlined
def room_for_curves(programs: Programs) -> int:
    """The rows of ``Workspace.room``, which end with a register for x and each instruction."""
    return int(REGISTERS + 1 + programs.shape[2])


@kernel
def workspace(packed: Packed, points: int) -> Workspace:
    inputs, rules = packed.inputs.shape[0], packed.rules.shape[0]
    grades, blocks = 4 * packed.settings[INPUT_SETS] + 4, min(TILE, -(-points // WIDTH))
    columns = max(rules, packed.footprints.shape[3])
    curves = 0
    for number in range(packed.settings[INPUT_SETS]):
        if packed.sets[number, KIND] == CURVES:
            curves = room_for_curves(packed.programs)
    # One allocation, cut up, keeps a call for a single point cheap.
    a = TILE_POINTS * inputs
    b = a + TILE_POINTS * curves
    c = b + WIDTH * grades * blocks
    d = c + WIDTH * (inputs + len(packed.formulas))
    e = d + WIDTH * 2 * rules
    f = e + WIDTH * 2 * columns
    g = f + WIDTH * 5
    h = g + grades
    i = h + 2 * rules
    j = i + 4 * columns
    whole = np.empty(j + WIDTH)
    # Lanes that straddle two cache lines take twice as long to load and store.
    whole = whole[-np.int64(whole.ctypes.data // 8) % WIDTH :]
    for place in range(packed.settings[FIRST_OPERATION]):
        store(whole, c // WIDTH + inputs + place, repeat(packed.formulas[place].number))
    return Workspace(
        whole[:a].reshape(inputs, TILE_POINTS),
        whole[a:b].reshape(curves, TILE_POINTS),
        whole[b:c].reshape(blocks, WIDTH * grades),
        whole[c:d],
        whole[d:e],
        whole[e:f],
        whole[f:g],
        whole[g:h],
        whole[h:i],
        whole[i:j].reshape(4, columns),
    )
