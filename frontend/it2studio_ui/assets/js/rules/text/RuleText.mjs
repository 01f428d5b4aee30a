// @ts-check
import Choice from "../../controls/Choice.mjs";
import { call, patiently } from "../../core/api.mjs";
import { useLock } from "../../core/locks.mjs";
import { notify, notifyError } from "../../core/notices.mjs";
import { counted } from "../../core/numbers.mjs";
import { h, Mantine, useMemo, useRef, useState } from "../../core/react.mjs";
import { useReply } from "../../core/reply.mjs";
import { setState, useSession } from "../../core/state.mjs";
import { applyText, discardText, keepText, readText, sameRules } from "./applying.mjs";
import { reveal } from "./Backdrop.mjs";
import Problems from "./Problems.mjs";
import TextBox, { typeOver } from "./TextBox.mjs";

/** @typedef {import("./applying.mjs").Problem} Problem */

const PAUSE_MS = 250;
const FORMS = {
  sentences: "Sentences",
  grid: "Table",
  verbose: "MATLAB verbose",
  symbolic: "MATLAB symbolic",
  indexed: "MATLAB indexed",
};
const OUTDATED = "The rules have changed since you began this text. Apply replaces them.";

/** All that a text's meaning depends on. Dragging a set changes none of it. @param {any} design */
function namesIn({ inputs, outputs, inference }) {
  /** @type {(variable: import("./completion.mjs").Variable) => unknown} */
  const names = ({ name, sets = [] }) => [name, sets.map((set) => set.name)];
  return JSON.stringify([inputs.map(names), outputs.map(names), inference?.method]);
}

/** @param {any} design */
function hintFor({ inputs: [input], outputs: [output] }) {
  const [set, consequent] = [input.sets[0]?.name ?? "…", output.sets?.[0]?.name ?? output.range[0]];
  return `if ${input.name} is ${set} then ${output.name} is ${consequent}\n\nType a rule on each line, or paste sentences, MATLAB's rules or a grid.`;
}

/** All the rules as one text, which is checked as it is typed and applied when it is left. */
export default function RuleText() {
  const design = useSession((state) => state.committed);
  const typed = useSession((state) => state.ruleText);
  const applied = useSession((state) => state.appliedText);
  const serverAway = useSession((state) => state.serverAway);
  const locks = [useLock("rules", 0, "if"), useLock("rules", 0, "then")];
  const [form, setForm] = useState("sentences");
  const [completing, setCompleting] = useState(/** @type {number | null} */ (null));
  const box = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const names = useMemo(() => namesIn(design), [design]);

  const written = useReply(
    () => patiently(() => call("POST", "/rules/write", { design, form })),
    [names, design.rules, form],
  );
  const checked = useReply(
    async (/** @type {{ isWanted: () => boolean }} */ { isWanted }) => {
      if (!typed) return null;
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
      return patiently(() => isWanted() && readText(design, typed.text));
    },
    [names, typed?.text],
  );
  const isApplied = applied?.rules === design.rules;
  const atRest = isApplied ? applied.text : (written.reply?.text ?? "");
  const isBehind = !isApplied && (written.waiting || Boolean(written.error));
  const text = typed?.text ?? atRest;
  const began = typed?.rules;
  const isOutdated = useMemo(() => began && !sameRules(began, design.rules), [began, design.rules]);
  /** @type {import("./applying.mjs").Reading | null} */
  const reading = (typed && !(checked.waiting && serverAway) && checked.reply) || null;
  // A rule that is still being completed is not yet wrong.
  const problems = (reading?.problems ?? []).filter(({ line }) => line !== completing);
  const failure = typed ? checked.error : written.error;

  const apply = () => applyText().catch(notifyError);
  /** @param {React.FocusEvent} event */
  function left({ currentTarget, relatedTarget }) {
    // A turn to another window is no leaving: the user may be fetching more to paste.
    const stays = currentTarget.contains(relatedTarget) || !document.hasFocus();
    if (typed?.text.trim() && !stays && !isOutdated && !failure) apply();
  }
  /** @param {React.KeyboardEvent} event */
  function keyPressed(event) {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) apply();
  }
  /** @param {Problem} problem */
  function show({ start, end }) {
    if (!box.current) return;
    box.current.setSelectionRange(start, end);
    box.current.focus({ preventScroll: true });
    reveal(box.current, start);
  }
  /** @param {Problem[]} alike */
  function mend(alike) {
    for (const { start, end, replacement } of alike.toReversed())
      if (box.current) typeOver(box.current, start, end, replacement ?? "");
  }
  function copy() {
    box.current?.focus({ preventScroll: true });
    box.current?.select();
    if (document.execCommand("copy")) notify("Copied the rules.");
  }

  function remark() {
    if (serverAway && typed) return "Kept in this browser, and checked when the server is back.";
    if (serverAway && isBehind) return "The text follows when the server is back.";
    if (isOutdated) return OUTDATED;
    if (!reading?.design) return locks.filter(Boolean).join(" ");
    const notes = reading.notes.map(({ line, message }) => ` Line ${line}: ${message}`);
    return `${counted(reading.design.rules.length, "rule")}, no errors.${notes.join("")}`;
  }
  /** @type {(label: string, onClick: () => void, look?: object) => unknown} */
  const button = (label, onClick, look) =>
    h(Mantine.Button, { variant: "subtle", size: "compact-sm", onClick, ...look }, label);
  return h(
    "div",
    // Safari gives a pressed button no focus. This takes it, so the press is not seen as leaving.
    { className: "rule-text", tabIndex: -1, onBlur: left, onKeyDown: keyPressed },
    h(TextBox, {
      box,
      text,
      marks: checked.waiting ? [] : problems,
      readOnly: !typed && (isBehind || locks.every(Boolean)),
      onCompleting: setCompleting,
      placeholder: isBehind ? "" : hintFor(design),
      onType: (changed) =>
        changed === atRest && !isBehind ? setState({ ruleText: null }) : keepText(changed),
    }),
    problems.length > 0 &&
      h(Problems, { problems, stale: checked.waiting, onShow: show, onMend: mend }),
    failure && h("p", { className: "field-problem", role: "alert" }, failure.message),
    h("p", { className: "why remark", "aria-live": "polite" }, remark()),
    h(
      "div",
      { className: "row" },
      !typed &&
        h(Choice, {
          label: "Form of the text",
          value: isApplied ? "typed" : (written.reply?.form ?? form),
          options: [
            ...(isApplied ? [["typed", "As typed"]] : []),
            ...Object.entries(FORMS).map(([name, title]) => [
              name,
              title,
              !written.reply?.forms.includes(name),
            ]),
          ],
          onChoose: (/** @type {string} */ chosen) => {
            setForm(chosen);
            setState({ appliedText: null });
          },
        }),
      typed &&
        button("Apply", apply, {
          variant: "filled",
          title: "Ctrl+Enter",
          disabled: !checked.waiting && problems.length > 0,
        }),
      typed && button("Discard", discardText),
      h("span", { className: "grow" }),
      button("Copy", copy, { disabled: !text }),
    ),
  );
}
