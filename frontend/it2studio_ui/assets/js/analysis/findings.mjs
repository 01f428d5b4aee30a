import { useEffect } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { useAnswer } from "./answers.mjs";

/** Checks the design after each edit, and puts its gaps and jumps among the store's marks. */
export function useFindings() {
  const answer = useAnswer("/check", { design: useSession((state) => state.committed) });
  useEffect(() => {
    const marks = answer.reply?.findings.filter((finding) => finding.where) ?? [];
    if (marks.length || getState().marks.length) setState({ marks });
  }, [answer.reply]);
  return answer;
}
