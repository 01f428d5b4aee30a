import { classes, h, useId, useRef, useState } from "../core/react.mjs";

/**
 * A text box that hands over its text on Enter or on leaving. If `onCommit` throws or rejects,
 * the text stays with the reason beneath it. `caption` is shown above; `label` is only spoken.
 */
export default function Field({ value, onCommit, label, caption, className, onKeyDown, ...rest }) {
  const [draft, setDraft] = useState(null);
  const [problem, setProblem] = useState(null);
  const unfinished = useRef(0);
  const id = useId();

  function reset() {
    setDraft(null);
    setProblem(null);
  }

  async function handOver() {
    if (!draft || draft.sent) return;
    const sent = { ...draft, sent: true };
    setDraft(sent);
    // The old value, typed again, must take back a new one that still waits for the server.
    const isChange = draft.text !== value || unfinished.current > 0;
    unfinished.current += 1;
    try {
      if (isChange) await onCommit(draft.text);
      setDraft((now) => (now === sent ? null : now));
    } catch (error) {
      setProblem(error.message);
    } finally {
      unfinished.current -= 1;
    }
  }

  function keyPressed(event) {
    if (event.key === "Enter") handOver();
    if (event.key === "Escape") reset();
    if (!draft) onKeyDown?.(event);
  }

  return h(
    "span",
    { className: classes("field", className) },
    caption && h("label", { htmlFor: id }, caption),
    h("input", {
      id,
      value: draft?.text ?? value,
      "aria-label": label,
      "aria-invalid": Boolean(problem),
      "aria-describedby": problem ? `${id}-problem` : undefined,
      "data-typing": draft ? "" : undefined,
      autoComplete: "off",
      spellCheck: false,
      onChange: (event) => {
        setDraft({ text: event.target.value });
        setProblem(null);
      },
      onBlur: handOver,
      onKeyDown: keyPressed,
      ...rest,
    }),
    problem &&
      h("span", { id: `${id}-problem`, className: "field-problem", role: "alert" }, problem),
  );
}
