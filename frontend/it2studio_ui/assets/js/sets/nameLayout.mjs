// @ts-check
// Where the sets' names stand above a plot. A name is shown whole or not at all.
import { clamp, span } from "../core/numbers.mjs";
import { textWidth } from "../plots/text.mjs";
import { centreOf } from "./shapes.mjs";

/** @import { Scale } from "./dragging.mjs" */
/** @import { FuzzySet } from "./handleKinds.mjs" */

/**
 * @typedef {object} Tag A set's name, or a dot in its place.
 * @property {number} index
 * @property {number} row
 * @property {number} width
 * @property {boolean} isNamed
 */

export const ROW_HEIGHT = 20;
const [PADDING, GAP, NARROWEST, DOT] = [10, 2, 20, 12];

/** @type {(x: Scale) => number[]} */
const roomOf = ({ pixels }) => [Math.max(pixels[0] - 24, 0), pixels[1] + 6];

/**
 * Deals the `shown` sets' names into as few rows as they fit, up to `mostRows`. Failing that, all
 * but every few sets get a dot; with a single row, all do.
 * @type {(sets: FuzzySet[], shown: number[], x: Scale, mostRows: number) => Tag[]}
 */
export function tagsOf(sets, shown, x, mostRows) {
  const room = span(roomOf(x));
  const names = shown
    .toSorted((a, b) => centreOf(sets[a]) - centreOf(sets[b]))
    .map((index) => {
      const width = Math.max(Math.ceil(textWidth(sets[index].name, 11, 600)) + PADDING, NARROWEST);
      return { index, row: 0, width, isNamed: true };
    });
  /** Whether every `stride`th name, from the `first`, fits in one row. */
  const fits = (/** @type {number} */ stride, first = 0) =>
    names.reduce((used, { width }, at) => used + (at % stride === first ? width + GAP : 0), 0) <=
    room;
  for (let rows = 1; rows <= mostRows; rows += 1) {
    if (Array.from({ length: rows }, (_, row) => fits(rows, row)).every(Boolean))
      return names.map((name, at) => ({ ...name, row: at % rows }));
  }
  const stride = mostRows > 1 ? names.findIndex((_, at) => fits(at + 1)) + 1 : 0;
  const dot = { row: Number(stride > 0), width: clamp(room / names.length - GAP, 1, DOT) };
  return names.map((name, at) => (at % stride === 0 ? name : { ...name, ...dot, isNamed: false }));
}

/**
 * Each tag with the pixels of its centre: over its set, but pushed apart so that none is hidden.
 * @type {(tags: Tag[], sets: FuzzySet[], x: Scale) => (Tag & { at: number[] })[]}
 */
export function placed(tags, sets, x) {
  const [left, right] = roomOf(x);
  const all = tags.map((tag) => ({
    ...tag,
    at: [x.pinned(centreOf(sets[tag.index])), (tag.row + 0.5) * ROW_HEIGHT + 1],
  }));
  for (const row of Map.groupBy(all, (tag) => tag.row).values()) {
    const gap = Math.min(GAP, span([left, right]) / row.length - 1);
    row.sort((a, b) => a.at[0] - b.at[0]);
    row.reduce(
      (edge, { at, width }) => (at[0] = Math.max(at[0], edge + width / 2)) + width / 2 + gap,
      left,
    );
    row.reduceRight(
      (edge, { at, width }) => (at[0] = Math.min(at[0], edge - width / 2)) - width / 2 - gap,
      right,
    );
  }
  return all.sort((a, b) => a.index - b.index);
}
