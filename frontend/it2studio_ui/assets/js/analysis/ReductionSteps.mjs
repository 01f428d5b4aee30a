import { counted } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import DirectApproach from "./DirectApproach.mjs";
import { figure, formula, fraction, sub, symbol } from "./math.mjs";
import SwitchPlot from "./SwitchPlot.mjs";

const ALGORITHMS = {
  eiasc: "Raises one weight at a time, from the outside in.",
  km: "Raises all that lie beyond the average, and repeats.",
  ekm: "As KM, from a good guess at the switch point.",
  da: "The direct approach: no search. The number of negative D is the switch point.",
};
const MOST_NAMED = 5;

function narration(end, steps, index, { algorithm, noun, isLeft }) {
  const { raised } = steps[index];
  const things = `${noun.toLowerCase()}s`;
  const numbers = end.items.slice(0, raised).map((item) => item + 1);
  const who =
    numbers.length > MOST_NAMED
      ? `The ${numbers.length} ${isLeft ? "leftmost" : "rightmost"} ${things}`
      : `${numbers.length > 1 ? `${noun}s` : noun} ${numbers.join(", ")}`;
  const state =
    raised === null
      ? `All ${things} use the middle of their interval.`
      : raised === 0
        ? `All ${things} use their lower weight.`
        : `${who}: upper weight. ${raised < end.items.length ? "The rest: lower." : ""}`;
  if (algorithm === "da" && index === 0)
    return `One pass gives each ${noun.toLowerCase()} its D, whose sign says whether more weight there would raise or lower this end.`;
  if (index < steps.length - 1) return `${state} Not finished.`;
  const next = end.values[raised];
  const reason =
    algorithm === "eiasc" && next !== undefined
      ? `The next value, ${figure(next)}, is not ${isLeft ? "below" : "above"} the average`
      : algorithm === "da"
        ? "D stops being negative at the switch point"
        : "No other switch point does better";
  return `${state} ${reason}, so this is the ${isLeft ? "left" : "right"} end.`;
}

function End({ end, index, ...context }) {
  const steps = end.steps[context.algorithm];
  const shown = Math.min(index, steps.length - 1);
  const step = steps[shown];
  const title = context.isLeft ? "left end" : "right end";
  const sums = step.total > 0 && [fraction(step.average * step.total, step.total), "="];
  const [f, y] = ["f", "y"].map((letter) => sub(symbol(letter), symbol("i")));
  const switchOf = ({ raised }) =>
    raised === null || context.isLeft ? raised : end.items.length - raised;
  const switchPoint = switchOf(step);
  return h(
    "div",
    { className: "stack", role: "group", "aria-label": title },
    h(
      "div",
      { className: "row" },
      formula(
        sub(symbol("y"), symbol(context.isLeft ? "l" : "r")),
        "=",
        fraction(["Σ", f, y], ["Σ", f]),
        "=",
        sums,
        step.average,
      ),
      h("span", { className: "grow" }),
      switchPoint !== null &&
        h(
          "span",
          { className: "aside" },
          `switch point ${context.isLeft ? "L" : "R"} = ${switchPoint}`,
        ),
    ),
    h(SwitchPlot, { end, step, title, noun: context.noun }),
    context.algorithm === "da" &&
      h(DirectApproach, { end, switchPoint: switchOf(steps.at(-1)), ...context }),
    h("p", { className: "why narration" }, narration(end, steps, shown, context)),
  );
}

function StepCounts({ reduction }) {
  const names = Object.keys(ALGORITHMS);
  const row = ({ steps }, side) =>
    h(
      "tr",
      { key: side },
      h("th", { scope: "row" }, side ? "Right end" : "Left end"),
      names.map((name) => h("td", { key: name }, steps[name].length - 1)),
    );
  const heading = (text) => h("th", { key: text, scope: "col" }, text);
  return h(
    "div",
    { className: "row wraps" },
    h(
      "table",
      { className: "reduction-table" },
      h(
        "thead",
        null,
        h("tr", null, ["Steps here", ...names.map((name) => name.toUpperCase())].map(heading)),
      ),
      h("tbody", null, reduction.map(row)),
    ),
    h(
      "p",
      { className: "why grow" },
      "All four find the same ends. A step of EIASC changes one weight; a step of the others may pass over all of them.",
    ),
  );
}

/** Steps through an algorithm's search for both ends. It opens on the last step. */
export default function ReductionSteps({ reduction, noun }) {
  const [algorithm, setAlgorithm] = useState("eiasc");
  const [chosen, setChosen] = useState(Infinity);
  const last = Math.max(...reduction.map(({ steps }) => steps[algorithm].length)) - 1;
  const index = Math.min(chosen, last);
  const go = (label, to, disabled) =>
    h(
      Mantine.Button,
      { variant: "default", disabled, onClick: () => setChosen(to >= last ? Infinity : to) },
      label,
    );
  return h(
    "div",
    { className: "stack reduction" },
    h(
      "div",
      { className: "row wraps" },
      h(Mantine.SegmentedControl, {
        "aria-label": "Algorithm",
        data: Object.keys(ALGORITHMS).map((value) => ({ value, label: value.toUpperCase() })),
        value: algorithm,
        onChange: setAlgorithm,
      }),
      h("span", { className: "why grow" }, ALGORITHMS[algorithm]),
      h(
        "span",
        { className: "aside", role: "status" },
        index ? `Step ${index} of ${last}` : `Start, ${counted(last, "step")} to go`,
      ),
      go("Start", 0, index === 0),
      go("Back", index - 1, index === 0),
      go("Next", index + 1, index === last),
      last > 8 && go("End", last, index === last),
    ),
    h(
      "div",
      { className: "ends" },
      reduction.map((end, side) =>
        h(End, { key: side, end, index, algorithm, noun, isLeft: side === 0 }),
      ),
    ),
    h(StepCounts, { reduction }),
  );
}
