import Field from "../controls/Field.mjs";
import { call } from "../core/api.mjs";
import { withValue } from "../core/objects.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import VariableRows, { problemsOf, unlessRefused } from "./VariableRows.mjs";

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

function Questions({ answers, setAnswers, onProposal }) {
  const [problems, setProblems] = useState([]);
  const set = (path, value) =>
    setAnswers((before) => ({ ...withValue(before, path, value), touched: true }));
  const choosePurpose = (purpose) =>
    setAnswers((before) => ({ ...(before.touched ? before : PURPOSES[purpose][1]), purpose }));
  const propose = () =>
    call("POST", "/guide", withValue(answers, ["touched"], undefined)).then(onProposal, (error) =>
      setProblems(problemsOf(error)),
    );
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
        onCommit: (name) => set(["name"], name.trim()),
      }),
    ),
    h(VariableRows, { answers, set, problems, newInput: (name) => input(name, 0, 1) }),
    h(
      "div",
      { className: "row guide-actions" },
      h(Mantine.Button, { size: "sm", onClick: unlessRefused(propose) }, "Propose a design"),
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
