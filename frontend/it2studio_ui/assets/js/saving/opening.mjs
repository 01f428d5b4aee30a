// Decides which design the session holds, from the address and from what the browser remembers.
import { currentPath, navigate, onNavigation, replacePath } from "../core/address.mjs";
import { ApiError, call, patiently } from "../core/api.mjs";
import { change, load } from "../core/editing.mjs";
import { notify } from "../core/notices.mjs";
import { getState, setState, watch } from "../core/state.mjs";
import { Autosave } from "./autosave.mjs";
import { nameOfCopy } from "./content.mjs";
import { pathTo, readPin, storedPath } from "./links.mjs";
import { recall, remember } from "./memory.mjs";

const FIRST_EXAMPLE = "pi-controller";

let current = null;
let newestOpening = 0;

const linkedId = () => currentPath().match(/^\/(?:d|control)\/([\w-]+)/)?.[1];

function onChange(autosave) {
  if (autosave !== current) return;
  const { document } = autosave;
  if (document.owned) {
    remember("last", document.id);
    const onWorkbench = currentPath() === "/" || linkedId();
    if (onWorkbench && linkedId() !== document.id) replacePath(pathTo(document.id));
  }
  setState({ document });
}

function onDiverted(autosave, reason, otherId) {
  if (otherId && autosave === current && !getState().scratch && !getState().dragging)
    change(["name"], nameOfCopy(getState().committed.name), "Rename the design");
  const action = otherId && { label: "Open the other", run: () => openLatest(otherId) };
  notify(`${reason} Nothing is lost: your version is now a design of its own.`, {
    tone: "error",
    action,
  });
}

function open({ design, id = null, revision = null, pinned = false, origin = null, ...rest }) {
  const { unsaved, unanswered, point = recall(`point.${id}`) ?? [], view } = rest;
  const document = { id, revision, pinned, origin, name: design.name };
  current = new Autosave(document, { unanswered, onChange, onDiverted });
  load(design, { point, view, document: current.document });
  if (unsaved) current.save(design);
  else onChange(current);
}

/** Opens a design that is not in the library. Unless `save`, it waits for its first edit. */
export function openNew(design, { save = true, path = "/", point } = {}) {
  newestOpening += 1;
  navigate(path);
  whenOwnDesignIsBack(() => open({ design, point, unsaved: save }));
}

/** Opens a stored design afresh, even if the session holds some revision of it already. */
export async function openLatest(id) {
  await openWhenFound(() => stored(id));
  navigate(pathTo(id));
}

/** Saves the open design now: an untouched example for the first time, or a failed save again. */
export const saveNow = () => current.save(getState().committed);

function whenOwnDesignIsBack(run) {
  if (!getState().scratch) return run();
  const stop = watch(["scratch"], () => {
    stop();
    run();
  });
}

/** A stored design, or the draft of it that this browser was left with. */
async function stored(id, pinnedRevision) {
  const drafts = [recall("draft.new"), !pinnedRevision && recall(`draft.${id}`)];
  const draft = drafts.find((found) => found?.id === id);
  if (draft) return { ...draft, unsaved: true };
  const { design, revision, forked_from } = await call("GET", storedPath(id, pinnedRevision));
  return { design, id, revision, pinned: Boolean(pinnedRevision), origin: forked_from };
}

async function lastOrExample() {
  const draft = recall("draft.new");
  if (draft) return { ...draft, unsaved: true };
  try {
    if (recall("last")) return await stored(recall("last"));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
  }
  return { design: (await call("GET", `/examples/${FIRST_EXAMPLE}`)).design };
}

async function openWhenFound(find) {
  const opening = (newestOpening += 1);
  try {
    const found = await patiently(find);
    whenOwnDesignIsBack(() => opening === newestOpening && open(found));
  } catch (error) {
    setState({ openFailure: error.message });
  }
}

function followAddress() {
  const id = linkedId();
  const key = id && new URLSearchParams(location.hash.slice(1)).get("key");
  if (key) {
    if (/^[\w-]+$/.test(key)) remember(`key.${id}`, key);
    replacePath(pathTo(id) + location.search);
  }
  const { revision, ...cursor } = readPin();
  const held = current?.document;
  const isHeld =
    id && held?.id === id && (!revision || (held.pinned && revision === `${held.revision}`));
  if (held && !key && (!id || isHeld)) {
    if (id && held.pinned && !revision) replacePath(`${pathTo(id)}?revision=${held.revision}`);
    return setState({ openFailure: null });
  }
  openWhenFound(async () =>
    id ? { ...(await stored(id, revision)), ...cursor } : lastOrExample(),
  );
}

export function startSaving() {
  // An embed opens its own design, and neither reads nor changes the visitor's work.
  if (currentPath().startsWith("/embed/")) return;
  watch(["committed"], (state, before) => {
    const isEdit = state.document === before.document && !state.scratch && !before.scratch;
    if (isEdit) current.save(state.committed);
  });
  watch(["point", "dragging", "document"], ({ point, dragging, document, scratch }) => {
    if (document?.id && !document.pinned && !dragging && !scratch)
      remember(`point.${document.id}`, point);
  });
  onNavigation(followAddress);
  followAddress();
}
