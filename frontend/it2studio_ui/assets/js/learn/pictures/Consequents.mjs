// @ts-check
import { clamp, middle, span } from "../../core/numbers.mjs";
import { own } from "../../core/objects.mjs";
import { Fragment, h } from "../../core/react.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { conditionsText, consequentText, kindOf, namesOf } from "../../rules/consequents.mjs";
import Footprint from "../../sets/Footprint.mjs";
import { Beam, useExplanation } from "./beam.mjs";
import { Drawing, intervalText, label, NARROW, numberText, Picture, withUnit } from "./drawing.mjs";

/** @import { Fired } from "./beam.mjs" */
/** @import { Given, Json, Scale, Size } from "./drawing.mjs" */

const OUTPUT_ROW = 100;
const MOST_ROWS = 5;
/** @type {Json} */
const KINDS = { set: "a set", number: "a number", interval: "an interval", line: "a line" };

/** An interval on the axis at `height`, with its text `drop` below. @type {(ends: number[], text: string, x: Scale, height: number, drop?: number) => unknown} */
function bar(ends, text, x, height, drop = -18) {
  const [from, to] = ends.map(x.pinned);
  const reach = 4 * text.length;
  const centre = clamp(middle([from, to]), x.pixels[0] + reach, x.pixels[1] - reach);
  return h(
    Fragment,
    null,
    h("path", { className: "level thick", d: `M${from} ${height}H${to}` }),
    label(text, centre, height + drop, { textAnchor: "middle" }),
  );
}

/**
 * One rule's consequent. The set that it named at `first` stays, faintly, if it has been replaced.
 * A type-2 set's centroid is for the learner to find.
 * @param {{ load: Fired, design: Json, first?: Json, isDone: boolean, x: Scale, y: Scale, target: number[] }} props
 */
function Row({ load: { rule, firing, consequent }, design, first, isDone, x, y, target }) {
  const [output] = design.outputs;
  const [given, before] = [design, first].map((of) =>
    own(of?.rules[rule]?.then ?? {}, output.name),
  );
  const kind = span(x.pixels) > NARROW && KINDS[kindOf(given)];
  const isSet = kindOf(given) === "set";
  const index = namesOf(output.sets ?? []).indexOf(isSet ? given : before);
  const at = x.pinned(middle(consequent));
  const bend = middle([y(0), target[1]]);
  const sentence = `${conditionsText(design.rules[rule])}, then ${consequentText(given, 4)}`;
  return h(
    "g",
    { style: index < 0 ? undefined : setColour(index), ...part(`rule ${rule + 1}`, "rules") },
    h("path", {
      className: "pull",
      strokeWidth: 22 * middle(firing),
      d: `M${at} ${y(0)}C${at} ${bend} ${target[0]} ${bend} ${target.join(" ")}`,
      ...part("firing"),
    }),
    h("path", { className: "baseline", d: `M${x.pixels[0]} ${y(0)}H${x.pixels[1]}` }),
    index >= 0 &&
      h(Footprint, {
        set: output.sets[index],
        of: output.name,
        index,
        x,
        y,
        className: !isSet && "dimmed",
      }),
    label(sentence, x.pixels[0], y(1) - 12, { className: "plain" }),
    label(`${kind ? `${kind}, ` : ""}fires ${intervalText(firing)}`, x.pixels[1], y(1) - 12, {
      className: "soft",
      textAnchor: "end",
    }),
    h(
      "g",
      part(`consequent ${rule + 1}`, isSet && "centroid"),
      isSet && !isDone && consequent[0] < consequent[1]
        ? label("centroid [?, ?]", Math.min(at, x.pixels[1] - 60), y(0) - 18, {
            textAnchor: "middle",
          })
        : bar(
            consequent,
            `${isSet ? "centroid " : ""}${intervalText(consequent, numberText)}`,
            x,
            y(0),
          ),
    ),
  );
}

/** The strongest rules' consequents on the output's axis, and the output that blends them. @param {Given} props */
export default function Consequents({ step, isDone, withheld }) {
  const explanation = useExplanation();
  function draw(/** @type {Size} */ { width, height }) {
    if (!explanation) return null;
    const { asked, left, right, output: value } = explanation;
    const [output] = asked.design.outputs;
    /** @type {Fired[]} */
    const loads = explanation.rules
      .slice(0, MOST_ROWS)
      .sort((/** @type {Fired} */ a, /** @type {Fired} */ b) => a.rule - b.rule);
    const x = linear(output.range, [14, width - 14]);
    const pitch = (height - OUTPUT_ROW) / loads.length;
    const base = height - 46;
    const target = [x.pinned(value ?? output.range[0]), base];
    const ends = [left ?? value, right ?? value];
    const interval =
      left === right
        ? ""
        : `, ${width < NARROW ? "in" : "the middle of"} ${intervalText(ends, numberText)}`;
    const text = `${withUnit(value, output)}${interval}`;
    return h(
      Fragment,
      null,
      loads.map((load, row) => {
        const y = linear([0, 1], [(row + 1) * pitch - 4, row * pitch + 32]);
        return h(Row, {
          key: load.rule,
          load,
          design: asked.design,
          first: step.design,
          isDone,
          x,
          y,
          target,
        });
      }),
      h(Beam, { x, y: linear([0, 1], [base, base - 1]), yTicks: [] }),
      value !== null &&
        h(
          "g",
          part("output", "interval"),
          bar(ends, `${output.name} ${withheld ? "?" : text}`, x, base, 34),
          h("circle", { className: "dot", cx: target[0], cy: base, r: 8 }),
        ),
    );
  }
  const title = "What the rules give, and their blend";
  return h(Picture, { title, className: "consequents" }, h(Drawing, { title, draw }));
}
