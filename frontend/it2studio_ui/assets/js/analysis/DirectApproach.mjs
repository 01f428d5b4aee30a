// @ts-check
// The direct approach's part of the reduction stepper: the sign of each D gives the switch point.
import { classes, h } from "../core/react.mjs";
import { figure } from "./math.mjs";

const EACH_SIDE = 3;

/**
 * D for each rule or sample, from left to right. Of many, those around the change of sign.
 * @param {object} props
 * @param {{items: number[], values: number[], derivatives: number[]}} props.end
 * @param {number} props.switchPoint
 * @param {boolean} props.isLeft
 * @param {string} props.noun
 */
export default function DirectApproach({ end, switchPoint, isLeft, noun }) {
  const all = end.items.map((item, at) => ({ item, y: end.values[at], d: end.derivatives[at] }));
  const from = Math.max(Math.min(switchPoint - EACH_SIDE, all.length - 2 * EACH_SIDE), 0);
  const shown = (isLeft ? all : all.reverse()).slice(from, from + 2 * EACH_SIDE);
  /** @type {(title: string, text: (each: typeof all[0]) => string | number) => any} */
  const row = (title, text) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, title),
      shown.map((each, at) =>
        h("td", { key: at, className: classes(from + at < switchPoint && "before") }, text(each)),
      ),
    );
  return h(
    "table",
    { className: "reduction-table derivatives" },
    shown.length < all.length &&
      h("caption", null, `The ${shown.length} of ${all.length} nearest to the switch point`),
    h(
      "tbody",
      null,
      row(noun, ({ item }) => item + 1),
      row("y", ({ y }) => figure(y)),
      row("D", ({ d }) => figure(d)),
    ),
  );
}
