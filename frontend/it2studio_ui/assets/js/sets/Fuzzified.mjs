// @ts-check
import { ends } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { part } from "../plots/parts.mjs";
import { pathThrough } from "../plots/scale.mjs";
import { bellCurve } from "./curves.mjs";

/** @import { Scale } from "./dragging.mjs" */

/**
 * Each set's grade interval at the input's value, and the fuzzy number of a noisy input.
 * @param {{ input: number, noise?: number | number[], x: Scale, y: Scale }} props
 */
export default function Fuzzified({ input, noise, x, y }) {
  // As text, so that a reply with the same grades draws nothing again.
  const text = useSession((state) => JSON.stringify(state.inference?.grades[input] ?? []));
  const sets = useSession((state) => state.committed.inputs[input]?.sets);
  const value = useSession((state) => state.point[input]);
  /** @type {number[][]} */
  const grades = JSON.parse(text);
  const at = x.pinned(value);
  const outline = (/** @type {number} */ sigma) =>
    pathThrough(
      Array.from({ length: 41 }, (_, step) => [
        x.pinned(value + (step / 20 - 1) * 3.5 * sigma),
        y(bellCurve((step / 20 - 1) * 3.5, 1)),
      ]),
    );
  return h(
    "g",
    { className: "fuzzified" },
    noise &&
      h("path", {
        className: "fuzzy-number",
        d: ends(noise).map(outline).join(""),
        ...part("bell"),
      }),
    grades.map(
      ([lower, upper], index) =>
        upper > 0.004 &&
        at === x(value) &&
        h("path", {
          key: index,
          className: "grade",
          style: setColour(index),
          ...part("grade", sets?.[index]?.name),
          d: `M${at} ${y(lower)}V${y(upper)}`,
        }),
    ),
  );
}
