// @ts-check
import { reading } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** The output's value beside the sets. The style sheet shows it where the output panel is out of view. */
export default function ResultLine() {
  const text = useSession(({ committed, inference, view }) => {
    const { name, range, unit = "" } = committed.outputs[view.output];
    const value = inference?.outputs[view.output];
    if (value === undefined) return "";
    if (committed.classifier && inference.decision) {
      const { label, undecided } = inference.decision;
      return `${committed.classifier.target} = ${label ?? "none"}${undecided ? ", undecided" : ""}`;
    }
    return value === null
      ? `${name} has no value here`
      : `${name} = ${reading(value, range)} ${unit}`;
  });
  return h("span", { className: "result-line", "aria-hidden": true, "data-text": text });
}
