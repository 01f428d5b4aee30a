// @ts-check
// Joins our edits of a design with those that someone else saved first.
import { ApiError, call, TimedOut } from "../core/api.mjs";
import { canonical } from "../core/objects.mjs";
import { storedPath } from "./links.mjs";

/**
 * The last revision that both sides have: the one that we began from, or a later one of ours that
 * the server saved without our hearing of it.
 * @param {import("./revisions.mjs").Base} base
 * @param {number} latest
 * @param {any[]} unanswered
 */
async function commonDesign({ id, revision }, latest, unanswered) {
  const read = async (/** @type {number} */ number) =>
    (await call("GET", storedPath(id, number))).design;
  const ours = new Set(unanswered.map(canonical));
  let common;
  for (let number = Number(revision) + 1; number < latest; number++) {
    const design = await read(number);
    if (!ours.delete(canonical(design))) break;
    common = design;
  }
  return common ?? read(Number(revision));
}

/**
 * @param {any} ours
 * @param {import("./revisions.mjs").Base} base
 * @param {{ revision: number, design: any }} latest
 * @param {any[]} unanswered
 * @returns {Promise<{ design: any, clashes: string[] }>} A null design if they cannot be joined.
 */
export async function mergedWith(ours, base, latest, unanswered) {
  try {
    const common = await commonDesign(base, latest.revision, unanswered);
    return await call("POST", "/merge", { base: common, ours, theirs: latest.design });
  } catch (error) {
    // Three versions may be too much for a request, or a restored backup may lack our revision.
    if (error instanceof ApiError && !(error instanceof TimedOut))
      return { design: null, clashes: [] };
    throw error;
  }
}
