// @ts-check
// What the loop gives the design, and what it makes of the design's outputs.
import Choice from "../controls/Choice.mjs";
import { fieldsOver, Group } from "../controls/fields.mjs";
import { h } from "../core/react.mjs";
import { proposing } from "./fields.mjs";

/** @typedef {Record<string, any>} Json */

/** Each signal's name, and the stem of its gain and its offset. @type {Record<string, string[]>} */
export const SIGNALS = {
  error: ["Error", "error"],
  rate: ["Rate", "rate"],
  integral: ["Error integral", "error_integral"],
  acceleration: ["Acceleration", "acceleration"],
};
const TERMS = { proportional: "Kp", integral: "Ki", derivative: "Kd" };

/**
 * What each input takes, as `Loop.signals` has it.
 * @param {Json} design
 * @returns {string[]}
 */
export function signalsOf({ inputs, control: { loop } }) {
  const usual = loop.error_input && inputs.length > 1 ? ["rate", "error"] : ["error", "rate"];
  const third = loop.kind === "pi" ? "acceleration" : "integral";
  return [...new Set([...(loop.inputs ?? []), ...usual, third])].slice(0, inputs.length);
}

/**
 * A first schedule: the ordinary PID's gains, each moved by the output that is named like it.
 * @param {Json} design
 */
export function firstSchedule({ outputs, control: { pid = {} } }) {
  /** @type {string[]} */
  const names = outputs.map((/** @type {Json} */ { name }) => name);
  /** @param {string} symbol */
  const named = (symbol) => names.find((name) => RegExp(`k_?${symbol[1]}$`, "i").test(name));
  const gains = Object.entries(TERMS).map(([term, symbol]) => [
    term,
    { base: { proportional: 1, ...pid }[term] ?? 0, output: named(symbol) },
  ]);
  const schedule = Object.fromEntries(gains);
  if (!Object.values(TERMS).some(named)) schedule.proportional.output = names[0];
  return schedule;
}

/** @param {{ design: Json }} props */
export function Inputs({ design }) {
  const signals = signalsOf(design);
  const set = proposing(["loop"], "Change the loop");
  const { number } = fieldsOver(design.control.loop, set);
  /** @type {(signal: string, index: number) => unknown} */
  const line = (signal, index) =>
    h(
      "div",
      { key: index, className: "field-pair" },
      h(Choice, {
        caption: `${design.inputs[index].name} takes the`,
        value: signal,
        options: Object.entries(SIGNALS).map(([key, [title]]) => [key, title]),
        // An input that had this signal gets the other's in exchange.
        onChoose: (/** @type {string} */ chosen) =>
          set(
            "inputs",
            signals.map((each) => (each === chosen ? signal : each)).with(index, chosen),
          ),
      }),
      number(`${SIGNALS[signal][1]}_gain`, `${SIGNALS[signal][0]} gain`, "1"),
    );
  return h(Group, { title: "Into the design" }, signals.map(line));
}

/** @param {{ design: Json }} props */
export function Schedule({ design }) {
  const outputs = design.outputs.map((/** @type {Json} */ { name }) => [name, name]);
  /** @param {string[]} names */
  function line([term, symbol]) {
    const gain = design.control.loop.schedule[term] ?? {};
    const set = proposing(["loop", "schedule", term], "Change the schedule");
    const { choice, number } = fieldsOver(gain, (key, value) =>
      set(key, value === "" ? undefined : value),
    );
    return h(
      "div",
      { key: term, className: "field-trio" },
      number("base", `${symbol} base`, "0"),
      number("scale", `${symbol} scale`, "1", { disabled: !gain.output }),
      choice("output", `${symbol} output`, [["", "None: fixed"], ...outputs]),
    );
  }
  return h(
    Group,
    { title: "Out of the design" },
    Object.entries(TERMS).map(line),
    h(
      "p",
      { className: "why" },
      "Each gain is base + scale × output. Control = Kp e + ∫Ki e dt + Kd × the rate.",
    ),
  );
}
