// @ts-check
// Which sets are selected: one that has the handles, and any others of the same variable.
import { same } from "../core/objects.mjs";
import { getState, setState } from "../core/state.mjs";

/** @typedef {{ side: string, variable: number, set: number, others?: number[] }} Place */

/**
 * The indices of a variable's selected sets, the one with the handles first.
 * @type {(selection: Place?, owner: { side: string, variable: number }) => number[]}
 */
export const selectedIn = (selection, { side, variable }) =>
  selection?.side === side && selection.variable === variable
    ? [selection.set, ...(selection.others ?? [])]
    : [];

/** @type {(owner: { side: string, variable: number }, sets: number[]) => void} */
export function selectSets({ side, variable }, [set, ...others]) {
  const selection = { side, variable, set, ...(others.length > 0 && { others }) };
  if (!same(selection, getState().selection)) setState({ selection });
}

/**
 * The sets that change with the one at `place`: the whole selection, if that set is in it.
 * @param {Place} place
 */
export function groupOf(place) {
  const selected = selectedIn(getState().selection, place);
  const others = selected.includes(place.set) ? selected.filter((set) => set !== place.set) : [];
  return [place.set, ...others];
}

/** Gives the set at `place` the handles. @param {Place} place */
export const select = (place) => selectSets(place, groupOf(place));

/** Adds the set to the selection or takes it out, unless it is the last. @param {Place} place */
export function toggleSelected(place) {
  const selected = selectedIn(getState().selection, place);
  const others = selected.filter((set) => set !== place.set);
  selectSets(
    place,
    others.length < selected.length && others.length ? others : [...others, place.set],
  );
}

/** @param {Place} place */
export function selectAll(place) {
  const { sets } = getState().committed[place.side][place.variable];
  selectSets(place, [...new Set([place.set, ...sets.keys()])]);
}
