// @ts-check
// Keeps up with an assignment that its teacher may edit, close, mark or delete at any time.
import { call, ignoreRefusal, patiently } from "../core/api.mjs";
import { lockOn } from "../core/locks.mjs";
import { notify } from "../core/notices.mjs";
import { useCallback, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { callWithKey } from "../saving/keys.mjs";
import { adopt, noteCopy, noteOn, readAssignment, routeOf } from "./copies.mjs";

const EDITED = "Your teacher has changed this assignment. Look at the instructions again.";

/** @type {(assignment: string, copy: string) => Promise<any>} */
async function read(assignment, copy) {
  const brief = await readAssignment(assignment);
  // A copy may be deleted, or its edit link replaced. The next edit then makes a design to adopt.
  const belonging = await callWithKey("GET", copy, "/assignment").catch(ignoreRefusal);
  if (belonging && !belonging.assignment) await adopt(assignment, copy);
  if ((noteOn(copy)?.edition ?? brief.edition) !== brief.edition) notify(EDITED);
  noteCopy(copy, { assignment, edition: brief.edition, adopted: true });
  return { ...brief, answer: belonging?.answer ?? "" };
}

/** The selected variable has most of the room, so it should be one that can be edited. */
function selectUnlocked() {
  const { selection, committed } = getState();
  if (!selection || !lockOn([selection.side, selection.variable])) return;
  const variable = committed.inputs.findIndex(
    (/** @type {any} */ { sets, categories }, /** @type {number} */ index) =>
      sets.length && !categories && !lockOn(["inputs", index]),
  );
  if (variable >= 0) setState({ selection: { side: "inputs", variable, set: 0 } });
}

/**
 * The `brief` or the `error` in reading it, the `marking` of the open design, and the way to
 * `reread`. The session has the assignment's locks for as long as this is in use.
 * @param {string} assignment
 * @param {string} copy
 */
export function useAssignment(assignment, copy) {
  const design = useSession((state) => state.committed);
  const [round, setRound] = useState(0);
  const reread = useCallback(() => setRound((count) => count + 1), []);
  const { reply: brief, error } = useReply(() => patiently(() => read(assignment, copy)), [round]);
  const marking = useReply(
    () => brief && patiently(() => call("POST", `${routeOf(assignment)}/check`, { design })),
    [brief?.edition, design],
  );

  useEffect(() => {
    addEventListener("focus", reread);
    return () => removeEventListener("focus", reread);
  }, [reread]);
  useEffect(() => {
    if (marking.error) reread();
  }, [marking.error, reread]);

  // As text, so that reading the same locks again does not draw every report again.
  const locks = brief && JSON.stringify(brief.locks);
  useEffect(() => {
    if (!locks) return undefined;
    setState({ assignment, locks: JSON.parse(locks) });
    selectUnlocked();
    return () => setState({ assignment: null, locks: [] });
  }, [assignment, locks]);
  return { brief, error, marking, reread };
}
