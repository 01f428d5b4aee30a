// Turns a drag, a key press or a typed number into valid sets.
import { change } from "../core/editing.mjs";
import { fineStep, roundTo, short } from "../core/numbers.mjs";
import { getState } from "../core/state.mjs";
import { followersOf } from "./following.mjs";
import { groupOf } from "./selection.mjs";
import { anchorsOf, faultOf } from "./shapes.mjs";

const HEIGHT_STEP = 0.001;
const HALVINGS = 40;

/** @type {(place: { side: string, variable: number }) => [string, number, string]} */
export const setsPath = ({ side, variable }) => [side, variable, "sets"];
export const variableAt = (design, { side, variable }) => design[side][variable];
export const setAt = (design, place) => variableAt(design, place).sets[place.set];

const stepOf = (handle, range) => (handle.upright ? HEIGHT_STEP : fineStep(range));
const placeOf = (handle) => (handle.upright ? handle.value : handle.at);

/** Why the set, or one that `follow` makes follow it, cannot be. Null if all can. */
export function objectionTo(set, follow) {
  const outcome = faultOf(set) ?? follow?.(set);
  return typeof outcome === "string" ? outcome : null;
}

const fitting = (handle, follow) => (value) =>
  Number.isFinite(value) && !objectionTo(handle.apply(value), follow);

/** The valid value nearest to `valueAt(to)`, on the way from the valid `valueAt(from)`. */
function stopAtLimit(handle, set, step, fits, valueAt, from, to) {
  const rounded = (at) =>
    handle.steepness ? Number(valueAt(at).toPrecision(3)) : roundTo(valueAt(at), step);
  if (fits(rounded(to))) return rounded(to);
  let [good, bad, best] = [from, to, handle.value];
  for (let halving = 0; halving < HALVINGS; halving += 1) {
    const between = (good + bad) / 2;
    if (fits(rounded(between))) [good, best] = [between, rounded(between)];
    else bad = between;
  }
  // A neighbour that is off the grid of steps must still be met exactly.
  const neighbours = [...anchorsOf(set), ...[set.sigma ?? []].flat()];
  const met = neighbours.find(
    (value) => value !== handle.value && Math.abs(value - best) < step && fits(value),
  );
  return met ?? best;
}

/**
 * The set after its handle has slid by `distance`, or as far as it and those that `follow` can.
 * `snap(handle, place)` may give the value to take at a place.
 */
export function slid(handle, set, range, distance, { follow, snap } = {}) {
  const [from, fits] = [placeOf(handle), fitting(handle, follow)];
  const snapped = snap?.(handle, from + distance);
  const value =
    snapped === handle.value || fits(snapped)
      ? snapped
      : stopAtLimit(
          handle,
          set,
          stepOf(handle, range),
          fits,
          handle.valueAt,
          from,
          from + distance,
        );
  return value === handle.value ? set : handle.apply(value);
}

/** The set after its handle has moved by `across` and, if it is a point, by `up`. */
export function moved(handle, set, range, across, up, aids) {
  if (handle.upright) return slid(handle, set, range, up, aids);
  const slidden = handle.lift && !across ? set : slid(handle, set, range, across, aids);
  if (!handle.lift || !up) return slidden;
  return slid(handle.lift(slidden), slidden, range, up / handle.top, aids);
}

export function stepLabel(place, handle) {
  const { length } = groupOf(place);
  const whose = length > 1 ? `${length} sets` : setAt(getState().committed, place).name;
  return `Move the ${handle.name} of ${whose}`;
}

/**
 * Moves a handle by arrow key. With `byValue`, up always means a greater number. With `lifts`, it
 * is a point's grade that changes.
 */
export function stepHandle(place, own, steps, { byValue = false, lifts = false } = {}) {
  const { committed } = getState();
  const [set, { range }] = [setAt(committed, place), variableAt(committed, place)];
  const [handle, follow] = [lifts ? own.lift(set) : own, followersOf(place, own)];
  const distance = steps * 10 * stepOf(handle, range);
  const reversed =
    byValue && handle.valueAt(placeOf(handle) + Math.abs(distance) / 100) < handle.value;
  const sets = follow(slid(handle, set, range, reversed ? -distance : distance, { follow }));
  change(setsPath(place), sets, stepLabel(place, handle), { merge: true });
}

/** Gives a handle a typed value, or throws a sentence that says how far it can go. */
export function typeValue(place, handle, value) {
  const { committed } = getState();
  const [set, { range }] = [setAt(committed, place), variableAt(committed, place)];
  const follow = followersOf(place, handle);
  const fault = objectionTo(handle.apply(value), follow);
  if (fault) {
    const [step, fits] = [stepOf(handle, range), fitting(handle, follow)];
    const limit = stopAtLimit(handle, set, step, fits, (typed) => typed, handle.value, value);
    throw new Error(`Use ${short(limit, 12)} or ${value > limit ? "less" : "more"}: ${fault}.`);
  }
  change(setsPath(place), follow(handle.apply(value)), stepLabel(place, handle));
}
