// @ts-check
import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import { call, patiently } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { h, Mantine, useEffect, useEffectEvent, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { linear } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import { RULE_TYPES } from "../rules/RuleType.mjs";
import Footprint from "../sets/Footprint.mjs";
import { SET_COUNTS, SHAPES } from "../sets/shapeChoices.mjs";
import VariableRows, { problemsOf, unlessRefused } from "./VariableRows.mjs";

/** @param {string} name */
const newInput = (name) => ({ name, range: [-1, 1], unit: "", effect: "raises" });

const START = {
  name: "My design",
  inputs: [newInput("e"), newInput("de")],
  output: { name: "u", range: [-1, 1], unit: "" },
  sets: 5,
  shape: SHAPES[0][0],
  names: "signed",
  blur: 0,
  rule_type: "sugeno",
  table: "diagonal",
};
/** @param {string} name */
const newFeature = (name) => ({ name, range: [0, 10], unit: "" });

const CLASSIFIER = {
  ...START,
  name: "My classifier",
  inputs: [newFeature("length"), newFeature("width")],
  output: { name: "size", range: [0, 1], unit: "" },
  classes: ["small", "large"],
  sets: 3,
  names: "graded",
  blur: 0.3,
};
const SCHEMES = [
  ["signed", "NB to PB"],
  ["graded", "Low to high"],
  ["numbered", "S1, S2, …"],
];
const TABLES = [
  ["diagonal", "Diagonal"],
  ["neutral", "All in the middle"],
  ["none", "No rules"],
];

/** @param {{ variable?: { range: number[], sets: { name: string }[] } }} props */
function Preview({ variable }) {
  const [ref, { width, height }] = /** @type {any} */ (useSize());
  const drawn = () => {
    const [x, y] = [linear(variable?.range, [0, width]), linear([0, 1], [height - 1, 2])];
    return variable?.sets.map((set, index) => h(Footprint, { key: index, set, index, x, y }));
  };
  return h(
    "div",
    { className: "blank-preview", role: "img", "aria-label": "The first input's sets" },
    h("div", { ref }, variable && width > 0 && h("svg", { width, height }, drawn())),
    h(
      "div",
      { className: "row aside" },
      variable?.sets.map(({ name }) => h("span", { key: name }, name)),
    ),
  );
}

/**
 * Evenly spread sets and a plain table of rules, as the user chooses them.
 * @param {{ onDesign: (design: object) => void, classifies?: boolean }} props
 */
export default function BlankStart({ onDesign, classifies = false }) {
  const [choices, setChoices] = useState(classifies ? CLASSIFIER : START);
  // The click that leaves a field also changes the choices, so it must wait for their design.
  const [accepted, setAccepted] = useState(/** @type {object | null} */ (null));
  const { reply, error, waiting } = useReply(
    () => patiently(() => call("POST", "/blank", choices)),
    [choices],
  );
  const isReady = accepted === choices && !waiting && !error;
  const finish = useEffectEvent(() => onDesign(reply.design));
  useEffect(() => {
    if (isReady) finish();
  }, [isReady]);

  /** @type {import("./VariableRows.mjs").Setter} */
  const set = (path, value) => setChoices((before) => withValue(before, path, value));
  /** @type {(caption: string, key: keyof typeof START, options: unknown[][]) => unknown} */
  const choice = (caption, key, options) =>
    h(Choice, {
      caption,
      value: choices[key],
      options,
      onChoose: (/** @type {unknown} */ value) => set([key], value),
    });
  return h(
    "div",
    { className: "stack guide blank-start" },
    h(
      "div",
      { className: "blank-choices" },
      choice(
        "Sets per variable",
        "sets",
        SET_COUNTS.map((count) => [count, count]),
      ),
      choice("Shape of the sets", "shape", SHAPES),
      choice("Names of the sets", "names", SCHEMES),
      choice(
        "Rule table",
        "table",
        classifies ? TABLES.with(1, ["neutral", "To fill in"]) : TABLES,
      ),
    ),
    h(Preview, { variable: reply?.design.inputs[0] }),
    h(
      "div",
      { className: "row wraps blank-kinds" },
      !classifies &&
        h(Mantine.SegmentedControl, {
          "aria-label": "Type of the new rules",
          data: RULE_TYPES,
          value: choices.rule_type,
          onChange: (/** @type {string} */ type) => set(["rule_type"], type),
        }),
      h(
        "div",
        { className: "row grow" },
        h("span", { className: "caption" }, "Blur"),
        h(Mantine.Slider, {
          className: "grow",
          size: "sm",
          thumbLabel: "Blur of the new sets",
          label: null,
          value: Math.round(100 * choices.blur),
          onChange: (/** @type {number} */ percent) => set(["blur"], percent / 100),
        }),
        h(
          "span",
          { className: "aside blur-amount" },
          choices.blur ? `Type-2, ${Math.round(100 * choices.blur)}%` : "Type-1",
        ),
      ),
    ),
    h(
      "p",
      { className: "why" },
      classifies
        ? "Each rule names a class. Blurred sets let the classifier say where it is undecided."
        : "Sugeno rules are recommended: each gives a number, which is easy to tune. Mamdani rules name a set.",
    ),
    h(VariableRows, {
      answers: choices,
      set,
      newInput: classifies ? newFeature : newInput,
      problems: error ? problemsOf(error) : [],
    }),
    h(
      "div",
      { className: "row bottom guide-actions" },
      h(Field, {
        className: "grow",
        caption: "Name of the design",
        value: choices.name,
        onCommit: (/** @type {string} */ name) => set(["name"], name.trim()),
      }),
      h(
        Mantine.Button,
        {
          loading: accepted === choices && waiting,
          disabled: Boolean(error),
          onClick: unlessRefused(() => setAccepted(choices)),
        },
        reply ? `Create with ${counted(reply.design.rules.length, "rule")}` : "Create",
      ),
    ),
  );
}
