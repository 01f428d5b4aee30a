import { ApiError, call } from "../core/api.mjs";
import { notify } from "../core/notices.mjs";
import { recall, remember } from "./memory.mjs";

export const keyOf = (id) => recall(`key.${id}`);

/** Gets this browser an edit key for a design in the visitor's library. */
export async function claimKey(id, { revokeOthers = false } = {}) {
  const reply = await call("POST", `/library/designs/${id}/keys`, { revoke_others: revokeOthers });
  remember(`key.${id}`, reply.edit_key);
}

/** The design's key. The cookie gets an owner a new one where the browser has none. */
export async function keyFor(id) {
  if (!keyOf(id)) await claimKey(id);
  return keyOf(id);
}

/** Gives `request` the header with the key. An owner whose key is missing or replaced gets a new one. */
export async function withKey(id, request) {
  const send = () => request({ Authorization: `Bearer ${keyOf(id)}` });
  try {
    if (keyOf(id)) return await send();
  } catch (error) {
    if (error.status !== 403) throw error;
    remember(`key.${id}`, null);
  }
  await claimKey(id);
  return send();
}

/** A call of one of the design's own routes that needs its key. */
export const callWithKey = (method, id, path, body) =>
  withKey(id, (headers) => call(method, `/designs/${id}${path}`, body, headers));

/** Lists a design whose key this browser has in the visitor's library. It opens either way. */
export async function addToLibrary(id) {
  if (!keyOf(id)) return;
  try {
    await call("PUT", `/library/shared/${id}`, undefined, { Authorization: `Bearer ${keyOf(id)}` });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.status === 413) notify(error.message);
    if (error.status !== 403) return;
    remember(`key.${id}`, null);
    notify("This edit link no longer works. Its owner may have replaced it.");
  }
}

/**
 * Stores a new design and keeps its key. `origin` is the { id, revision } that it came from, and
 * `duplicate_of` the id of an original that is not credited.
 */
export async function createDesign(design, origin, duplicate_of = undefined) {
  const forked_from = origin?.id ? { id: origin.id, revision: origin.revision } : undefined;
  const body = { design, forked_from, duplicate_of };
  const { id, revision, edit_key } = await call("POST", "/designs", body);
  remember(`key.${id}`, edit_key);
  return { id, revision };
}
