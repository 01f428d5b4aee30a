import {
  classes,
  h,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "../core/react.mjs";
import { watch } from "../core/state.mjs";

/**
 * A text box that hands over its text on Enter or on leaving. If `onCommit` throws or rejects,
 * the text stays with the reason beneath it. `caption` is shown above; `label` is only spoken.
 *
 * With `exact` it is a table's cell: the focus shows that in place of `value`, selected, so that
 * typing replaces it. A refused text is tried again when `retryOn` changes. Without `retryOn` it
 * is dropped at the next edit, after which the reason may be untrue.
 *
 * With `wraps`, a long value takes more lines while the box is at rest.
 */
export default function Field({
  value,
  exact = undefined,
  retryOn = undefined,
  wraps = false,
  onCommit,
  label,
  caption,
  className,
  onKeyDown,
  ...rest
}) {
  const [draft, setDraft] = useState(null);
  const [problem, setProblem] = useState(null);
  const [isCellFocused, setCellFocused] = useState(false);
  const unfinished = useRef(0);
  const input = useRef(null);
  const id = useId();
  const whole = exact ?? value;

  function reset() {
    setDraft(null);
    setProblem(null);
  }

  async function handOver() {
    if (!draft || (draft.sent && !problem)) return;
    const sent = { ...draft, sent: true };
    setDraft(sent);
    setProblem(null);
    // The old value, typed again, must take back a new one that still waits for the server.
    const isChange = draft.text !== whole || unfinished.current > 0;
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

  // A refusal goes when the value is set in another way, or when its cause is mended.
  const lastValue = useRef(whole);
  const reconsider = useEffectEvent(() => {
    if (problem && lastValue.current === whole) handOver();
    else if (problem) reset();
    lastValue.current = whole;
  });
  useEffect(() => reconsider(), [whole, retryOn]);
  const endsAtEdit = Boolean(problem) && retryOn === undefined;
  useEffect(() => (endsAtEdit ? watch(["committed"], reset) : undefined), [endsAtEdit]);

  const isTyping = Boolean(draft);
  useLayoutEffect(() => {
    if (isCellFocused && !isTyping) input.current.select();
  }, [isCellFocused, isTyping, whole]);

  function pressed(event) {
    if (exact === undefined || isCellFocused || isTyping) return;
    // The first click would put a caret in place of the selection. A second one may.
    event.preventDefault();
    input.current.focus();
  }

  function keyPressed(event) {
    if (event.key === "Enter") handOver();
    if (event.key === "Escape") reset();
    if (!draft) onKeyDown?.(event);
  }

  return h(
    "span",
    { className: classes("field", className), "data-text": wraps ? value : undefined },
    caption && h("label", { htmlFor: id }, caption),
    h("input", {
      id,
      ref: input,
      value: draft?.text ?? (isCellFocused ? whole : value),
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
      onFocus: () => setCellFocused(exact !== undefined),
      onBlur: () => {
        setCellFocused(false);
        if (!problem) handOver();
      },
      onMouseDown: pressed,
      onKeyDown: keyPressed,
      ...rest,
    }),
    problem &&
      h("span", { id: `${id}-problem`, className: "field-problem", role: "alert" }, problem),
  );
}
