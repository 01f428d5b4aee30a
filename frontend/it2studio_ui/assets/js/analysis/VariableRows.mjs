// @ts-check
import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import Icon from "../controls/Icon.mjs";
import IconButton from "../controls/IconButton.mjs";
import NameList from "../controls/NameList.mjs";
import NumberField from "../controls/NumberField.mjs";
import { classes, Fragment, h, Mantine } from "../core/react.mjs";

/**
 * @typedef {object} Answer What is asked of a variable. `noise` and `effect` are asked if present.
 * @property {string} name
 * @property {number[]} range
 * @property {string} unit
 * @property {string} [noise]
 * @property {string} [effect]
 *
 * @typedef {{ path: string, message: string }} Problem
 * @typedef {(path: [string, ...(string | number)[]], value: unknown) => void} Setter
 */

const NOISES = [
  ["low", "Hardly"],
  ["high", "Very"],
  ["changing", "It varies"],
];
const EFFECTS = [
  ["raises", "Rises"],
  ["lowers", "Falls"],
];
const MOST_INPUTS = 24;

/** The faults that a refused or failed call names. @type {(error: any) => Problem[]} */
export const problemsOf = (error) =>
  error.body?.problems?.length ? error.body.problems : [{ path: "", message: error.message }];

/**
 * The click that sends a form. A refused text is not among the answers, so while there is one
 * the click goes back to it.
 * @type {(send: () => unknown) => (click: import("react").MouseEvent) => void}
 */
export const unlessRefused = (send) => (click) => {
  const refused = click.currentTarget.closest(".guide")?.querySelector('[aria-invalid="true"]');
  if (refused instanceof HTMLElement) refused.focus();
  else send();
};

/** @param {Problem[]} problems */
const shown = (problems) =>
  problems.map(({ message }) =>
    h("span", { key: message, className: "field-problem", role: "alert" }, message),
  );

/**
 * @param {{ title: string, answer: Answer, set: Setter, problems: Problem[], first: boolean,
 *   onRemove?: false | (() => void) }} props
 */
function VariableRow({ title, answer, set, problems, onRemove, first }) {
  /** @type {(caption: string, label: string) => object} */
  const named = (caption, label) => ({
    caption: first ? caption : undefined,
    label: `${title} ${label}`,
  });
  /** @type {(caption: string, key: "name" | "unit") => unknown} */
  const text = (caption, key) =>
    h(Field, {
      ...named(caption, key),
      value: answer[key],
      onCommit: (/** @type {string} */ typed) => set([key], typed.trim()),
    });
  /** @type {(caption: string, key: "noise" | "effect", options: string[][]) => unknown} */
  const choice = (caption, key, options) =>
    answer[key] &&
    h(Choice, {
      ...named(caption, key),
      value: answer[key],
      options,
      onChoose: (/** @type {string} */ chosen) => set([key], chosen),
    });
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: classes("guide-row", first && "captioned") },
      text("Name", "name"),
      ["From", "To"].map((caption, end) =>
        h(NumberField, {
          key: caption,
          ...named(caption, caption.toLowerCase()),
          value: answer.range[end],
          onCommit: (/** @type {number} */ value) => set(["range", end], value),
        }),
      ),
      text("Unit", "unit"),
      choice("How noisy?", "noise", NOISES),
      choice("As it grows, the output", "effect", EFFECTS),
      onRemove &&
        h(IconButton, { icon: "close", label: `Remove ${title.toLowerCase()}`, onClick: onRemove }),
    ),
    shown(problems),
  );
}

/** @param {{ target: string, names: string[], set: Setter }} props */
function Classes({ target, names, set }) {
  /** @type {(index: number, name: string) => void} */
  function onRename(index, name) {
    if (!name) throw new Error("Give it a name.");
    if (names.includes(name)) throw new Error("Another class has this name.");
    set(["classes", index], name);
  }
  return h(
    "div",
    { className: "new-classes" },
    h(Field, {
      caption: "Name of the label",
      value: target,
      onCommit: (/** @type {string} */ name) => set(["output", "name"], name.trim()),
    }),
    h(
      "div",
      { className: "stack" },
      h("span", { className: "caption" }, "Its classes"),
      h(NameList, {
        names,
        noun: "class",
        title: "Classes",
        onRename,
        onAdd: (name) => onRename(names.length, name),
        onRemove: (index) => set(["classes", index], undefined),
      }),
    ),
  );
}

/**
 * A new design's inputs and its output or classes, each with its problems. Other problems stand at the end.
 * @param {{ answers: { inputs: Answer[], output: Answer, classes?: string[] }, set: Setter,
 *   problems: Problem[], newInput: (name: string) => Answer }} props
 */
export default function VariableRows({ answers, set, problems, newInput }) {
  const { inputs, output, classes } = answers;
  /** @param {string} start */
  const about = (start) => problems.filter(({ path }) => path.startsWith(start));
  function addInput() {
    let number = inputs.length + 1;
    while (inputs.some(({ name }) => name === `input ${number}`)) number += 1;
    set(["inputs"], [...inputs, newInput(`input ${number}`)]);
  }
  return h(
    Fragment,
    null,
    h("h3", null, "What goes in?"),
    inputs.map((answer, index) =>
      h(VariableRow, {
        key: index,
        title: `Input ${index + 1}`,
        first: index === 0,
        answer,
        set: (path, value) => set(["inputs", index, ...path], value),
        problems: about(`inputs[${index}]`),
        onRemove: inputs.length > 1 && (() => set(["inputs", index], undefined)),
      }),
    ),
    inputs.length < MOST_INPUTS &&
      h(
        "div",
        null,
        h(
          Mantine.Button,
          {
            variant: "subtle",
            size: "compact-xs",
            leftSection: h(Icon, { name: "plus" }),
            onClick: addInput,
          },
          "Another input",
        ),
      ),
    h("h3", null, "What comes out?"),
    classes && h(Classes, { target: output.name, names: classes, set }),
    classes
      ? shown(about("output"))
      : h(VariableRow, {
          title: "Output",
          first: true,
          answer: output,
          set: (path, value) => set(["output", ...path], value),
          problems: about("output"),
        }),
    shown(problems.filter(({ path }) => !/^(inputs\[|output)/.test(path))),
  );
}
