// @ts-check
// A teacher's key is handed to the studio once. From then on the cookie does its work.
import { routeOf } from "../assignments/copies.mjs";
import { ApiError, call, patiently } from "../core/api.mjs";
import { withValue } from "../core/objects.mjs";
import { recall, remember } from "../saving/memory.mjs";

/** @typedef {"assignments" | "cohorts"} Kind */

/** @type {Record<Kind, (id: string, key: string) => Promise<unknown>>} */
const HAND_IN = {
  assignments: (id, key) =>
    call("PUT", `/library${routeOf(id)}`, undefined, {
      Authorization: `Bearer ${encodeURIComponent(key)}`,
    }),
  async cohorts(id, teacher_key) {
    await call("POST", `/cohorts/${encodeURIComponent(id)}/teachers`, { teacher_key });
    remember(`class.${id}`, teacher_key); // The class's page shows its private link.
  },
};

/** Makes the visitor a teacher. @type {(kind: Kind, id: string, key: string) => Promise<unknown>} */
export const handInKey = (kind, id, key) => patiently(() => HAND_IN[kind](id, key));

/** Hands in the keys that earlier releases left in this browser, and forgets them. */
export async function adoptTaught() {
  for (const kind of /** @type {Kind[]} */ (Object.keys(HAND_IN))) {
    const name = `${kind}.taught`;
    for (const [id, { key }] of Object.entries(recall(name) ?? {})) {
      // Unless the key or what it opened is gone, it is kept for another time.
      const isSpent = await handInKey(kind, id, key).then(
        () => true,
        (error) => error instanceof ApiError && [403, 404].includes(error.status),
      );
      if (!isSpent) continue;
      const left = withValue(recall(name) ?? {}, [id], undefined);
      remember(name, Object.keys(left).length ? left : null);
    }
  }
}
