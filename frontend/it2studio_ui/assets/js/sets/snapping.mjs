// @ts-check
// The values that a dragged handle is drawn to. Distances are in pixels, so any range will do.
import { roundTo, sum } from "../core/numbers.mjs";
import { centreOf, handlesOf } from "./shapes.mjs";

/** @import { Handle, Variable } from "./handleKinds.mjs" */
/** @typedef {{ value: number, reason?: string }} Target */

const REACH = { start: 2, neighbour: 5, round: 3 };
const ROUND_VALUES_APART = 14;

/** The least of `factors` times a power of ten that is `least` or more. */
function roundStep(/** @type {number} */ least, /** @type {number[]} */ factors) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * (factors.find((factor) => factor * power >= least) ?? 10);
}

/** @type {(variable: Variable, index: number, moving: number[], handle: Handle, feetFollow: boolean) => Target[]} */
function targetsOf({ sets, range }, index, moving, handle, feetFollow) {
  const centre = centreOf(sets[index]);
  const still = sets
    .filter((_, other) => !moving.includes(other))
    .toSorted((a, b) => centreOf(a) - centreOf(b));
  const neighbours = [
    still.findLast((set) => centreOf(set) <= centre),
    still.find((set) => centreOf(set) > centre),
  ].filter((set) => set !== undefined);
  /** @type {(other: Handle) => boolean} */
  const isLike = (other) =>
    handle.isPlace
      ? Boolean(other.isPlace) && Boolean(other.lower) === Boolean(handle.lower)
      : other.name === handle.name && !other.isPlace;
  const theirs = neighbours.flatMap((set) =>
    handlesOf(set, range)
      .filter(isLike)
      .filter((/** @type {Handle} */ { grade }) => !(feetFollow && grade === 0))
      .map((/** @type {Handle} */ { name, value }) => ({
        value,
        reason: `${name} of ${set.name}`,
      })),
  );
  if (!handle.isPlace) return theirs;
  // A foot takes no set's centre along.
  const centred = handle.grade === 0 ? sets.toSpliced(index, 1) : still;
  const targets = [
    ...centred.map((set) => ({ value: centreOf(set), reason: `centre of ${set.name}` })),
    ...range.map((value) => ({ value, reason: "end of the range" })),
    { value: sum(range[0], range[1]) / 2, reason: "middle of the range" },
  ];
  if (neighbours.length === 2 && (handle.movesAll || handle.name.endsWith("peak"))) {
    const reason = `half-way between ${neighbours[0].name} and ${neighbours[1].name}`;
    targets.push({ value: sum(centreOf(neighbours[0]), centreOf(neighbours[1])) / 2, reason });
  }
  return [...targets, ...theirs];
}

/**
 * Returns the function from a place that `handle` is dragged to, to the value that it snaps to:
 * its own, a neighbour's, a round one, or else the roundest that is within a pixel.
 * @param {Variable} variable
 * @param {number} index Of the handle's set.
 * @param {number[]} moving The sets that move with it, and so are no targets.
 * @param {Handle} handle
 * @param {number} perPixel Along the axis that the handle slides on.
 * @param {boolean} feetFollow Whether the neighbours' feet move with it, and so are no targets.
 * @returns {(to: number) => Target}
 */
export function snapperFor(variable, index, moving, handle, perPixel, feetFollow) {
  const targets = targetsOf(variable, index, moving, handle, feetFollow);
  return (to) => {
    const free = handle.valueAt(to);
    const pixel = Math.abs(handle.valueAt(to + perPixel) - free);
    if (!(pixel > 0 && pixel < Infinity)) return { value: free };
    const away = (/** @type {Target} */ { value }) => Math.abs(value - free) / pixel;
    if (away(handle) < REACH.start) return { value: handle.value };
    const [nearest] = targets
      .filter((target) => away(target) < REACH.neighbour)
      .sort((a, b) => Math.round(away(a) - away(b)));
    const round = { value: roundTo(free, roundStep(ROUND_VALUES_APART * pixel, [1, 5])) };
    if (nearest || away(round) < REACH.round) return nearest ?? round;
    return { value: roundTo(free, roundStep(pixel, [1, 2, 5])) };
  };
}
