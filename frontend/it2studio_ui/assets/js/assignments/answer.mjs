// @ts-check
import { latestWins, persistently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { useEffect, useMemo, useState } from "../core/react.mjs";
import { callWithKey } from "../saving/keys.mjs";
import { recall, remember } from "../saving/memory.mjs";

const PAUSE_MS = 1000;

/**
 * The draft of the written answer, and the way to change it. What is typed stays in this browser
 * until the server has it with the copy. `stored` is what the server had.
 * @type {(assignment: string, copy: string, stored: string) => [string, (text: string) => void]}
 */
export function useAnswer(assignment, copy, stored) {
  // Not by the copy, whose id changes in a conflict.
  const name = `assignments.answer.${assignment}`;
  const [typed, setTyped] = useState(() => recall(name));
  const send = useMemo(
    () =>
      latestWins(async () => {
        const answer = recall(name);
        if (answer === null) return;
        await callWithKey("PUT", copy, "/assignment/answer", { answer });
        if (recall(name) === answer) remember(name, null);
        await new Promise((resume) => setTimeout(resume, PAUSE_MS));
      }, persistently),
    [name, copy],
  );
  useEffect(() => void send().catch(notifyError), [send, typed]);

  /** @param {string} text */
  function type(text) {
    remember(name, text);
    setTyped(text);
  }
  return [typed ?? stored, type];
}
