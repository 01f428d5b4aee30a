import { valueText } from "../categories/values.mjs";
import { ends } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import {
  bounded,
  factor,
  formula,
  fraction,
  given,
  interval,
  squared,
  sub,
  symbol,
  words,
} from "./math.mjs";
import SetSketch from "./SetSketch.mjs";

const SETS_WORKED = 3;

function working(numbers, variable, inference) {
  if (variable.noise_sigma) {
    const [number, set] = [sub(symbol("μ"), symbol("X")), symbol("μ")];
    return [
      words("sup "),
      inference.t_norm === "minimum"
        ? [words("min"), "(", number, ",", set, ")"]
        : [number, "·", set],
      "=",
    ];
  }
  if (!numbers) return false;
  const height = numbers.height !== 1 && [given(numbers.height), "·"];
  if (numbers.sigma) {
    const exponent = fraction(squared(given(numbers.distance)), [
      given(2),
      "·",
      squared(given(numbers.sigma)),
    ]);
    return [height, words("exp"), "(", ["−", exponent], ")", "="];
  }
  const difference = ([from, to]) => [given(from), "−", factor(to, given)];
  return [height, fraction(difference(numbers.rise), difference(numbers.run)), "="];
}

function Category({ variable, value, missing, out_of_range: isUnseen }) {
  const name = valueText(variable, value);
  const standIn = value < 0 ? "" : `, and is taken as ${name}`;
  const said = missing ? `missing${standIn}` : isUnseen ? `an unseen category${standIn}` : name;
  const grades = "A set that holds it has the grade 1, and any other 0.";
  return h("p", null, h("strong", null, variable.name), ` is ${said}. ${grades}`);
}

function Fuzzifier({ variable, value, typed, missing }) {
  const [narrow, wide] = ends(variable.noise_sigma);
  const kind = variable.noise_sigma
    ? [
        " is taken as a Gaussian fuzzy number ",
        formula(symbol("X")),
        " with ",
        formula(
          symbol("σ"),
          "=",
          narrow === wide ? given(wide) : interval(given(narrow), given(wide)),
        ),
        ".",
      ]
    : [" is taken as exact: a singleton."];
  return h(
    "p",
    null,
    h("strong", null, variable.name),
    " = ",
    formula(given(value)),
    missing ? " (in place of a missing value)" : typed !== value && " (clamped to the range)",
    ...kind,
  );
}

/** Each input's fuzzification, and the grade intervals of its strongest sets. */
export default function GradeSteps({ design, point, inputs }) {
  return inputs.map(({ value, grades, working: numbers }, index) => {
    const variable = design.inputs[index];
    const all = [...grades.keys()];
    const strongest = all
      .filter((set) => grades[set][1] > 0)
      .sort((a, b) => grades[b][1] - grades[a][1]);
    const worked = strongest.slice(0, SETS_WORKED).sort((a, b) => a - b);
    const rest = strongest.length - worked.length;
    const cell = (set, bound, letter) =>
      h(
        "td",
        { key: bound },
        formula(
          letter,
          "=",
          working(numbers[set][bound], variable, design.inference ?? {}),
          grades[set][bound],
        ),
      );
    const row = (set) => {
      const isCrisp =
        JSON.stringify([grades[set][0], numbers[set][0]]) ===
        JSON.stringify([grades[set][1], numbers[set][1]]);
      return h(
        "tr",
        { key: set },
        h(
          "th",
          { scope: "row", style: setColour(set) },
          h(
            "span",
            { className: "row" },
            h("span", { className: "swatch" }),
            variable.sets[set].name,
          ),
        ),
        isCrisp
          ? cell(set, 1, symbol("μ"))
          : [0, 1].map((bound) => cell(set, bound, bounded("μ", bound))),
      );
    };
    return h(
      "div",
      { key: index, className: "grade-step" },
      h(SetSketch, {
        variable,
        sets: all,
        value,
        grades,
        width: 230,
        height: 112,
        axes: true,
        label: `The sets of ${variable.name} at its value`,
      }),
      h(
        "div",
        { className: "scrolls" },
        h(variable.categories ? Category : Fuzzifier, {
          ...inputs[index],
          variable,
          typed: point[index],
        }),
        h("table", null, h("tbody", null, worked.map(row))),
        rest > 0 &&
          h("p", { className: "why" }, `${rest} more with smaller grades, worked out alike.`),
        !worked.length &&
          h("p", { className: "why" }, "No set reaches this value: every grade is 0."),
      ),
    );
  });
}
