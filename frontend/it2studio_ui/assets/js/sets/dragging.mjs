// @ts-check
// What the pointer and the keys do to a handle.
import { hasServer } from "../core/api.mjs";
import { abandon, commit, preview } from "../core/editing.mjs";
import { lockOn } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { clamp, short, span } from "../core/numbers.mjs";
import { same, withValue } from "../core/objects.mjs";
import { getState, setState } from "../core/state.mjs";
import { isDragging, onArrows, sliderProps, startDrag } from "../plots/drag.mjs";
import { followersOf } from "./following.mjs";
import { oppositesOf } from "./mirroring.mjs";
import { moved, objectionTo, setsPath, stepHandle, stepLabel } from "./moving.mjs";
import { knotsOf } from "./partition.mjs";
import { removePoint } from "./pointEditing.mjs";
import { groupOf, select, selectAll, selectSets, toggleSelected } from "./selection.mjs";
import { removeSets } from "./setEdits.mjs";
import { handleNamed } from "./shapes.mjs";
import { snapperFor } from "./snapping.mjs";

/** @import { FuzzySet, Handle, Variable } from "./handleKinds.mjs" */
/** @typedef {ReturnType<typeof import("../plots/scale.mjs").linear>} Scale */

/**
 * What stays the same on a variable's plot throughout a drag.
 * @typedef {object} Plot
 * @property {string} side
 * @property {number} variable
 * @property {Variable} atRest
 * @property {Scale} x
 * @property {Scale} y
 * @property {boolean} folded
 * @property {(pointed: { set: number, name: string }?) => void} point Shows a handle's tip.
 */

// A point keeps its x or its grade for this many pixels, so that a foot can slide along the axis.
const STICKY = 4;

/** @type {(plot: Plot, set: number) => import("./selection.mjs").Place} */
export const placeOn = ({ side, variable }, set) => ({ side, variable, set });

/**
 * Returns the function from a move in pixels to the variable's sets, and a note on where they are.
 * @type {(plot: Plot, index: number, handle: Handle) => (dx: number, dy: number, snaps: boolean) => [FuzzySet[], object?]}
 */
function moverFor(plot, index, handle) {
  const { atRest, x, y } = plot;
  const [place, set] = [placeOn(plot, index), atRest.sets[index]];
  const follow = followersOf(place, handle);
  const group = groupOf(place);
  const images = getState().aids.mirror ? group.map((each) => oppositesOf(atRest)[each]) : [];
  const isPartition = getState().aids.sumToOne && knotsOf(atRest.sets).length > 0;
  const feetFollow = isPartition && !handle.upright && handle.grade !== 0;
  /** @type {(own: Handle) => ReturnType<typeof snapperFor>} */
  const snapper = (own) =>
    snapperFor(
      atRest,
      index,
      [...group, ...images],
      own,
      (own.upright ? y : x).perPixel,
      feetFollow,
    );
  const [snapSlide, snapLift] = [snapper(handle), snapper(handle.lift?.(set) ?? handle)];
  // A handle stays on the plot, which makes more room once it is released.
  const room = [Math.min(x.domain[0] - handle.at, 0), Math.max(x.domain[1] - handle.at, 0)];
  // Zooming in gives finer steps.
  const extent = span(x.domain) < span(atRest.range) ? x.domain : atRest.range;
  const past = (/** @type {number} */ pixels) =>
    handle.lift && Math.abs(pixels) < STICKY ? 0 : pixels;

  return (dx, dy, snaps) => {
    const across = clamp(past(dx) * x.perPixel, room[0], room[1]);
    const up = past(dy) * y.perPixel;
    /** @type {(own: Handle, to: number) => number} */
    const snap = (own, to) => (own === handle ? snapSlide : snapLift)(to).value;
    const edited = moved(handle, set, extent, across, up, {
      follow,
      snap: snaps ? snap : undefined,
    });
    const sets = /** @type {FuzzySet[]} */ (follow(edited));
    const to = handle.upright ? handle.value + up : handle.at + across;
    const { value, reason } = snaps ? snapSlide(to) : { value: handle.valueAt(to) };
    if (reason && handleNamed(edited, atRest.range, handle.name)?.value === value)
      return [sets, { text: reason, at: handle.isPlace ? value : undefined }];
    const stop = value !== handle.value && objectionTo(handle.apply(value), follow);
    return [sets, stop ? { text: stop } : undefined];
  };
}

/**
 * Drags `handle` of a set; the whole drag is one undo step.
 * @type {(down: import("react").PointerEvent, plot: Plot, index: number, handle: Handle) => void}
 */
export function dragHandle(down, plot, index, handle) {
  const place = placeOn(plot, index);
  const adds = handle.movesAll && (down.shiftKey || down.ctrlKey || down.metaKey);
  if (adds) return startDrag(down, { move() {}, end: () => toggleSelected(place), cancel() {} });
  if (lockOn([plot.side, plot.variable]))
    return startDrag(down, { move() {}, end: () => selectSets(place, [index]), cancel() {} });
  // A strip unfolds only on release, since it would move from under the pointer.
  if (!plot.folded) select(place);
  let [basis, setsAfter] = [plot.atRest, moverFor(plot, index, handle)];
  let [shown, isClick] = [basis.sets, true];

  /** @type {(dx: number, dy: number, event: PointerEvent) => void} */
  function move(dx, dy, { altKey }) {
    const { committed, aids } = getState();
    const atRest = committed[plot.side][plot.variable];
    // The press may have handed over a typed name, which the server applies during the drag.
    if (atRest !== basis) {
      const own =
        atRest?.sets?.[index] && handleNamed(atRest.sets[index], atRest.range, handle.name);
      if (!own) return;
      [basis, shown, setsAfter] = [atRest, atRest.sets, moverFor({ ...plot, atRest }, index, own)];
    }
    const [sets, dragNote = null] = setsAfter(dx, dy, aids.snap && !altKey);
    if (!same(dragNote, getState().dragNote)) setState({ dragNote });
    if (sets.every((set, at) => same(set, shown[at]))) return;
    [shown, isClick] = [sets, false];
    preview(withValue(committed, setsPath(place), sets));
  }
  function cancel() {
    setState({ dragNote: null });
    abandon();
  }
  function end() {
    setState({ dragNote: null });
    if (!isClick) commit(getState().design, stepLabel(place, handle));
    if (plot.folded || (isClick && handle.movesAll)) selectSets(place, [index]);
  }
  startDrag(down, { move, end, cancel });
}

/**
 * The props that make an SVG element the slider for `handle` of the set `index`.
 * @param {Plot} plot
 * @param {number} index
 * @param {Handle} handle
 */
export function handleProps(plot, index, handle) {
  const { name, range, sets } = plot.atRest;
  const place = placeOn(plot, index);
  const showTip = () => plot.point({ set: index, name: handle.name });
  const hideTip = () => plot.point(null);
  const remove = () =>
    handle.lift
      ? removePoint(place, /** @type {"upper" | "lower"} */ (handle.bound), handle.point)
      : removeSets(place).catch(notifyError);
  const step = onArrows((/** @type {number} */ steps, /** @type {string} */ key) => {
    stepHandle(place, handle, steps, { lifts: Boolean(handle.lift) && !/Left|Right/.test(key) });
    showTip();
  });

  /** @param {import("react").KeyboardEvent} event */
  function onKeyDown(event) {
    const { key } = event;
    if (key === "Escape") hideTip();
    else if (["Delete", "Backspace"].includes(key)) {
      if (handle.lift || (handle.movesAll && hasServer() && !getState().scratch)) remove();
    } else if (key === "a" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      selectAll(place);
    } else step(event);
  }
  const label = `${name} ${sets[index]?.name} ${handle.name}`;
  return {
    ...sliderProps(label, handle.value, handle.upright ? [0, 1] : [range[0], range[1]]),
    "aria-orientation": handle.upright ? "vertical" : "horizontal",
    "aria-valuetext":
      handle.lift && `${short(handle.value)}, grade ${short(handle.lift(sets[index]).value)}`,
    "aria-readonly": lockOn([plot.side, plot.variable]) ? true : undefined,
    "data-testid": "set-handle",
    onPointerDown: (/** @type {import("react").PointerEvent} */ event) =>
      dragHandle(event, plot, index, handle),
    onPointerEnter: () => isDragging() || showTip(),
    onPointerLeave: hideTip,
    onFocus() {
      if (isDragging()) return;
      select(place);
      showTip();
    },
    onBlur: () => isDragging() || hideTip(),
    onDoubleClick: handle.lift && remove,
    onKeyDown,
  };
}

/**
 * The props with which pointing at a set lights its rules.
 * @param {Plot} plot
 * @param {number} index
 */
export const lighting = (plot, index) => ({
  onPointerEnter: () => isDragging() || setState({ hover: placeOn(plot, index) }),
  onPointerLeave: () => isDragging() || setState({ hover: null }),
});
