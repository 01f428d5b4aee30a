// Small helpers for drawing lists of numbers.
import { short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { extentOf } from "../plots/painting.mjs";
import { pathThrough } from "../plots/scale.mjs";

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** A range that holds all these lists, with a little room, and is never empty. */
export function rangeAround(lists, room = 0.06) {
  const [low, high] = extentOf(lists);
  if (low > high) return [0, 1];
  const width = Math.max(high - low, 1e-6 * Math.abs(high)) || 1;
  return [low - room * width, high + room * width];
}

/** A line through (xs, ys) in the look of `kind`: it2, t1, t1_longer, pid or wanted. */
export function curve(kind, xs, ys, x, y) {
  // Far-off points are drawn nearer, since browsers mishandle huge coordinates.
  const near = (pixel) => Math.min(Math.max(pixel, -1e4), 1e4);
  const points = xs.map((at, index) => (ys[index] === null ? null : [x(at), near(y(ys[index]))]));
  return h("path", { key: kind, className: `series ${kind}`, d: pathThrough(points) });
}

/** The index of the value in `values` that is nearest to `wanted`. */
export function nearestIndex(values, wanted) {
  const away = (index) => Math.abs(values[index] - wanted);
  return values.reduce((best, _, index) => (away(index) < away(best) ? index : best), 0);
}

/** A measured value for a table; a dash where there is none. */
export function figure(value, digits = 4) {
  if (value === null || value === undefined) return "–";
  const size = Math.abs(value);
  if (size >= 1000 && size < 1e7) return WHOLE.format(value);
  return short(value, digits);
}

export const Swatch = ({ kind }) =>
  h("span", { className: `line-key ${kind}`, "aria-hidden": true });
