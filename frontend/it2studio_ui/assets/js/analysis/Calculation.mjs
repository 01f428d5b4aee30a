import WhyThisClass from "../classes/WhyThisClass.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { methodNamed, methodOf } from "../rules/methods.mjs";
import GradeSteps from "./GradeSteps.mjs";
import { bounded, factor, figure, formula, fraction, given, symbol, words } from "./math.mjs";
import ReductionSteps from "./ReductionSteps.mjs";
import { ConsequentSteps, FiringSteps, RulePictures } from "./RuleSteps.mjs";
import { Answered, useAnswer } from "./answers.mjs";

const [FIRST_RULES, MOST_RULES] = [8, 1000];

function outputFormula({ left, right, output, sums }, method, inference) {
  const [f, y] = [[0, 1].map((bound) => bounded("f", bound)), symbol("y")];
  const [lower, upper] = sums;
  const moment = ({ total, average }) => total * (average ?? 0);
  if (method.byMeanFiring) {
    const both = ["(", f[0], "+", f[1], ")"];
    return [
      fraction(["Σ", both, y], ["Σ", both]),
      "=",
      fraction(moment(lower) + moment(upper), lower.total + upper.total),
      "=",
      output,
    ];
  }
  if (method.mixesBounds) {
    const [alpha, beta] = method.parameters.map((each) => inference[each.name] ?? each.default);
    const average = (bound) => fraction(["Σ", f[bound], y], ["Σ", f[bound]]);
    const numbers = [
      given(alpha),
      "·",
      factor(lower.average ?? upper.average),
      "+",
      factor(beta, given),
      "·",
      factor(upper.average),
    ];
    return [symbol("α"), average(0), "+", symbol("β"), average(1), "=", numbers, "=", output];
  }
  if (!method.givesInterval) {
    const subject = method.joinsSets ? "the joined footprint" : "the rules";
    return [words(`${method.title.toLowerCase()} of ${subject}`), "=", output];
  }
  if (left !== right) return [fraction([left, "+", factor(right)], given(2)), "=", output];
  if (!method.averages) return ["Σ", symbol("f"), y, "=", output];
  const weight = symbol(method.joinsSets ? "μ" : "f");
  return [
    fraction(["Σ", weight, y], ["Σ", weight]),
    "=",
    upper.total > 0 && [fraction(moment(upper), upper.total), "="],
    output,
  ];
}

function Alternatives({ methods, type_1_output: crisp }) {
  const others = [
    ...Object.entries(methods)
      .slice(1)
      .map(([method, value]) => [methodNamed(method).title, value]),
    ...(crisp === null ? [] : [["Collapsed to type-1", crisp]]),
  ];
  return h(
    "dl",
    { className: "alternatives" },
    others.map(([title, value]) =>
      h("div", { key: title }, h("dt", null, title), h("dd", null, figure(value))),
    ),
  );
}

/** [title, lead sentence, content] for each step that this design's calculation has. */
function stepsOf(reply, showMore) {
  const { design, point, output } = reply.asked;
  const variable = design.outputs[reply.decision?.explained ?? output];
  const { inference = {} } = design;
  const method = methodOf(design);
  const isSampled = method.joinsSets;
  const all = reply.rules_fired <= FIRST_RULES;
  const parts = {
    ...reply,
    design,
    point,
    rules: all ? reply.rules.toSorted((a, b) => a.rule - b.rule) : reply.rules,
  };
  const grades = [
    "Fuzzify the inputs",
    "How far does each value belong to each set?",
    h(GradeSteps, parts),
  ];
  const missed = reply.missed.join(" ");
  if (reply.no_rule_fired) {
    const outcome =
      reply.output === null ? "has no value here" : `takes its default, ${figure(reply.output)}`;
    return [
      grades,
      missed
        ? ["Only missed sets fire", `${missed} So ${variable.name} ${outcome}.`]
        : [
            "No rule fires",
            `Every rule has a grade of 0 among its conditions, so ${variable.name} ${outcome}. This is a gap.`,
          ],
    ];
  }
  if (reply.undefined_rules.length) {
    const [first, ...others] = reply.undefined_rules;
    const more = others.length ? ` So is that of ${counted(others.length, "other rule")}.` : "";
    const rules = parts.rules.filter(({ rule }) => reply.undefined_rules.includes(rule));
    return [
      grades,
      [
        "A formula is undefined",
        `Rule ${first + 1} fires, but its formula is undefined here.${more} So ${variable.name} has no value, however weakly the rule fires.`,
        h(ConsequentSteps, { ...parts, rules, outputName: variable.name }),
      ],
    ];
  }
  const hidden = reply.rules_fired - reply.rules.length;
  const firing = [
    h(FiringSteps, { key: "table", ...parts }),
    hidden > 0 &&
      reply.rules.length < MOST_RULES &&
      h(
        Mantine.Button,
        { key: "more", variant: "subtle", size: "compact-xs", onClick: showMore },
        `Show more (${hidden} weaker)`,
      ),
  ];
  const count = `${reply.rules_fired} of ${counted(design.rules.length, "rule")} fire${all ? "" : ", strongest first"}.`;
  const underflow = reply.underflows
    ? " Their firings are too small to write down, but their ratios are exact."
    : "";
  const marks = { left: reply.left, right: reply.right, output: reply.output };
  return [
    grades,
    [
      "Fire the rules",
      `Each rule combines the grades of its conditions. ${count}${underflow}`,
      firing,
    ],
    missed && ["Mind the samples", missed],
    reply.footprint && [
      "See the fired sets",
      `Each rule's firing scales or clips its set.${isSampled ? "" : " This method does not join them: it uses each set's centroid."}`,
      h(RulePictures, { ...parts, variable, marks }),
    ],
    !isSampled && [
      "Work out the consequents",
      `What each rule says ${variable.name} should be.`,
      h(ConsequentSteps, { ...parts, outputName: variable.name }),
    ],
    reply.reduction &&
      reply.left !== reply.right && [
        "Reduce the type",
        "Each weight may lie anywhere in its interval. Which choices give the least and the greatest average?",
        h(ReductionSteps, { reduction: reply.reduction, noun: isSampled ? "Sample" : "Rule" }),
      ],
    [
      "Take the output",
      `${method.title}. ${method.description}`,
      h(
        "div",
        { className: "row wraps result-step" },
        formula(words(variable.name), "=", outputFormula(reply, method, inference)),
        h(Alternatives, reply),
      ),
    ],
  ].filter(Boolean);
}

/**
 * The whole calculation of one output of `design` at `point`, as a textbook would set it. For a
 * classifier it is the decision, and then the score of the class that wins, or of a chosen one.
 */
export default function Calculation({ design, point, output = 0 }) {
  const [most, setMost] = useState(FIRST_RULES);
  const [chosen, setChosen] = useState({});
  if (design.classifier)
    output = chosen.design === design && chosen.point === point ? chosen.output : undefined;
  const onChoose = (index) => setChosen({ design, point, output: index });
  const answer = useAnswer("/explain", { design, point, output, most_rules: most });
  const showMore = () => setMost(Math.min(most * 4, MOST_RULES));
  return h(Answered, { answer }, (reply) =>
    h(
      Fragment,
      null,
      reply.decision &&
        h(WhyThisClass, { design: reply.asked.design, decision: reply.decision, onChoose }),
      h(
        "ol",
        { className: "calculation", "data-testid": "calculation" },
        stepsOf(reply, showMore).map(([title, lead, content]) =>
          h(
            "li",
            { key: title },
            h(
              "div",
              { className: "step-head" },
              h("h3", null, title),
              h("span", { className: "why" }, lead),
            ),
            content,
          ),
        ),
      ),
    ),
  );
}
