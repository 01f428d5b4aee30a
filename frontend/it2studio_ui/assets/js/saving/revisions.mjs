// @ts-check
// Gets one version of a design onto the server, without ever saving over someone else's.
import { canonical } from "../core/objects.mjs";
import { callWithKey, createDesign } from "./keys.mjs";
import { mergedWith } from "./merging.mjs";

/**
 * Where a design stands on the server.
 * @typedef {object} Base
 * @property {string | null} id Null until it is stored.
 * @property {number | null} revision
 * @property {string} name
 * @property {boolean} owned Whether edits become its revisions, and not a fork.
 * @property {boolean} pinned
 * @property {object | null} origin
 *
 * @typedef {Partial<Base> & { refusal?: Refusal, merged?: Merged }} Outcome
 * @typedef {{ design: any, revision: number }} Merged Our edits in a later revision, not yet saved.
 * @typedef {{ reason: string, otherId: string | null }} Refusal Why an edit became a fork.
 */

/** @type {Record<number, string>} */
const REFUSALS = {
  403: "Your edit link has been replaced.",
  404: "This design was deleted.",
  409: "This design was changed in another tab or by someone else.",
};

/** @type {(design: any, base: Base) => Promise<Outcome>} */
async function fork(design, base) {
  const { id, revision, name } = base;
  const stored = await createDesign(design, base);
  return { ...stored, owned: true, pinned: false, origin: id ? { id, revision, name } : null };
}

/**
 * Stores `design` as the revision after `base`, or joins it with a later one, or else stores it
 * as a design of its own.
 * @param {any} design
 * @param {Base} base
 * @param {any[]} unanswered Our own earlier versions, which are no conflict.
 * @returns {Promise<Outcome>} What has changed of `base`.
 */
export async function store(design, base, unanswered) {
  if (!base.owned) return fork(design, base);
  try {
    const body = { design, base_revision: base.revision };
    return { revision: (await callWithKey("PUT", base.id, "", body)).revision };
  } catch (/** @type {any} */ error) {
    let reason = REFUSALS[error.status];
    if (!reason) throw error;
    const { revision, design: latest } = error.body;
    if (canonical(latest) === canonical(design)) return { revision };
    if (unanswered.some((sent) => canonical(sent) === canonical(latest)))
      return store(design, { ...base, revision }, unanswered);
    if (latest) {
      const merged = await mergedWith(design, base, error.body, unanswered);
      if (merged.design) return { merged: { design: merged.design, revision } };
      reason = [reason, ...merged.clashes.slice(0, 1)].join(" ");
    }
    const otherId = error.status === 404 ? null : base.id;
    return { ...(await fork(design, base)), refusal: { reason, otherId } };
  }
}
