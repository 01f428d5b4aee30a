// @ts-check
// A teacher's key is handed to a hosted studio once. From then on the cookie does its work. One
// that is not hosted tells no visitors apart, so the browser keeps the key for the day that it is.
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

const isHosted = async () => (await patiently(() => call("GET", "/health"))).hosted;

/** By id. @type {(kind: Kind) => Record<string, { key: string }>} */
const kept = (kind) => recall(`${kind}.taught`) ?? {};

/** Without a key, the id is forgotten. @type {(kind: Kind, id: string, key?: string) => void} */
function keep(kind, id, key) {
  const keys = withValue(kept(kind), [id], key && { key });
  remember(`${kind}.taught`, Object.keys(keys).length ? keys : null);
}

/** Makes the visitor a teacher. @type {(kind: Kind, id: string, key: string) => Promise<void>} */
export async function handInKey(kind, id, key) {
  await patiently(() => HAND_IN[kind](id, key));
  keep(kind, id, (await isHosted()) ? undefined : key);
}

/** On a hosted studio: hands in the keys that this browser holds, and forgets them. */
export async function adoptTaught() {
  const held = /** @type {Kind[]} */ (Object.keys(HAND_IN)).flatMap((kind) =>
    Object.entries(kept(kind)).map(([id, { key }]) => ({ kind, id, key })),
  );
  if (held.length === 0 || !(await isHosted())) return;
  for (const { kind, id, key } of held) {
    await handInKey(kind, id, key).catch((error) => {
      // Unless the key or what it opened is gone, it is kept for another time.
      if (error instanceof ApiError && [403, 404].includes(error.status)) keep(kind, id);
    });
  }
}
