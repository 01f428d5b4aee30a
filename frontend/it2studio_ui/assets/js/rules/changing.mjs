import { commit, propose } from "../core/editing.mjs";
import { getState } from "../core/state.mjs";
import { kindOf } from "./consequents.mjs";
import { methodOf } from "./methods.mjs";

export const isZadeh = ({ rules }) =>
  rules.every((rule) =>
    Object.values(rule.then).every((consequent) => kindOf(consequent) === "set"),
  );

/** Commits a design whose rules were typed in. The one way they can be invalid is checked here. */
export function commitRules(design, label) {
  if (methodOf(design).joinsSets && !isZadeh(design)) {
    throw new Error(
      "This output method takes only sets. Name a set, or choose another method first.",
    );
  }
  commit(design, label);
}

/** Changes one field of a rule, once the server has checked it. */
export function proposeForRule(rule, key, value) {
  return propose(["rules", rule, key], value, `Change the ${key} of rule ${rule + 1}`);
}

export const committed = () => getState().committed;
