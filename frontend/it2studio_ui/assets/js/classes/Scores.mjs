// @ts-check
import { classes as classNames, h } from "../core/react.mjs";
import { classColour } from "./colours.mjs";

/** @typedef {(number | null)[]} Values */

const DECIMALS = 3;
/** More classes than this scroll, so the highest come first. */
export const MOST_IN_ORDER = 5;

/** @param {number} score */
export const scoreText = (score) => Math.max(score, 0).toFixed(DECIMALS);

/**
 * Each class's score and interval, as numbers and as a bar. The values are missing until the first
 * answer. With `onChoose` the names are buttons, of which the `chosen` one is pressed.
 * @param {{ names: string[], scores?: Values, left?: Values, right?: Values, winner: number | null,
 *   chosen?: number, onChoose?: (index: number) => void }} props
 */
export default function Scores({ names, scores, left = [], right = [], winner, chosen, onChoose }) {
  // A weighted sum is not held below 1.
  const most = Math.max(1, ...[...(scores ?? []), ...right].map(Number));
  const percent = (/** @type {number} */ value) => `${(100 * Math.max(value, 0)) / most}%`;

  /** @type {(index: number) => import("react").ReactNode} */
  function row(index) {
    const name = names[index];
    const score = scores?.[index] ?? null;
    const [low, high] = [left, right].map((ends) => ends[index] ?? score ?? 0);
    const button = {
      type: "button",
      "aria-pressed": index === chosen,
      onClick: () => onChoose?.(index),
    };
    return h(
      "div",
      { key: index, className: classNames(index === winner && "wins"), style: classColour(index) },
      h(onChoose ? "button" : "span", { className: "class-name", ...(onChoose && button) }, name),
      h(
        "span",
        { className: "score-bar", "aria-hidden": true },
        score !== null && h("i", { style: { left: percent(low), width: percent(high - low) } }),
        score !== null && h("b", { style: { left: percent(score) } }),
      ),
      h(
        "output",
        {
          "aria-label": `Score of ${name}`,
          "aria-live": "off",
          "data-testid": index === 0 && !onChoose ? "crisp-output" : undefined,
        },
        score !== null ? scoreText(score) : scores ? "none" : "…",
      ),
      h("span", { className: "aside" }, low !== high && `[${scoreText(low)}, ${scoreText(high)}]`),
    );
  }
  const order = [...names.keys()];
  if (names.length > MOST_IN_ORDER) order.sort((a, b) => (scores?.[b] ?? 0) - (scores?.[a] ?? 0));
  return h("div", { className: "scores" }, order.map(row));
}
