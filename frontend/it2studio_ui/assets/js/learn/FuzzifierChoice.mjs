// @ts-check
import { propose } from "../core/editing.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { Fuzzifier } from "../sets/VariableSettings.mjs";

/** The first input's fuzzifier, in the open, where it covers nothing that it changes. */
export default function FuzzifierChoice() {
  const variable = useSession((state) => state.design.inputs[0]);
  if (variable.categories) return null;
  /** @param {number | number[] | undefined} sigma */
  const change = (sigma) =>
    propose(["inputs", 0, "noise_sigma"], sigma, `Change the fuzzifier of ${variable.name}`);
  return h(
    "div",
    { className: "strip row top wraps fuzzifier" },
    h(Fuzzifier, { variable, change }),
  );
}
