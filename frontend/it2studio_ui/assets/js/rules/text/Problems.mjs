// @ts-check
import { h } from "../../core/react.mjs";

/** @typedef {import("./applying.mjs").Problem} Problem */

/** @param {Problem[]} alike */
function linesOf(alike) {
  const lines = [...new Set(alike.map(({ line }) => line))];
  if (lines.length === 1) return `Line ${lines[0]}`;
  return `Lines ${lines.slice(0, 3).join(", ")}${lines.length > 3 ? ", …" : ""}`;
}

/**
 * The text's faults. One that stands in several places is told, and mended, once for all.
 * @param {object} props
 * @param {Problem[]} props.problems
 * @param {boolean} props.stale Whether the text has changed since, so that the places are wrong.
 * @param {(problem: Problem) => void} props.onShow
 * @param {(alike: Problem[]) => void} props.onMend
 */
export default function Problems({ problems, stale, onShow, onMend }) {
  /** @type {(text: string, onClick: () => void) => unknown} */
  const button = (text, onClick) =>
    h(
      "button",
      { type: "button", className: "text-link", onClick: () => stale || onClick() },
      text,
    );
  const groups = [...Map.groupBy(problems, ({ message }) => message)];
  return h(
    "ul",
    {
      className: "text-problems scrolls",
      "aria-label": "Errors in the text",
      "aria-live": "polite",
    },
    groups.map(([message, alike]) =>
      h(
        "li",
        { key: message },
        button(linesOf(alike), () => onShow(alike[0])),
        `: ${message} `,
        alike[0].replacement !== null && button(`Use ${alike[0].replacement}`, () => onMend(alike)),
      ),
    ),
  );
}
