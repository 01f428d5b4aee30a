// @ts-check
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { namesOf } from "../rules/consequents.mjs";
import { useDecided } from "./decided.mjs";
import Scores, { MOST_IN_ORDER } from "./Scores.mjs";

/** Each class's score and interval at the input point. */
export default function LiveScores() {
  const names = namesOf(useSession((state) => state.committed.outputs));
  const { inference, winner } = useDecided();
  const { outputs: scores, left, right } = inference ?? {};
  return h(
    "div",
    { className: "all-scores", tabIndex: names.length > MOST_IN_ORDER ? 0 : undefined },
    h(Scores, { names, scores, left, right, winner }),
  );
}
