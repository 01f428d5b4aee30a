// @ts-check
import { counted } from "../../core/numbers.mjs";
import { h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import OutputValues from "../../output/OutputValues.mjs";
import Surface from "../../output/Surface.mjs";
import { part } from "../../plots/parts.mjs";
import { FiringBar } from "../../rules/cells.mjs";
import { conditionsText, consequentText } from "../../rules/consequents.mjs";
import { AnnotatedSets, Picture } from "./drawing.mjs";
import ReadOff from "./ReadOff.mjs";

/** @import { Json } from "./drawing.mjs" */

const MOST = { inputs: 3, rules: 6 };

function StrongestRules() {
  const inference = useSession((state) => state.inference);
  if (!inference) return null;
  /** @type {{ design: Json, firing: number[][] }} */
  const { design, firing } = inference;
  const fired = [...firing.keys()].filter((rule) => firing[rule][1] > 0);
  const strongest = fired.sort((a, b) => firing[b][1] - firing[a][1]).slice(0, MOST.rules);
  function sentence(/** @type {number} */ index) {
    const rule = design.rules[index];
    const results = Object.entries(rule.then).map(
      ([name, given]) => `${name} is ${consequentText(given, 3)}`,
    );
    const text = `${conditionsText(rule)}, then ${results.join(" and ")}`;
    return h(
      "li",
      { key: index, ...part(`rule ${index + 1}`) },
      text,
      h(FiringBar, { rule: index }),
    );
  }
  return strongest.length
    ? h("ol", null, strongest.map(sentence))
    : h("p", { className: "why" }, "No rule fires here.");
}

/** The open design from end to end: its inputs' grades, its strongest rules and its output. */
export default function Overview() {
  const { name, inputs, rules } = useSession((state) => state.committed);
  const sets = (/** @type {unknown} */ _, /** @type {number} */ input) =>
    h(AnnotatedSets, { key: input, input, draw: (room) => h(ReadOff, { ...room, input }) });
  /** @type {(key: string, heading: string, ...content: unknown[]) => unknown} */
  const stage = (key, heading, ...content) =>
    h(
      "div",
      { className: `overview-${key}`, ...part(key) },
      h("h3", { className: "stage-name" }, heading),
      ...content,
    );
  return h(
    Picture,
    { title: `“${name}”, from readings to an answer`, className: "still overview" },
    stage(
      "sets",
      "Readings become grades",
      h("div", { className: "inputs-row" }, inputs.slice(0, MOST.inputs).map(sets)),
    ),
    stage("rules", `The strongest of ${counted(rules.length, "rule")}`, h(StrongestRules)),
    stage("surface", "Their blend, here and everywhere", h(OutputValues), h(Surface)),
  );
}
