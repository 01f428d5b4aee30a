// The rules' part of the explanation: firing intervals, consequent intervals and pictures.
import { own } from "../core/objects.mjs";
import { h } from "../core/react.mjs";
import { consequentText, kindOf, setNameOf } from "../rules/consequents.mjs";
import { roundedFormula, withValues } from "../rules/formulas.mjs";
import {
  arithmetic,
  bounded,
  factor,
  figure,
  formula,
  given,
  interval,
  joined,
  sub,
  symbol,
  words,
} from "./math.mjs";
import SetSketch from "./SetSketch.mjs";

// More factors than this would not fit on a line; the result is shown alone.
const MOST_FACTORS = 4;

/** The rule's antecedents as { variable, input, set, term, grades }. */
function termsOf(design, rule, inputs) {
  return design.inputs.flatMap((variable, input) => {
    const term = own(rule.if, variable.name);
    if (term === undefined) return [];
    const set = variable.sets.findIndex(({ name }) => name === setNameOf(term));
    const [lower, upper] = inputs[input].grades[set];
    return {
      variable,
      input,
      set,
      term,
      grades: typeof term === "string" ? [lower, upper] : [1 - upper, 1 - lower],
    };
  });
}

const conditions = (terms, rule) =>
  terms
    .map(({ variable, term }) => `${variable.name} is ${consequentText(term)}`)
    .join(` ${rule.connective ?? "and"} `) || "always";

function combined(grades, rule, inference = {}) {
  const { weight = 1, connective } = rule;
  if (grades.length > MOST_FACTORS || (grades.length < 2 && weight === 1)) return false;
  const operator =
    connective === "or" ? (inference.s_norm ?? "maximum") : (inference.t_norm ?? "product");
  const call = (name) => [words(name), "(", joined(grades, ","), ")"];
  const body = {
    product: joined(grades, "×"),
    minimum: call("min"),
    maximum: call("max"),
    probabilistic_sum: call("probor"),
  }[operator];
  return [weight !== 1 && [given(weight), "×"], grades.length ? body : given(1), "="];
}

function table(headings, rows) {
  const head = h(
    "tr",
    null,
    headings.filter(Boolean).map((text) => h("th", { key: text, scope: "col" }, text)),
  );
  return h(
    "div",
    { className: "scrolls", tabIndex: 0 },
    h("table", { className: "working" }, h("thead", null, head), h("tbody", null, rows)),
  );
}

const ruleCell = (index, text) =>
  h("th", { scope: "row", title: text }, h("span", { className: "rule-number" }, index + 1), text);

export function FiringSteps({ design, rules, inputs, type_1_output: crisp }) {
  const isType2 = rules.some(({ firing }) => firing[0] !== firing[1]);
  const hasCollapse = isType2 && crisp !== undefined;
  const row = ({ rule: index, firing, type_1_firing: collapsed }) => {
    const rule = design.rules[index];
    const terms = termsOf(design, rule, inputs);
    const cell = (bound) => {
      const name = sub(isType2 ? bounded("f", bound) : symbol("f"), given(index + 1));
      return h(
        "td",
        { key: bound },
        formula(
          name,
          "=",
          combined(
            terms.map(({ grades }) => grades[bound]),
            rule,
            design.inference,
          ),
          firing[bound],
        ),
      );
    };
    return h(
      "tr",
      { key: index },
      ruleCell(index, conditions(terms, rule)),
      (isType2 ? [0, 1] : [1]).map(cell),
      hasCollapse && h("td", { className: "aside" }, figure(collapsed)),
    );
  };
  return table(
    [
      "Rule",
      ...(isType2 ? ["Lower firing", "Upper firing"] : ["Firing"]),
      hasCollapse && "As type-1",
    ],
    rules.map(row),
  );
}

export function ConsequentSteps({ design, rules, inputs, outputName }) {
  const valueOf = (name) => inputs[design.inputs.findIndex((input) => input.name === name)].value;
  function line({ constant = 0, slopes = {} }) {
    const terms = Object.entries(slopes)
      .slice(0, MOST_FACTORS)
      .map(([name, slope]) => [
        slope < 0 ? "−" : "+",
        given(Math.abs(slope)),
        "·",
        factor(valueOf(name), given),
      ]);
    return [given(constant), terms, Object.keys(slopes).length > MOST_FACTORS && ["+", "…"]];
  }
  const filledIn = ({ formula: text }) =>
    arithmetic(withValues(roundedFormula(text, 5), design.inputs, valueOf));
  const row = ({ rule: index, consequent: [left, right] }) => {
    const consequent = design.rules[index].then[outputName];
    const kind = kindOf(consequent);
    const write = kind === "number" || kind === "interval" ? given : (value) => value;
    const source = {
      set: () => [words(`centroid of ${consequentText(consequent)}`), "="],
      line: () => [line(consequent), "="],
      two_lines: () => ["{", line(consequent.lower), ",", line(consequent.upper), "}", "→"],
      formula: () => [filledIn(consequent), "="],
      two_formulas: () => [
        "{",
        filledIn(consequent.lower),
        ",",
        filledIn(consequent.upper),
        "}",
        "→",
      ],
    }[kind];
    const value =
      figure(left) === figure(right) ? write(left) : interval(write(left), write(right));
    return h(
      "li",
      { key: index },
      formula(
        sub(symbol("y"), given(index + 1)),
        "=",
        source?.() ?? false,
        left === null ? words("undefined") : value,
      ),
    );
  };
  const list = h("ul", { className: "consequent-steps" }, rules.map(row));
  return h("div", { className: "scrolls", tabIndex: 0 }, list);
}

/** Each Zadeh rule as a row of small plots, and beneath them the footprint that they join into. */
export function RulePictures({ design, rules, inputs, footprint, variable, marks }) {
  const small = { width: 118, height: 44 };
  const row = ({ rule: index, fired_set: grades }) => {
    const terms = termsOf(design, design.rules[index], inputs);
    const term = design.rules[index].then[variable.name];
    const captioned = (text, sketch) => [
      h("div", { key: "text", className: "aside" }, text),
      h(SetSketch, { key: "plot", ...small, label: text, ...sketch }),
    ];
    const antecedent = (_, input) => {
      const found = terms.find((each) => each.input === input);
      const sketch = found && {
        variable: found.variable,
        sets: [found.set],
        value: inputs[input].value,
        grades: [found.grades],
      };
      return h(
        "td",
        { key: input },
        found
          ? captioned(consequentText(found.term), sketch)
          : h("span", { className: "aside" }, "any"),
      );
    };
    const sets = [variable.sets.findIndex(({ name }) => name === setNameOf(term))];
    return h(
      "tr",
      { key: index, "data-testid": "rule-picture" },
      ruleCell(index, design.rules[index].connective === "or" ? "or" : ""),
      design.inputs.map(antecedent),
      h(
        "td",
        null,
        captioned(`→ ${consequentText(term)}`, {
          variable,
          sets,
          band: { x: footprint.x, grades },
        }),
      ),
    );
  };
  return h(
    "div",
    { className: "rule-pictures" },
    table(
      ["Rule", ...design.inputs.map(({ name }) => name), `then ${variable.name}`],
      rules.map(row),
    ),
    h(
      "figure",
      null,
      h("figcaption", null, "The fired sets joined"),
      h(SetSketch, {
        variable,
        sets: [],
        band: footprint,
        marks,
        width: 340,
        height: 170,
        axes: true,
        label: "The aggregated footprint",
      }),
    ),
  );
}
