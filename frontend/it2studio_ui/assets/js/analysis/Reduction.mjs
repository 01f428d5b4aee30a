import { h } from "../core/react.mjs";
import { methodOf } from "../rules/methods.mjs";
import ReductionSteps from "./ReductionSteps.mjs";
import { useSettled } from "../core/settled.mjs";
import { Answered, useAnswer } from "./answers.mjs";

/** The type reduction alone, for the session's design at its input point. */
export default function Reduction() {
  const { design, point, view } = useSettled();
  const answer = useAnswer("/explain", { design, point, output: view.output, most_rules: 1 });
  const noun = methodOf(design).joinsSets ? "Sample" : "Rule";
  return h(Answered, { answer }, ({ reduction }) =>
    reduction
      ? h(ReductionSteps, { reduction, noun })
      : h("p", { className: "why" }, "There is no interval to search for here."),
  );
}
