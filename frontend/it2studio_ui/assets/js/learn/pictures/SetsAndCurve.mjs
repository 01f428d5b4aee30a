// @ts-check
import { clamp, span } from "../../core/numbers.mjs";
import { own } from "../../core/objects.mjs";
import { h } from "../../core/react.mjs";
import { part } from "../../plots/parts.mjs";
import { centreOf } from "../../sets/shapes.mjs";
import { ruleColour } from "./beam.mjs";
import { OutputCurve, outputScale, useFirstSlice, useSlice } from "./curve.mjs";
import { AnnotatedSets, label, Picture } from "./drawing.mjs";

/** @import { Given, Json, Room, Scale } from "./drawing.mjs" */

/** Each rule that ends in a number, as a level under its set's peak. @param {{ design: Json, x: Scale, y: Scale }} props */
function Levels({ design, x, y }) {
  const [[input], [output]] = [design.inputs, design.outputs];
  const reach = span(x.pixels) / 16;
  return design.rules.map((/** @type {Json} */ rule, /** @type {number} */ index) => {
    const set = input.sets.find(
      (/** @type {Json} */ { name }) => name === own(rule.if, input.name),
    );
    const level = own(rule.then, output.name);
    if (!set || typeof level !== "number") return null;
    const at = clamp(x(centreOf(set)), x.pixels[0] + reach, x.pixels[1] - reach);
    const height = y.pinned(level);
    return h(
      "g",
      { key: index, style: ruleColour(design, index), ...part(`rule ${index + 1}`, "rules") },
      h("path", { className: "level", d: `M${at - reach} ${height}h${2 * reach}` }),
      label(
        `Rule ${index + 1}`,
        Math.max(at - 50, x.pixels[0]),
        height + (height > y.pixels[0] - 26 ? -15 : 16),
      ),
    );
  });
}

/** The first input's sets, over the output that their rules make. @param {Given} props */
export default function SetsAndCurve({ step }) {
  const [slice, first] = [useSlice(), useFirstSlice(step)];
  function draw(/** @type {Room} */ { x, y: above, size }) {
    if (!slice) return null;
    const y = outputScale(slice, [size.height - 38, above(0) + 44]);
    return h(OutputCurve, { slice, first, x, y }, h(Levels, { design: slice.design, x, y }));
  }
  return h(
    Picture,
    { title: "Each rule has its stretch of the curve", className: "still" },
    h(AnnotatedSets, { share: 0.35, draw }),
  );
}
