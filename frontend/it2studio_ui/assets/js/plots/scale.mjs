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

/** SVG path data through [x, y] points. A null point lifts the pen. */
export function pathThrough(points) {
  return points
    .map(
      (point, index) =>
        point && `${points[index - 1] ? "L" : "M"}${point[0].toFixed(1)} ${point[1].toFixed(1)}`,
    )
    .join("");
}
