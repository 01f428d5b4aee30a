// @ts-check
// Looks after work that is not on screen, and says when any is in danger.
import { dismiss, notify } from "../core/notices.mjs";
import { getState, watch } from "../core/state.mjs";
import { autosaves, savingEvents } from "./autosave.mjs";
import { downloadDesign } from "./content.mjs";
import { abandonedDrafts, isOnlyText, seesOtherTabs } from "./drafts.mjs";
import { resume } from "./finding.mjs";
import { isForgotten } from "./memory.mjs";

export const NOT_KEPT =
  "This browser's storage is full or blocked, so your edits are only in this tab. Keep it open, or download the design.";

/** Saves the drafts that closed tabs left behind. */
export async function saveAbandonedDrafts() {
  if (!seesOtherTabs) return;
  for (const draft of await abandonedDrafts()) if (!isOnlyText(draft)) await resume(draft.name);
}

/** @param {BeforeUnloadEvent} event */
function askIfWorkWouldBeLost(event) {
  // A field hands over its text when it is left.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  if (!isForgotten() && [...autosaves].some(({ document }) => !document.kept))
    event.preventDefault();
}

/** @type {WeakMap<object, string | undefined>} */
const warnings = new WeakMap();

/** @param {any} autosave */
function warningFor({ isOpen, document: { failure, kept, stalled } }) {
  if (!kept && (failure || stalled))
    return `${failure ?? "The server cannot be reached."} ${NOT_KEPT}`;
  if (failure && isOpen) return `${failure} Your edit is kept in this browser.`;
}

/** @param {any} event */
function warn({ detail: { autosave } }) {
  const warning = warningFor(autosave);
  const before = warnings.get(autosave);
  // A warning stands through another try, and goes when it is no longer true.
  if (warning === before || (!warning && autosave.hasWork)) return;
  warnings.set(autosave, warning);
  for (const notice of getState().notices) if (notice.message === before) dismiss(notice);
  const action = { label: "Download", run: () => downloadDesign(autosave.design) };
  if (warning) notify(warning, { tone: "error", action });
}

export function startSafeguards() {
  addEventListener("beforeunload", askIfWorkWouldBeLost);
  savingEvents.addEventListener("change", warn);
  savingEvents.addEventListener("saved", (/** @type {any} */ { detail: { autosave } }) => {
    if (!autosave.isOpen) notify(`“${autosave.design.name}” is now saved in your library.`);
  });
  watch(["serverAway"], ({ serverAway }) => serverAway || saveAbandonedDrafts());
}
