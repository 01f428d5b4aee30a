// @ts-check
// What all the lessons' pictures are drawn with.
import Panel from "../../controls/Panel.mjs";
import { short, span } from "../../core/numbers.mjs";
import { classes, h } from "../../core/react.mjs";
import { pathThrough } from "../../plots/scale.mjs";
import { useSize } from "../../plots/size.mjs";
import Variable from "../../sets/Variable.mjs";

/** @import { ReactNode } from "react" */
/** @typedef {import("../../sets/dragging.mjs").Scale} Scale */
/** @typedef {Record<string, any>} Json */
/** @typedef {{ width: number, height: number }} Size */
/** @typedef {{ x: Scale, y: Scale, size: Size }} Room The sets' scales, and the whole plot's size. */

/**
 * What Stage gives a picture.
 * @typedef {object} Given
 * @property {Json} step
 * @property {number} number The one that ends the panel's name.
 * @property {boolean} isDone
 * @property {boolean} withheld Whether the step still waits for a number, which would be the result.
 */

export const BOUNDS = ["lower", "upper"];
export const LINE_HEIGHT = 18;
export const NARROW = 520;

/** @type {(value: number?, digits?: number) => string} */
export const numberText = (value, digits = 4) =>
  value === null ? "none" : short(value, digits).replace("-", "−");

/** @type {(grade: number) => string} */
export const gradeText = (grade) => String(Number(grade.toFixed(3)));

/** @type {(interval: number[], text?: (end: number) => string) => string} */
export function intervalText(interval, text = gradeText) {
  const [lower, upper] = interval.map((end) => text(end));
  return lower === upper ? upper : `[${lower}, ${upper}]`;
}

/** @type {(value: number?, variable: Json) => string} */
export const withUnit = (value, { unit = "" }) =>
  numberText(value) + (unit && unit !== "%" ? ` ${unit}` : unit);

/**
 * Text with a halo, so that it can stand on lines. `y` is its middle.
 * @type {(text: string, x: number, y: number, props?: Json) => ReactNode}
 */
export const label = (text, x, y, { className, ...rest } = {}) =>
  h("text", { className: classes("label", className), x, y, ...rest }, text);

/**
 * The middles of labels that want to be at `places`, moved up until none covers another.
 * @type {(places: number[], lowest: number) => number[]}
 */
export function stacked(places, lowest) {
  const moved = [...places];
  for (const at of [...places.keys()].sort((a, b) => places[b] - places[a])) {
    moved[at] = Math.min(places[at], lowest);
    lowest = moved[at] - LINE_HEIGHT;
  }
  return moved;
}

/**
 * Where a label goes beside `at`: on the side that has more of `x`.
 * @type {(at: number, x: Scale) => [number, Json]}
 */
export const beside = (at, x) =>
  at > x.pixels[0] + 0.55 * span(x.pixels) ? [at - 11, { textAnchor: "end" }] : [at + 11, {}];

/** Values along `x`, one for every other pixel. @param {Scale} x */
export function placesOn({ domain, pixels }) {
  const count = Math.ceil(span(pixels) / 2);
  return Array.from({ length: count + 1 }, (_, step) => domain[0] + (span(domain) * step) / count);
}

/** @type {(x: Scale, y: Scale, heightAt: (value: number) => number) => string} */
export const outline = (x, y, heightAt) =>
  pathThrough(placesOn(x).map((value) => [x(value), y(heightAt(value))]));

/** @type {(x: number[], y: number[]) => Json} */
export const box = (x, y) => ({
  x: Math.min(...x),
  y: Math.min(...y),
  width: Math.abs(span(x)),
  height: Math.abs(span(y)),
});

/** @param {{ className: string, title: string, children?: ReactNode, actions?: ReactNode, foot?: ReactNode }} props */
export const Picture = ({ className, children, ...rest }) =>
  h(Panel, { ...rest, className: classes("picture", className) }, children);

/**
 * An SVG that fills the room it is given. Its labels are text, which screen readers read.
 * @param {{ title: string, draw: (size: Size) => ReactNode }} props
 */
export function Drawing({ title, draw }) {
  const [frame, size] = useSize();
  return h(
    "div",
    { className: "plot", ref: frame },
    size.height > 100 &&
      size.width > 100 &&
      h("svg", { ...size, role: "group", "aria-label": title }, draw(size)),
  );
}

/**
 * An input's sets as the workbench has them, in the top `share` of a plot. `draw` adds the rest.
 * @param {{ input?: number, share?: number, fixed?: boolean, draw: (room: Room) => ReactNode }} props
 */
export const AnnotatedSets = ({ input = 0, share = 1, fixed = true, draw }) =>
  h(Variable, { side: "inputs", variable: input, fixed, annotation: { share, draw } });
