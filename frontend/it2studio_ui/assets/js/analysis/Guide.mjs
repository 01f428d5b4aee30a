import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import Icon from "../controls/Icon.mjs";
import IconButton from "../controls/IconButton.mjs";
import NumberField from "../controls/NumberField.mjs";
import { call } from "../core/api.mjs";
import { withValue } from "../core/objects.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";

const variable = (name, low, high, more) => ({ name, range: [low, high], unit: "", ...more });
const input = (name, low, high, more) =>
  variable(name, low, high, { noise: "low", effect: "raises", ...more });

// Each purpose's title, and answers to start from.
const PURPOSES = {
  control: [
    "Control something",
    {
      name: "My controller",
      inputs: [input("error", -1, 1), input("change of error", -1, 1)],
      output: variable("action", -1, 1),
    },
  ],
  model: [
    "Predict a quantity",
    {
      name: "My model",
      inputs: [input("x1", 0, 1), input("x2", 0, 1)],
      output: variable("y", 0, 1),
    },
  ],
  decision: [
    "Rate or decide",
    {
      name: "My rating",
      inputs: [input("quality", 0, 10), input("cost", 0, 10, { effect: "lowers" })],
      output: variable("score", 0, 100),
    },
  ],
};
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

function VariableRow({ title, answer, set, problems, onRemove, first }) {
  const named = (caption, label) => ({
    caption: first ? caption : undefined,
    label: `${title} ${label}`,
  });
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: "guide-row" },
      h(Field, {
        ...named("Name", "name"),
        value: answer.name,
        onCommit: (name) => set(["name"], name.trim()),
      }),
      ["From", "To"].map((caption, end) =>
        h(NumberField, {
          key: caption,
          ...named(caption, caption.toLowerCase()),
          value: answer.range[end],
          onCommit: (value) => set(["range", end], value),
        }),
      ),
      h(Field, {
        ...named("Unit", "unit"),
        value: answer.unit,
        onCommit: (unit) => set(["unit"], unit.trim()),
      }),
      answer.noise &&
        h(Choice, {
          ...named("How noisy?", "noise"),
          value: answer.noise,
          options: NOISES,
          onChoose: (noise) => set(["noise"], noise),
        }),
      answer.noise &&
        h(Choice, {
          ...named("As it grows, the output", "effect"),
          value: answer.effect,
          options: EFFECTS,
          onChoose: (effect) => set(["effect"], effect),
        }),
      onRemove &&
        h(IconButton, { icon: "close", label: `Remove ${title.toLowerCase()}`, onClick: onRemove }),
    ),
    problems.map(({ message }) =>
      h("span", { key: message, className: "field-problem", role: "alert" }, message),
    ),
  );
}

function Questions({ answers, setAnswers, onProposal }) {
  const [problems, setProblems] = useState([]);
  const set = (prefix) => (path, value) =>
    setAnswers((before) => ({ ...withValue(before, [...prefix, ...path], value), touched: true }));
  const about = (path) => problems.filter((problem) => problem.path.startsWith(path));
  const choosePurpose = (purpose) =>
    setAnswers((before) => ({ ...(before.touched ? before : PURPOSES[purpose][1]), purpose }));
  const propose = () =>
    call("POST", "/guide", withValue(answers, ["touched"], undefined)).then(onProposal, (error) =>
      setProblems(
        error.body?.problems?.length ? error.body.problems : [{ path: "", message: error.message }],
      ),
    );
  const { inputs } = answers;
  const addInput = () =>
    set(["inputs"])([], [...inputs, input(`input ${inputs.length + 1}`, 0, 1)]);
  return h(
    Fragment,
    null,
    h("h3", null, "What is it for?"),
    h(
      "div",
      { className: "row bottom wraps" },
      h(Mantine.SegmentedControl, {
        "aria-label": "Purpose",
        data: Object.entries(PURPOSES).map(([value, [label]]) => ({ value, label })),
        value: answers.purpose,
        onChange: choosePurpose,
      }),
      h(Field, {
        className: "grow",
        label: "Name of the design",
        value: answers.name,
        onCommit: (name) => set([])(["name"], name.trim()),
      }),
    ),
    h("h3", null, "What goes in?"),
    inputs.map((answer, index) =>
      h(VariableRow, {
        key: index,
        title: `Input ${index + 1}`,
        first: index === 0,
        answer,
        set: set(["inputs", index]),
        problems: about(`inputs[${index}]`),
        onRemove: inputs.length > 1 && (() => set(["inputs"])([index], undefined)),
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
    h(VariableRow, {
      title: "Output",
      first: true,
      answer: answers.output,
      set: set(["output"]),
      problems: about("output"),
    }),
    problems
      .filter(({ path }) => !/^(inputs\[|output)/.test(path))
      .map(({ message }) =>
        h("span", { key: message, className: "field-problem", role: "alert" }, message),
      ),
    h(
      "div",
      { className: "row guide-actions" },
      h(Mantine.Button, { size: "sm", onClick: propose }, "Propose a design"),
    ),
  );
}

/** A few plain questions, then the proposed design's reasons. `onDesign` gets it once accepted. */
export default function Guide({ onDesign }) {
  const [answers, setAnswers] = useState({ purpose: "control", ...PURPOSES.control[1] });
  const [proposal, setProposal] = useState(null);
  const reasons = () => [
    h(
      "dl",
      { key: "reasons", className: "reasons" },
      proposal.reasons.map(({ choice, reason }) =>
        h("div", { key: choice }, h("dt", null, choice), h("dd", null, reason)),
      ),
    ),
    h(
      "div",
      { key: "actions", className: "row guide-actions" },
      h(
        Mantine.Button,
        { size: "sm", variant: "default", onClick: () => setProposal(null) },
        "Change my answers",
      ),
      h(
        Mantine.Button,
        { size: "sm", autoFocus: true, onClick: () => onDesign(proposal.design) },
        "Open this design",
      ),
    ),
  ];
  return h(
    "div",
    { className: "stack guide" },
    proposal ? reasons() : h(Questions, { answers, setAnswers, onProposal: setProposal }),
  );
}
