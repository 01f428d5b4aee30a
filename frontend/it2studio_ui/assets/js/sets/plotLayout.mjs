// @ts-check
// The scales of a variable's plot, and the room that its names take.
import { span } from "../core/numbers.mjs";
import { linear } from "../plots/scale.mjs";
import { APART } from "./handleSpots.mjs";
import { ROW_HEIGHT, tagsOf } from "./nameLayout.mjs";
import { centreOf, handlesOf } from "./shapes.mjs";

/** @import { Handle, Variable } from "./handleKinds.mjs" */

const MARGINS = {
  open: { right: 10, bottom: 27, left: 42 },
  folded: { right: 6, bottom: 6, left: 6 },
};
// A lower plot has room for one row of names, and none for the axis's numbers.
const LOW = 80;

/**
 * `home` is the range with a rim, widened (up to a point) to show handles that lie outside it.
 * Zooming out and panning reach to the `limits`, which hold every handle.
 * @param {Variable} variable
 */
export function extentsOf({ range, sets }) {
  /** @type {number[]} */
  const places = sets
    .flatMap((set) => handlesOf(set, range).map((/** @type {Handle} */ { at }) => at))
    .filter(Number.isFinite);
  const low = places.reduce((a, b) => Math.min(a, b), range[0]);
  const high = places.reduce((a, b) => Math.max(a, b), range[1]);
  const [rim, most, spare] = [0.04, 0.3, 0.5].map((share) => share * span(range));
  return {
    home: [Math.max(low - rim / 2, range[0] - most), Math.min(high + rim / 2, range[1] + most)].map(
      (end, side) => (side ? Math.max(end, range[1] + rim) : Math.min(end, range[0] - rim)),
    ),
    limits: [low - spare, high + spare],
  };
}

/**
 * @param {Variable} variable
 * @param {{ domain: number[], isZoomed: boolean, folded: boolean, active: number }} view
 * @param {{ width: number, height: number }} size
 */
export function layoutOf({ sets }, { domain, isZoomed, folded, active }, { width, height }) {
  const margin = MARGINS[folded ? "folded" : "open"];
  const hasTicks = !folded || height >= LOW;
  const x = linear(domain, [margin.left, width - margin.right]);
  const shown = [...sets.keys()].filter((index) => {
    const centre = centreOf(sets[index]);
    return !isZoomed || index === active || (centre >= domain[0] && centre <= domain[1]);
  });
  const tags = tagsOf(sets, shown, x, height < LOW ? 1 : height < 3 * LOW ? 2 : 3);
  const rows = 1 + Math.max(0, ...tags.map(({ row }) => row));
  const top = rows * ROW_HEIGHT + 2 + (folded ? 1 : APART / 2 + 2);
  const bottom = folded && hasTicks ? 20 : margin.bottom;
  return { x, y: linear([0, 1], [Math.max(height - bottom, top + 1), top]), tags, hasTicks };
}
