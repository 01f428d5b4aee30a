// @ts-check
// What a student can do to the open copy as a whole.
import { navigate } from "../core/address.mjs";
import { ApiError, call } from "../core/api.mjs";
import { commit, edited, offerUndo } from "../core/editing.mjs";
import { withLockedParts } from "../core/locks.mjs";
import { getState, setState } from "../core/state.mjs";
import { remember } from "../saving/memory.mjs";
import { routeOf } from "./copies.mjs";

/** Tunes the open design to the teacher's table, and shows the run on the Fit page. */
export async function fitToTable() {
  const { assignment, locks, committed: design, document } = getState();
  const { id: datasetId, task } = await call("POST", `${routeOf(assignment)}/dataset`);
  const locked = locks.map((/** @type {{ key: string }} */ { key }) => key);
  const request = { dataset_id: datasetId, task, design, design_id: document.id, locked };
  const { id: jobId } = await call("POST", "/fits", request);
  // The page recalls these when it opens, and follows the session if it is open already.
  remember("dataset", datasetId);
  remember("job.fit", jobId);
  navigate(`/fit/${document.id}`);
  setState({ datasetId, jobId });
}

/**
 * Gives the locked parts the values that they have in the assignment's design.
 * @param {{ design: object }} brief
 */
export async function restoreLockedParts({ design: given }) {
  const { locks, committed } = getState();
  const { name } = committed;
  let design = { ...given, name };
  let message = "Your design did not fit the locked parts, so this is the starting design again.";
  try {
    design = await edited({ design: withLockedParts(locks, given, committed) });
    message = "The locked parts are as the teacher set them. The rest is yours.";
  } catch (/** @type {any} */ error) {
    if (!(error.cause instanceof ApiError)) throw error;
  }
  if (getState().committed !== committed) return;
  commit(design, "Put the locked parts back", { pastLocks: true });
  offerUndo(message);
}
