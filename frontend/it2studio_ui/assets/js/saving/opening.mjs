// Decides which design the session holds, from the address and from what the browser remembers.
import { currentPath, navigate, onNavigation, replacePath } from "../core/address.mjs";
import { ApiError, call, patiently } from "../core/api.mjs";
import { load } from "../core/editing.mjs";
import { getState, setState, watch } from "../core/state.mjs";
import { Autosave } from "./autosave.mjs";
import { recall, remember } from "./memory.mjs";

const FIRST_EXAMPLE = "pi-controller";

let current = null;
let newestOpening = 0;

const linkedId = () => currentPath().match(/^\/d\/([\w-]+)/)?.[1];

function published(autosave) {
  if (autosave !== current) return;
  const { document } = autosave;
  if (document.owned) {
    remember("last", document.id);
    const onWorkbench = currentPath() === "/" || linkedId();
    if (onWorkbench && linkedId() !== document.id) replacePath(`/d/${document.id}`);
  }
  setState({ document });
}

function open(design, { id = null, revision = null }, unsaved) {
  current = new Autosave({ id, revision }, published);
  load(design, { point: recall(`point.${id}`) ?? [], document: current.document });
  if (unsaved) current.save(design);
  else published(current);
}

/** Opens a design that is not in the library. Unless `save`, it waits for its first edit. */
export function openNew(design, { save = true, path = "/" } = {}) {
  newestOpening += 1;
  navigate(path);
  whenOwnDesignIsBack(() => open(design, {}, save));
}

function whenOwnDesignIsBack(run) {
  if (!getState().scratch) return run();
  const stop = watch(["scratch"], () => {
    stop();
    run();
  });
}

/** [design, document, whether it is unsaved] for a stored design, or its draft if one was left. */
async function stored(id) {
  const draft = [recall(`draft.${id}`), recall("draft.new")].find((found) => found?.id === id);
  if (draft) return [draft.design, draft, true];
  const { design, revision } = await call("GET", `/designs/${id}`);
  return [design, { id, revision }, false];
}

async function lastOrExample() {
  const draft = recall("draft.new");
  if (draft) return [draft.design, draft, true];
  try {
    if (recall("last")) return await stored(recall("last"));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
  }
  return [(await call("GET", `/examples/${FIRST_EXAMPLE}`)).design, {}, false];
}

async function followAddress() {
  const id = linkedId();
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (id && key) {
    remember(`key.${id}`, key);
    replacePath(`/d/${id}${location.search}`);
  }
  if (current && !key && (!id || id === current.document.id))
    return setState({ openFailure: null });
  const opening = (newestOpening += 1);
  try {
    const found = await patiently(() => (id ? stored(id) : lastOrExample()));
    whenOwnDesignIsBack(() => opening === newestOpening && open(...found));
  } catch (error) {
    setState({ openFailure: error.message });
  }
}

export function startSaving() {
  watch(["committed"], (state, before) => {
    const isEdit = state.document === before.document && !state.scratch && !before.scratch;
    if (isEdit) current.save(state.committed);
  });
  watch(["point", "dragging", "document"], ({ point, dragging, document, scratch }) => {
    if (document?.id && !dragging && !scratch) remember(`point.${document.id}`, point);
  });
  onNavigation(followAddress);
  followAddress();
}
