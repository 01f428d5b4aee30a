// @ts-check
// Keeps the open design up with what others save. The tab asks, and the server holds nothing for
// it, so any web process can answer.
import { addressOf } from "../core/address.mjs";
import { call } from "../core/api.mjs";
import { notify } from "../core/notices.mjs";
import { getState } from "../core/state.mjs";
import { storedPath } from "./links.mjs";

/** @typedef {import("./autosave.mjs").Autosave} Autosave */

const LIVELY_MS = 1500;
const QUIET_MS = 5000;
// For this long after someone else's save, another is likely.
const LIVELY_FOR_MS = 120_000;
const REST_CHECK_MS = 200;

let heardAt = -Infinity;
const isLively = () => performance.now() - heardAt < LIVELY_FOR_MS;

/** Whether the user is in the middle of an edit, under which the design must not change. */
const isMidEdit = () => getState().dragging || document.activeElement?.closest("[data-typing]");

/**
 * Resolves once someone else's edits may be put into the design. Waiting edits name their parts
 * by position, so those are made first.
 * @param {Autosave} autosave
 */
export async function atRest({ queue }) {
  while (queue.waiting.length || (getState().queue === queue && isMidEdit()))
    await new Promise((resume) => setTimeout(resume, REST_CHECK_MS));
}

/** Says once, and not at each save of a sitting, that the design has changed under the user. */
export function announceOthersEdits() {
  if (!isLively()) notify("This design is being edited elsewhere too. Those edits appear here.");
  heardAt = performance.now();
}

/** A tab with edits of its own learns of the others' when it saves. @param {Autosave} autosave */
function isFollowing({ document: { id, pinned, otherDraft }, hasDraft, queue }) {
  const isOnShow = !document.hidden && getState().queue === queue;
  return isOnShow && id && !pinned && !otherDraft && !hasDraft && !isMidEdit();
}

/** @param {Autosave} autosave */
async function catchUp(autosave) {
  if (!isFollowing(autosave) || getState().serverAway) return;
  const { id, revision } = autosave.document;
  // Not through `call`: nobody asked for this, so its failure is no news for the user.
  const reply = await fetch(addressOf(`/api/v1${storedPath(id)}/latest`));
  if (!reply.ok || !((await reply.json()).revision > revision)) return;
  const latest = await call("GET", storedPath(id));
  const { document: now } = autosave;
  if (!isFollowing(autosave) || now.id !== id || now.revision !== revision) return;
  autosave.receive(latest.design, latest.revision);
}

/** @param {() => Autosave | null} current */
export function startFollowing(current) {
  /** @type {ReturnType<typeof setTimeout> | null} Null while a look is under way. */
  let timer = setTimeout(look, QUIET_MS);
  async function look() {
    if (timer === null) return;
    clearTimeout(timer);
    timer = null;
    const autosave = current();
    if (autosave) await catchUp(autosave).catch(() => {}); // The next look tries again.
    timer = setTimeout(look, isLively() ? LIVELY_MS : QUIET_MS);
  }
  document.addEventListener("visibilitychange", look);
  addEventListener("focus", look);
}
