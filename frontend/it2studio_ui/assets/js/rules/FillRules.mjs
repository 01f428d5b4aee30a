import Flyout from "../controls/Flyout.mjs";
import { ApiError, call } from "../core/api.mjs";
import { edit } from "../core/editing.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

const FILL = { kind: "fill_rules" };

function Question({ close }) {
  const design = useSession((state) => state.committed);
  const [outcome, setOutcome] = useState({});
  useEffect(() => {
    // A trial run gives the true count, or the limit that would be passed.
    call("POST", "/edit", { design, edit: FILL }).then(
      (filled) => setOutcome({ count: filled.design.rules.length }),
      (error) =>
        setOutcome({
          problem: error instanceof ApiError ? error.body.problems[0].message : error.message,
        }),
    );
  }, [design]);
  const sizes = design.inputs.map(({ sets }) => sets.length).filter(Boolean);
  const combinations = sizes.reduce((product, size) => product * size, 1);
  const hasGeneral = design.rules.some((rule) => Object.keys(rule.if).length < sizes.length);
  const fill = () =>
    edit(FILL, "Fill in all combinations").then(close, (error) =>
      setOutcome({ problem: error.message }),
    );
  const isFull = outcome.count === design.rules.length && !hasGeneral;
  return h(
    "div",
    { className: "stack" },
    h("strong", null, `${sizes.join(" × ")} sets make ${counted(combinations, "combination")}`),
    outcome.problem && h("span", { className: "field-problem", role: "alert" }, outcome.problem),
    isFull && h("p", { className: "why" }, "Every one has its rule already."),
    outcome.count !== undefined &&
      !isFull && [
        h(
          "p",
          { key: "why", className: "why" },
          hasGeneral &&
            "A rule that leaves an input out is split into the combinations that it covers. ",
          design.classifier
            ? "New rules show ? until you give them a class."
            : "New rules start in the middle of the output's range.",
        ),
        h(
          Mantine.Button,
          { key: "fill", onClick: fill },
          `Go from ${design.rules.length.toLocaleString("en")} to ${counted(outcome.count, "rule")}`,
        ),
      ],
  );
}

export default function FillRules() {
  const button = (open) =>
    h(
      Mantine.Button,
      { variant: "subtle", size: "compact-xs", ...open },
      "Fill in all combinations",
    );
  return h(Flyout, { button, position: "bottom" }, (close) => h(Question, { close }));
}
