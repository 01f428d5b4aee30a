// What the library does to one of its entries.
import { call } from "../core/api.mjs";
import { change } from "../core/editing.mjs";
import { getState } from "../core/state.mjs";
import { nameOfCopy } from "../saving/content.mjs";
import { abandonedDrafts, discardDraft } from "../saving/drafts.mjs";
import { addToLibrary, callWithKey, createDesign, keyFor } from "../saving/keys.mjs";
import { storedPath } from "../saving/links.mjs";
import { recall, remember } from "../saving/memory.mjs";
import { openLatest } from "../saving/opening.mjs";

export const mark = ({ id }, changes) => call("PATCH", `/library/designs/${id}`, changes);

export const open = ({ id }) => openLatest(id);

export async function rename({ id }, name) {
  if (!name) throw new Error("Give the design a name.");
  const { document } = getState();
  // Saving past the open design would make its next edit look like another tab's.
  if (document?.id === id && document.owned) return change(["name"], name, "Rename the design");
  const { design, revision } = await call("GET", storedPath(id));
  await callWithKey("PUT", id, "", { design: { ...design, name }, base_revision: revision });
}

export async function duplicate({ id }) {
  const stored = await call("GET", storedPath(id));
  // A duplicate leaves its past behind; a copy of someone else's design credits it.
  const origin = stored.mine ? null : stored;
  await createDesign({ ...stored.design, name: nameOfCopy(stored.design.name) }, origin, id);
}

export async function trash(entry) {
  await mark(entry, { trashed: true });
  if (recall("last") === entry.id) remember("last", null);
}

/** Takes someone else's design out of the library. Returns the way to put it back. */
export async function leave({ id }) {
  await keyFor(id);
  await call("DELETE", `/library/shared/${id}`);
  if (recall("last") === id) remember("last", null);
  return () => addToLibrary(id);
}

export async function deleteForEver({ id }) {
  await call("DELETE", `/library/designs/${id}`);
  for (const name of ["key", "point"]) remember(`${name}.${id}`, null);
  // They would be saved as new designs. A fork's draft is not this design's.
  for (const draft of await abandonedDrafts())
    if (draft.id === id && (draft.owned || draft.name === id)) discardDraft(draft.name);
}
