import { call } from "../core/api.mjs";
import { commit, offerUndo, propose } from "../core/editing.mjs";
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

/** Replaces each set that a rule gives by its centroid interval. */
export async function convertToTsk() {
  const before = committed();
  const { design } = await call("POST", "/zadeh-to-tsk", { design: before });
  if (committed() !== before) return;
  commit(design, "Convert to TSK rules");
  offerUndo(
    methodOf(before).joinsSets
      ? "Each set is now its centroid interval. The method is now centre-of-sets, which changes the outputs."
      : "Each set is now its centroid interval. The outputs are the same.",
  );
}

export const committed = () => getState().committed;
