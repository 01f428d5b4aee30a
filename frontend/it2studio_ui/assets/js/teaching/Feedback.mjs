// @ts-check
import { notifyError } from "../core/notices.mjs";
import { classes, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { recall, remember } from "../saving/memory.mjs";
import { nameOf, returnToStudent, send } from "./unsentFeedback.mjs";

/** @typedef {import("./unsentFeedback.mjs").Feedback} Typed */
/** @typedef {Typed & { unreturned: boolean }} Stored */

const PAUSE_MS = 700;
const [SAVING, SAVED] = ["Saving…", "Saved"];
const STALLED = "Kept in this browser until the server is back.";
const DRAFT = "What you type is saved as a draft. The student sees it once you return it.";
const RETURNED = "Returned: this student sees it, and no other.";

/** @param {{ name: string, stored: Stored }} props */
function Fields({ name, stored }) {
  const [typed, setTyped] = useState(() => /** @type {Typed | null} */ (recall(name)));
  const [state, setState] = useState("");
  // What was typed when Return was last pressed. Any later keystroke makes a draft again.
  const [returned, setReturned] = useState(
    /** @type {Typed | null | undefined} */ (stored.unreturned ? undefined : null),
  );
  const [loading, setLoading] = useState(false);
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
  async function onClick() {
    setLoading(true);
    await returnToStudent(name).then(() => setReturned(typed), notifyError);
    setLoading(false);
  }
  const isDraft = returned !== typed;
  const isReturned = !isDraft && (box("mark").value || box("comment").value);
  const words = isAway && state === SAVING ? STALLED : state;
  const isTrouble = !["", SAVING, SAVED].includes(words);
  const status = { role: "status", "data-testid": "feedback-state" };
  const mark = { autoComplete: "off", maxLength: LIMITS.LONGEST_NAME };
  const comment = {
    autosize: true,
    minRows: 5,
    maxRows: 16,
    maxLength: LIMITS.LONGEST_DESCRIPTION,
  };
  return h(
    "div",
    { className: "stack" },
    h(Mantine.TextInput, { label: "Mark", ...mark, ...box("mark") }),
    h(Mantine.Textarea, { label: "Comment", ...comment, ...box("comment") }),
    h("p", { className: "why", "aria-live": "polite" }, isReturned ? RETURNED : DRAFT),
    h(
      "div",
      { className: "row wraps" },
      h(Mantine.Button, { disabled: !isDraft, loading, onClick }, "Return to the student"),
      h("p", { className: classes(isTrouble && "caution"), ...status }, words),
    ),
  );
}

/**
 * A submission's mark and comment. `stored` is what the server had when the page was drawn.
 * @param {{ assignment: string, number: number, stored: Stored }} props
 */
export default function Feedback({ assignment, number, stored }) {
  const name = nameOf(assignment, number);
  return h(Fields, { key: name, name, stored });
}
