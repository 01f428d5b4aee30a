// @ts-check
// Putting a design in the loop that POST /control/setup suggests.
import { call } from "../core/api.mjs";
import { offerUndo, throughServer } from "../core/editing.mjs";
import { notify } from "../core/notices.mjs";
import { openNew } from "../saving/opening.mjs";

export const MOST_INPUTS = 3;

/**
 * Gives the open design that loop, as one undo step.
 * @param {object} details The request, but for the design.
 * @param {string} label
 */
export async function suggestLoop(details, label) {
  offerUndo(await throughServer("/control/setup", details, label));
}

/**
 * Opens a built-in controller in that loop, as a new design.
 * @param {string} example
 * @param {object} details
 */
export async function openInLoop(example, details) {
  const { design: made } = await call("GET", `/examples/${example}`);
  const bare = { ...made, name: "My controller", description: undefined };
  const { design, message, warnings } = await call("POST", "/control/setup", {
    design: bare,
    ...details,
  });
  openNew(design, { path: "/control" });
  notify([message, ...warnings].join(" "));
}

/** @param {string} example */
export async function openExample(example) {
  const { design } = await call("GET", `/examples/${example}`);
  const place = { save: false, path: "/control", example };
  openNew(design, place);
}
