// Turns a drag, a key press or a typed number into a valid set.
import { change, preview } from "../core/editing.mjs";
import { fineStep, roundTo, short } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { getState } from "../core/state.mjs";
import { anchorsOf, faultOf } from "./shapes.mjs";

const HEIGHT_STEP = 0.001;
const HALVINGS = 40;

export const pathOf = ({ side, variable, set }) => [side, variable, "sets", set];
export const variableAt = (design, { side, variable }) => design[side][variable];
export const setAt = (design, place) => variableAt(design, place).sets[place.set];
export const samePlace = (a, b) =>
  Boolean(a && b) && a.side === b.side && a.variable === b.variable && a.set === b.set;

const stepOf = (handle, range) => (handle.upright ? HEIGHT_STEP : fineStep(range));
const placeOf = (handle) => (handle.upright ? handle.value : handle.at);
const fits = (handle, value) => Number.isFinite(value) && !faultOf(handle.apply(value));

/** The valid value nearest to `valueAt(to)`, on the way from the valid `valueAt(from)`. */
function stopAtLimit(handle, set, step, valueAt, from, to) {
  const rounded = (at) =>
    handle.steepness ? Number(valueAt(at).toPrecision(3)) : roundTo(valueAt(at), step);
  if (fits(handle, rounded(to))) return rounded(to);
  let [good, bad, best] = [from, to, handle.value];
  for (let halving = 0; halving < HALVINGS; halving += 1) {
    const between = (good + bad) / 2;
    if (fits(handle, rounded(between))) [good, best] = [between, rounded(between)];
    else bad = between;
  }
  // A neighbour that is off the grid of steps must still be met exactly.
  const neighbours = [...anchorsOf(set), ...[set.sigma ?? []].flat()];
  const met = neighbours.find(
    (value) => value !== handle.value && Math.abs(value - best) < step && fits(handle, value),
  );
  return met ?? best;
}

/** The set after its handle has slid by `distance`, or as far as it can. */
export function slid(handle, set, range, distance) {
  const from = placeOf(handle);
  const value = stopAtLimit(
    handle,
    set,
    stepOf(handle, range),
    handle.valueAt,
    from,
    from + distance,
  );
  return value === handle.value ? set : handle.apply(value);
}

/** The set after its handle has moved by `across` and, if it is a point, by `up`. */
export function moved(handle, set, range, across, up) {
  if (handle.upright) return slid(handle, set, range, up);
  const slidden = handle.lift && !across ? set : slid(handle, set, range, across);
  return handle.lift && up ? slid(handle.lift(slidden), slidden, range, up / handle.top) : slidden;
}

export const previewSet = (place, set) =>
  preview(withValue(getState().committed, pathOf(place), set));

export const stepLabel = (handle, set) => `Move the ${handle.name} of ${set.name}`;

/** Moves a handle by arrow key. With `byValue`, up always means a greater number. */
export function stepHandle(place, handle, steps, byValue = false) {
  const { committed } = getState();
  const [set, { range }] = [setAt(committed, place), variableAt(committed, place)];
  const distance = steps * 10 * stepOf(handle, range);
  const reversed =
    byValue && handle.valueAt(placeOf(handle) + Math.abs(distance) / 100) < handle.value;
  change(
    pathOf(place),
    slid(handle, set, range, reversed ? -distance : distance),
    stepLabel(handle, set),
    { merge: true },
  );
}

/** Gives a handle a typed value, or throws a sentence that says how far it can go. */
export function typeValue(place, handle, value) {
  const { committed } = getState();
  const [set, { range }] = [setAt(committed, place), variableAt(committed, place)];
  const fault = faultOf(handle.apply(value));
  if (fault) {
    const limit = stopAtLimit(
      handle,
      set,
      stepOf(handle, range),
      (typed) => typed,
      handle.value,
      value,
    );
    throw new Error(`Use ${short(limit)} or ${value > limit ? "less" : "more"}: ${fault}.`);
  }
  change(pathOf(place), handle.apply(value), stepLabel(handle, set));
}
