// @ts-check
import { useSession } from "../core/state.mjs";
import { namesOf } from "../rules/consequents.mjs";

/**
 * A classifier's `inference` at the input point, and the index of the class that wins, or -1. An
 * answer from before a class was added or removed counts as none.
 */
export function useDecided() {
  const inference = useSession(({ inference, committed }) =>
    inference?.decision?.probabilities.length === committed.outputs.length ? inference : null,
  );
  const names = inference ? namesOf(inference.design.outputs) : [];
  return { inference, winner: names.indexOf(inference?.decision.label) };
}
