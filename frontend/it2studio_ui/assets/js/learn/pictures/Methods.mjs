// @ts-check
import { middle } from "../../core/numbers.mjs";
import { classes, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { methodNamed, methodOf } from "../../rules/methods.mjs";
import {
  Beam,
  beamScale,
  Load,
  loadsOf,
  Pivot,
  raisedIn,
  spaced,
  tallestOf,
  useExplanation,
  Weight,
} from "./beam.mjs";
import { Drawing, label, NARROW, numberText, Picture } from "./drawing.mjs";

/** @import { Fired } from "./beam.mjs" */
/** @import { Given, Json, Scale, Size } from "./drawing.mjs" */
/** @typedef {{ name: string, word: string, value: number?, colour: number, weigh: (load: Fired) => number }} Balance */
/** @typedef {{ method: string, how: string, balances: Balance[] }} Way */

/** The averages that each method takes, from centre-of-sets' explanation. @type {(explanation: Json) => Way[]} */
function waysOf(explanation) {
  const ends = ["left", "right"].map((side, end) => ({
    name: `${side} end`,
    word: side,
    value: explanation[side],
    colour: end,
    weigh: (/** @type {Fired} */ { rule, firing }) =>
      firing[Number(raisedIn(explanation, end).includes(rule))],
  }));
  const bounds = ["lower", "upper"].map((name, bound) => ({
    name: `${name} system`,
    word: name,
    value: explanation.sums?.[bound].average ?? null,
    colour: 2 + bound,
    weigh: (/** @type {Fired} */ { firing }) => firing[bound],
  }));
  return [
    { method: "center_of_sets", how: "midway between the two ends", balances: ends },
    { method: "nie_tan", how: "every weight halfway up", balances: [] },
    { method: "bmm", how: "a mix of two averages", balances: bounds },
  ];
}

/**
 * @param {Way & { loads: Fired[], output?: number?, isChosen: boolean, x: Scale, top: number, size: Size }} props
 */
function Row({ method, how, balances, loads, output, isChosen, x, top, size }) {
  const { title } = methodNamed(method);
  const isNarrow = size.width < NARROW;
  const y = linear([0, tallestOf(loads)], [top + size.height - 56, top + 52]);
  const known = balances.filter(({ value }) => value !== null);
  const isInOrder = Number(known[0]?.value) <= Number(known[1]?.value);
  const weights = (/** @type {Fired} */ load) =>
    balances.length
      ? balances.map(({ name, colour, weigh }, key) => {
          const weight = weigh(load);
          const look = { style: setColour(colour), aside: 14 * key - 7, ...part(name) };
          return h(Weight, { key, weight, y, isRaised: weight === load.firing[1], ...look });
        })
      : h(Weight, { weight: middle(load.firing), y, isRaised: false });
  const pivot = (/** @type {Balance} */ { name, word, value, colour }, /** @type {number} */ key) =>
    h(Pivot, {
      ...{ key, value: Number(value), x, y, style: setColour(colour), ...part(name) },
      ...{ drop: 2, side: isInOrder === !key ? -1 : 1 },
      text: isNarrow ? numberText(value, 3) : `${word} ${numberText(value)}`,
    });
  const result = output === undefined ? "?" : numberText(output);
  return h(
    "g",
    part(title, method),
    h("rect", {
      className: classes("card", isChosen && "chosen"),
      ...{ x: 1, y: top + 1, width: size.width - 2, height: size.height - 8, rx: 8 },
    }),
    label(isNarrow ? title : `${title}: ${how}`, 12, top + 16, { className: "plain" }),
    label(result, size.width - 12, top + 16, { className: "large", textAnchor: "end" }),
    h(Beam, { x, y, xTicks: [], yTicks: [] }),
    known.map(pivot),
    spaced(loads.map((load) => h(Load, { key: load.rule, load, x, y }, weights(load)))),
    typeof output === "number" &&
      h(
        "g",
        part("output"),
        h("path", { className: "stroke", d: `M${x.pinned(output)} ${y(0)}v26` }),
        h("circle", { className: "dot", cx: x.pinned(output), cy: y(0), r: 7 }),
        label(isNarrow ? "output" : `output ${result}`, x.pinned(output), y(0) + 35, {
          textAnchor: "middle",
        }),
      ),
  );
}

/** A beam for each output method. While a prediction is open, only the design's own gives its output. @param {Given} props */
export default function Methods({ step, isDone }) {
  const design = useSession((state) => state.design);
  const explanation = useExplanation("center_of_sets");
  function draw(/** @type {Size} */ { width, height }) {
    if (!explanation) return null;
    const x = beamScale(design.outputs[0].range, [30, width - 12]);
    const size = { width, height: height / 3 };
    return waysOf(explanation).map((way, row) => {
      const isChosen = way.method === methodOf(design).name;
      const output =
        isDone || isChosen || !step.predict ? explanation.methods[way.method] : undefined;
      const place = { x, size, top: row * size.height };
      return h(Row, { key: row, ...way, loads: loadsOf(explanation), output, isChosen, ...place });
    });
  }
  const title = "The same firings, weighed in three ways";
  return h(Picture, { title, className: "tall" }, h(Drawing, { title, draw }));
}
