// @ts-check
// A teacher's key is handed to the server once. From then on the visitor's cookie does its work.
import { routeOf } from "../assignments/copies.mjs";
import { ApiError, call, patiently } from "../core/api.mjs";
import { withValue } from "../core/objects.mjs";
import { recall, remember } from "../saving/memory.mjs";

// By assignment id: { title, key }. Only earlier releases add to it.
const KEPT = "assignments.taught";

/** Adds an assignment to the visitor's list. @type {(id: string, key: string) => Promise<unknown>} */
export function handInKey(id, key) {
  const headers = { Authorization: `Bearer ${encodeURIComponent(key)}` };
  return patiently(() => call("PUT", `/library${routeOf(id)}`, undefined, headers));
}

/** Hands in the keys that this browser holds, and forgets them. */
export async function adoptTaught() {
  for (const [id, { key }] of Object.entries(recall(KEPT) ?? {})) {
    try {
      await handInKey(id, key);
    } catch (error) {
      // Unless the key or its assignment is gone, it is kept for another time.
      if (!(error instanceof ApiError && [403, 404].includes(error.status))) continue;
    }
    const others = withValue(recall(KEPT) ?? {}, [id], undefined);
    remember(KEPT, Object.keys(others).length ? others : null);
  }
}
