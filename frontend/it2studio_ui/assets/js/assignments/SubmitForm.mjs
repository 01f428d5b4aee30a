// @ts-check
import { call } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { LIMITS } from "../declared/limits.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import { withKey } from "../saving/keys.mjs";
import { recall, remember } from "../saving/memory.mjs";
import { Results } from "./Brief.mjs";
import { routeOf } from "./copies.mjs";
import Deadline from "./Deadline.mjs";

const { LONGEST_NAME, LONGEST_DESCRIPTION: LONGEST_ANSWER } = LIMITS;

/** @typedef {{ target: { value: string } }} Typing */

/**
 * Hands in the open design, as it is saved, with the written answer.
 * @param {object} props
 * @param {string} props.assignment
 * @param {any} props.brief
 * @param {{ met: boolean }[]} [props.results]
 * @param {string} props.answer
 * @param {(text: string) => void} props.onAnswer
 * @param {() => void} props.onSubmitted
 */
export default function SubmitForm({ assignment, brief, results, answer, onAnswer, onSubmitted }) {
  const { id, revision, status, failure } = useSession((state) => state.document);
  const [name, setName] = useState(brief.submissions.at(-1)?.name ?? recall("student") ?? "");
  const [sending, setSending] = useState(/** @type {{ busy?: boolean, error?: unknown }} */ ({}));

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    setSending({ busy: true });
    const body = { name, answer, design_id: id, revision };
    try {
      await withKey(id, (/** @type {{}} */ headers) =>
        call("POST", `${routeOf(assignment)}/submissions`, body, headers),
      );
      remember("student", name);
      onSubmitted();
    } catch (error) {
      setSending({ error });
    }
  }
  const error = sending.error ?? (failure && new Error(failure));
  return h(
    "form",
    { className: "column", onSubmit: submit },
    h(Deadline, { brief }),
    results && h(Results, { results }),
    h(
      "p",
      null,
      results?.some(({ met }) => !met) && "Some goals are not met yet. ",
      !brief.closed && "The teacher gets your design as it is now. You can submit again later.",
    ),
    h(Mantine.TextInput, {
      label: "Your name",
      size: "sm",
      required: true,
      maxLength: LONGEST_NAME,
      value: name,
      onChange: (/** @type {Typing} */ { target }) => setName(target.value),
    }),
    h(Mantine.Textarea, {
      label: "Your written answer",
      description: "If the instructions ask for one. It is kept as you type.",
      size: "sm",
      rows: 7,
      resize: "vertical",
      maxLength: LONGEST_ANSWER,
      error:
        answer.length >= LONGEST_ANSWER &&
        `There is room for ${LONGEST_ANSWER.toLocaleString("en")} characters, and no more.`,
      value: answer,
      onChange: (/** @type {Typing} */ { target }) => onAnswer(target.value),
    }),
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    h(
      "div",
      { className: "row dialog-actions" },
      h(
        Mantine.Button,
        { type: "submit", loading: sending.busy, disabled: brief.closed || status !== "saved" },
        status === "saving" ? "Waiting to be saved…" : "Submit",
      ),
    ),
  );
}
