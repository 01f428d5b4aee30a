// Keeps the session's design and the address in step.
import { currentPath, onNavigation, replacePath } from "../core/address.mjs";
import { persistently } from "../core/api.mjs";
import { commit, load, receive } from "../core/editing.mjs";
import { notify } from "../core/notices.mjs";
import { getState, setState, watch } from "../core/state.mjs";
import { Autosave, savingEvents } from "./autosave.mjs";
import { onDraftChange } from "./drafts.mjs";
import { find, held, stored } from "./finding.mjs";
import { startFollowing } from "./following.mjs";
import { addToLibrary } from "./keys.mjs";
import { pathTo, readPin } from "./links.mjs";
import { recall, remember } from "./memory.mjs";
import { currentPlace, goTo, nameInAddress, placeInAddress } from "./places.mjs";
import { saveAbandonedDrafts, startSafeguards } from "./safeguards.mjs";

let current = null; // the Autosave of the open design
let startingCursor = {};
let search = null; // while set, the address names another design than the open one

/** Puts the open design in the session, unless a page has lent it another for now. */
function loadCurrent() {
  const { scratch, queue, committed } = getState();
  if (scratch || !current) return;
  const { design, document, ruleText, hasUnseenNews } = current;
  current.hasUnseenNews = false;
  if (queue !== current.queue) {
    const { point = recall(`point.${document.id}`) ?? [], view } = startingCursor;
    load(design, { point, view, document, ruleText, queue: current.queue });
  } else {
    setState({ document });
    if (hasUnseenNews) receive(design);
    else if (committed !== design) commit(design, "Finish earlier edits");
  }
}

function reportCurrent() {
  const { document } = current;
  if (document.owned && recall("last") !== document.id) remember("last", document.id);
  if (!search) nameInAddress(current);
  if (getState().queue === current.queue) setState({ document });
}

function open(autosave, cursor = {}) {
  const before = current;
  [current, search, autosave.isOpen] = [autosave, null, true];
  if (autosave !== before) {
    startingCursor = cursor;
    before?.close();
    loadCurrent();
  }
  setState({ openFailure: null });
}

/** Opens what `finder` gives, unless the user has gone on meanwhile. Returns whether it did. */
async function openWhenFound(finder, cursor) {
  const thisSearch = (search = {});
  try {
    const found = await persistently(finder);
    if (search === thisSearch) open(found, cursor);
    else if (found !== current) found.close();
    return found === current;
  } catch (error) {
    if (search === thisSearch) setState({ openFailure: error.message });
    return false;
  }
}

/**
 * Opens a design that is not in the library. Unless `save`, it waits for its first edit.
 * `example` is its name among the built-in ones.
 * @param {object} design
 * @param {{ save?: boolean, path?: string, point?: number[], example?: string }} [options]
 */
export function openNew(design, { save = true, path = "/", point, example } = {}) {
  open(new Autosave({ design, example }), { point });
  goTo(path, current);
  if (save) current.save(design);
}

/** Opens a stored design afresh, even if the session holds some revision of it already. */
export async function openLatest(id) {
  if (await openWhenFound(() => stored({ id }))) goTo(pathTo(id), current);
}

/** Opens one of this browser's drafts. */
export async function openDraft(draft) {
  if (await openWhenFound(() => find({ draft }))) goTo("/", current);
}

/** Saves the open design now: an untouched example for the first time, or a failed save again. */
export const saveNow = () => current.save(current.design);

function onDiverted({ detail: { autosave, reason, otherId } }) {
  const action = otherId && { label: "Open the other", run: () => openLatest(otherId) };
  const version = autosave.isOpen ? "your version" : `“${autosave.design.name}”`;
  notify(`${reason} Nothing is lost: ${version} is now a design of its own.`, {
    tone: "error",
    action,
  });
}

/** Moves an edit link's key out of the address. Returns whether there was one. */
function takeKey() {
  const { id } = placeInAddress();
  const key = id && new URLSearchParams(location.hash.slice(1)).get("key");
  if (!key) return false;
  if (/^[\w-]+$/.test(key)) remember(`key.${id}`, key);
  replacePath(currentPath() + location.search, {});
  return true;
}

async function followAddress() {
  const hasNewKey = takeKey();
  const place = currentPlace();
  const isNamed = Object.values(place).some(Boolean);
  const { point, view } = readPin();
  // Done at once where it can be, so that Dash reads the address as it will stay.
  const known = !hasNewKey && (isNamed ? held(place) : current);
  if (known) open(known, { point, view });
  async function finder() {
    if (hasNewKey) await addToLibrary(place.id);
    return find(place);
  }
  if (known || (await openWhenFound(finder, { point, view }))) reportCurrent();
}

export function startSaving() {
  // An embed opens its own design, and neither reads nor changes the visitor's work.
  if (currentPath().startsWith("/embed/")) return;
  watch(["committed", "ruleText"], ({ committed, ruleText, queue, opening }, before) => {
    if (queue !== current?.queue || opening !== before.opening) return;
    if (committed !== before.committed && committed !== current.design) current.save(committed);
    if (ruleText !== before.ruleText) current.keepText(ruleText);
  });
  watch(["scratch"], loadCurrent);
  watch(["point", "dragging", "document"], ({ point, dragging, document, scratch }) => {
    if (document?.id && !document.pinned && !dragging && !scratch)
      remember(`point.${document.id}`, point);
  });
  savingEvents.addEventListener(
    "change",
    ({ detail }) => detail.autosave === current && reportCurrent(),
  );
  savingEvents.addEventListener("diverted", onDiverted);
  onDraftChange(() => current?.document.otherDraft, followAddress);
  onNavigation(followAddress);
  startSafeguards();
  startFollowing(() => current);
  followAddress().then(saveAbandonedDrafts);
}
