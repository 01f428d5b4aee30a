// @ts-check
import Dialog from "../controls/Dialog.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { autosaves } from "./autosave.mjs";
import { downloadDesign } from "./content.mjs";
import { abandonedDrafts, discardDraft, unsavedDrafts } from "./drafts.mjs";
import { openDraft } from "./opening.mjs";

/** @typedef {ReturnType<typeof unsavedDrafts>[number] & { autosave?: any }} Listed */

// No event says that another tab has closed.
const LOOK_AGAIN_MS = 1500;

/** @returns {Promise<Listed[]>} The drafts that are on no tab's screen. */
async function unseenDrafts() {
  const abandoned = new Set((await abandonedDrafts()).map(({ name }) => name));
  const ours = new Map([...autosaves].map((autosave) => [autosave.document.draft, autosave]));
  if (!abandoned.size && ours.size < 2) return [];
  return unsavedDrafts()
    .map((draft) => ({ ...draft, autosave: ours.get(draft.name) }))
    .filter(({ name, autosave }) => (autosave ? !autosave.isOpen : abandoned.has(name)));
}

/** @param {{ draft: Listed, onOpen: () => void, onDiscard: () => void }} props */
function Entry({
  draft: { name, design, time, waiting = [], ruleText, autosave },
  onOpen,
  onDiscard,
}) {
  const [isAsking, setAsking] = useState(false);
  const isSaving = autosave?.document.status === "saving";
  const facts = [
    counted(design.rules.length, "rule"),
    time && new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    waiting.length && `${counted(waiting.length, "edit")} still to be checked`,
    ruleText && "typed rules that are not applied",
    isSaving && "waiting for the server",
    autosave?.document.kept === false && "only in this tab",
  ];
  /** @type {(text: string, onClick: () => void, look?: object) => unknown} */
  const button = (text, onClick, look) =>
    h(Mantine.Button, { key: text, variant: "default", onClick, ...look }, text);
  function discard() {
    if (autosave) autosave.discard();
    else discardDraft(name);
    onDiscard();
  }
  const buttons = isAsking
    ? [
        button("Discard for ever", discard, { variant: "filled", color: "red.9" }),
        button("Keep", () => setAsking(false)),
      ]
    : [
        button("Open", onOpen, { variant: "filled" }),
        button("Download", () => downloadDesign(design)),
        !isSaving && button("Discard", () => setAsking(true)),
      ];
  return h(
    "li",
    null,
    h(
      "div",
      null,
      h("strong", { className: "wraps" }, design.name || "Untitled"),
      h("p", { className: "aside" }, facts.filter(Boolean).join(" · ")),
    ),
    h("div", { className: "row" }, buttons),
  );
}

/** The way back to work that the server lacks. It is in the header, as it must work offline. */
export default function UnsavedDrafts() {
  const [drafts, setDrafts] = useState(/** @type {Listed[]} */ ([]));
  const [isShown, setShown] = useState(false);
  const [discards, setDiscards] = useState(0);
  const opening = useSession((state) => state.opening);
  useEffect(() => {
    const look = async () => {
      const found = await unseenDrafts();
      setDrafts((before) => (before.length || found.length ? found : before));
      if (!found.length) setShown(false);
    };
    look();
    const timer = setInterval(look, LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, [opening, discards]);
  if (!drafts.length) return null;

  const entry = (/** @type {Listed} */ draft) =>
    h(Entry, {
      key: draft.name,
      draft,
      onOpen: () => {
        setShown(false);
        openDraft(draft.name);
      },
      onDiscard: () => setDiscards(discards + 1),
    });
  return h(
    Fragment,
    null,
    h(
      "button",
      { className: "unsaved-drafts", onClick: () => setShown(true) },
      counted(drafts.length, "draft"),
    ),
    isShown &&
      h(
        Dialog,
        { title: "Unsaved drafts", width: 580, onClose: () => setShown(false) },
        h(
          "p",
          { className: "why" },
          "These are only in this browser. Opening one tries to save it again.",
        ),
        h("ul", { className: "draft-list" }, drafts.map(entry)),
      ),
  );
}
