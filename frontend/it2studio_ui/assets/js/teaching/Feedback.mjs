// @ts-check
import { classes, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { recall, remember } from "../saving/memory.mjs";
import { nameOf, send } from "./unsentFeedback.mjs";

/** @typedef {import("./unsentFeedback.mjs").Feedback} Typed */

const PAUSE_MS = 700;
const [SAVING, SAVED] = ["Saving…", "Saved"];
const STALLED = "Kept in this browser until the server is back.";

/** @param {{ name: string, stored: Typed }} props */
function Fields({ name, stored }) {
  const [typed, setTyped] = useState(() => /** @type {Typed | null} */ (recall(name)));
  const [state, setState] = useState("");
  const isAway = useSession((session) => session.serverAway);
  useEffect(() => {
    if (!typed) return undefined;
    let isLatest = true;
    const tell = (/** @type {string} */ words) => isLatest && setState(words);
    const timer = setTimeout(() => {
      send(name).then(
        () => tell(SAVED),
        (error) => tell(`Not saved, but kept in this browser. ${error.message}`),
      );
    }, PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [name, typed]);
  // A refusal is told when the submission is next opened.
  useEffect(() => () => void send(name).catch(() => {}), [name]);

  /** @param {keyof Typed} field */
  const box = (field) => ({
    value: typed?.[field] ?? stored[field],
    onChange(/** @type {any} */ { target: { value } }) {
      remember(name, { ...recall(name), [field]: value });
      setTyped({ ...typed, [field]: value });
      setState(SAVING);
    },
  });
  const words = isAway && state === SAVING ? STALLED : state;
  const isTrouble = !["", SAVING, SAVED].includes(words);
  const status = { role: "status", "data-testid": "feedback-state" };
  const comment = { autosize: true, minRows: 5, maxRows: 16, maxLength: 20_000 };
  return h(
    "div",
    { className: "stack" },
    h(Mantine.TextInput, { label: "Mark", maxLength: 200, autoComplete: "off", ...box("mark") }),
    h(Mantine.Textarea, { label: "Comment", ...comment, ...box("comment") }),
    h("p", { className: "why" }, "These save as you type, and only this student sees them."),
    h("p", { className: classes("feedback-state", isTrouble && "caution"), ...status }, words),
  );
}

/**
 * A submission's mark and comment. `stored` is what the server had when the page was drawn.
 * @param {{ assignment: string, number: number, stored: Typed }} props
 */
export default function Feedback({ assignment, number, stored }) {
  const name = nameOf(assignment, number);
  return h(Fields, { key: name, name, stored });
}
