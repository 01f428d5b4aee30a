// @ts-check
// The server's edits of the selected sets. Each is one undo step, mirror images included.
import { amend, edit, offerUndo } from "../core/editing.mjs";
import { counted } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { getState } from "../core/state.mjs";
import { oppositesOf, withImages } from "./mirroring.mjs";
import { setsPath, variableAt } from "./moving.mjs";
import { groupOf } from "./selection.mjs";

/** @import { Place } from "./selection.mjs" */

/**
 * The selected sets as an edit names them, with their opposites while Mirror is on.
 * @param {Place} place
 */
export function affectedBy(place) {
  const { committed, aids } = getState();
  const [variable, group] = [variableAt(committed, place), groupOf(place)];
  const images = aids.mirror ? group.map((index) => oppositesOf(variable)[index]) : [];
  const sets = [...new Set([...group, ...images])].filter((index) => index >= 0);
  const names = sets.map((index) => variable.sets[index].name);
  return {
    target: { side: place.side, variable: place.variable, sets },
    whose: sets.length > 2 ? `${sets.length} sets` : names.join(" and "),
  };
}

/** @param {Place} place */
export async function removeSets(place) {
  const { target, whose } = affectedBy(place);
  const before = getState().design.rules.length;
  await edit({ kind: "remove_sets", ...target }, `Remove ${whose}`, {});
  const lost = before - getState().design.rules.length;
  const them = target.sets.length > 1 ? "them" : "it";
  offerUndo(`Removed ${whose}${lost ? ` and ${counted(lost, "rule")} that used ${them}` : ""}.`);
}

/** @type {(place: Place, amount: number) => Promise<unknown>} */
export function blurSets(place, amount) {
  const { target, whose } = affectedBy(place);
  const label = `${amount ? "Blur" : "Collapse"} ${whose}`;
  return edit({ kind: "blur_sets", ...target, amount }, label, {});
}

/** @type {(place: Place, shape: string) => Promise<void>} */
export async function changeShapes(place, shape) {
  const { committed: before, aids } = getState();
  const [group, { target, whose }] = [groupOf(place), affectedBy(place)];
  const label = `Change the shape of ${whose}`;
  await edit({ kind: "change_shapes", ...target, shape }, label, {});
  const { committed, past } = getState();
  if (!aids.mirror || past.at(-1)?.design !== before) return;
  // The image of an S curve is a Z curve.
  const sets = withImages(variableAt(before, place), variableAt(committed, place).sets, group);
  amend(withValue(committed, setsPath(place), sets));
}
