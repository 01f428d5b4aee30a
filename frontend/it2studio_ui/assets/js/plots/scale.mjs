import { axisRange } from "../categories/values.mjs";
import { clamp, short, span, tidy } from "../core/numbers.mjs";

const MOST_TICKS = 10;

/** Maps `domain` onto `pixels`. `perPixel` is signed, so a drag converts with one product. */
export function linear(domain, pixels) {
  const perPixel = span(domain) / span(pixels);
  const scale = (value) => pixels[0] + (value - domain[0]) / perPixel;
  return Object.assign(scale, {
    domain,
    pixels,
    perPixel,
    invert: (pixel) => domain[0] + (pixel - pixels[0]) * perPixel,
    pinned: (value) => scale(clamp(value, ...domain)),
  });
}

/** The scale of an input. With categories, its `names` are what `Axes` puts at their positions. */
export const inputScale = (input, pixels) =>
  Object.assign(linear(axisRange(input), pixels), { names: input.categories });

/** About `count` round values within `range`. */
export function ticks(range, count) {
  const rough = span(range) / clamp(count, 1, MOST_TICKS);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * 1.4 >= rough);
  const first = Math.ceil(range[0] / step - 1e-9);
  const last = Math.floor(range[1] / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, index) => tidy((first + index) * step) + 0);
}

export const tickText = (value) => short(value, 12);

/** A variable's name with its unit. */
export const titleOf = ({ name, unit }) => (unit ? `${name} (${unit})` : name);

/** `text` cut to about `width` pixels of small type. */
export function fitted(text, width) {
  const letters = [...text];
  const wide = (letter) => (letter.codePointAt(0) > 0x2e7f ? 12 : 7.2);
  let used = 0;
  const room = letters.findIndex((letter) => (used += wide(letter)) > width);
  if (room < 0 || letters.length < 3) return { text, width: used };
  return { text: `${letters.slice(0, Math.max(room - 1, 1)).join("")}…`, width };
}

const UNSEEN = 0.1; // pixels

/** Whether the points between `from` and `to` lie on the straight way from one to the other. */
function isStraight(points, from, to) {
  const [[x0, y0], [x1, y1]] = [points[from], points[to]];
  const squared = (x1 - x0) ** 2 + (y1 - y0) ** 2;
  for (let at = from + 1; at < to; at += 1) {
    const [dx, dy] = [points[at][0] - x0, points[at][1] - y0];
    const share = clamp((dx * (x1 - x0) + dy * (y1 - y0)) / (squared || 1), 0, 1);
    if ((dx - share * (x1 - x0)) ** 2 + (dy - share * (y1 - y0)) ** 2 > UNSEEN ** 2) return false;
  }
  return true;
}

/**
 * SVG path data through [x, y] points. A null point lifts the pen. Points that would not show are
 * left out, since each costs the browser time in every frame of a drag.
 */
export function pathThrough(points) {
  const tenths = (pixel) => Math.round(10 * pixel) / 10;
  let [path, kept] = ["", 0];
  points.forEach((point, at) => {
    const goesOn = points[at - 1] && points[at + 1] && at - kept < 32;
    if (!point || (goesOn && isStraight(points, kept, at + 1))) return;
    path += `${points[at - 1] ? "L" : "M"}${tenths(point[0])} ${tenths(point[1])}`;
    kept = at;
  });
  return path;
}
