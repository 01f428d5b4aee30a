import { Fragment, h } from "../core/react.mjs";
import { METHODS } from "../declared/methods.mjs";
import { OPTIMISERS, Pair } from "../jobs/settings.mjs";

const METHOD_CHOICES = Object.values(METHODS)
  .filter(({ isMain }) => isMain)
  .map(({ name, title, joinsSets }) => [name, joinsSets ? `${title} (Wang-Mendel only)` : title]);

function Structure({ choice, number, check }) {
  return h(
    Fragment,
    null,
    h(
      Pair,
      null,
      number("sets", "Sets per input", "by validation", { low: 2, high: 7, whole: true }),
      choice("shape", "Shape", [
        ["gaussian", "Gaussian"],
        ["triangle", "Triangle"],
        ["trapezoid", "Trapezoid"],
      ]),
      choice("consequents", "Consequents", [
        ["line", "Lines"],
        ["number", "Numbers"],
      ]),
      choice("t_norm", "T-norm", [
        ["product", "Product"],
        ["minimum", "Minimum"],
      ]),
    ),
    choice("method", "Output method", METHOD_CHOICES),
    check("non_singleton", "Non-singleton inputs, for very noisy ones", false),
  );
}

/** `fields` comes from `fieldsOver`. A design brings its own shapes and method. */
export default function ExpertSettings({ fields, fromDesign }) {
  const { choice, number, check } = fields;
  return h(
    Fragment,
    null,
    h(
      Pair,
      null,
      number("seconds", "Seconds, at most", "20", { low: 1, high: 3600 }),
      number("seed", "Seed", "0", { low: 0, whole: true }),
      number("generations", "Generations", "as time allows", { low: 1, whole: true }),
      number("test_share", "Share of test rows", "0.2", { low: 0.05, high: 0.5 }),
    ),
    !fromDesign && h(Structure, fields),
    choice("plan", "Plan", [
      ["two_steps", "Type-1 first, then type-2 (recommended)"],
      ["one_step", "Type-2 in one step"],
    ]),
    choice("step_one", "Step 1", [
      ["anfis", "Least squares and gradient steps (recommended)"],
      ["evolution", "The evolutionary optimiser"],
    ]),
    choice("optimiser", "Evolutionary optimiser", OPTIMISERS),
    check("refit", "After the verdict, learn from the test rows too", true),
  );
}
