import { abandon, commit } from "../core/editing.mjs";
import { clamp, short } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";
import { getState, setState } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { onArrows, sliderProps, startDrag } from "../plots/drag.mjs";
import { moved, previewSet, samePlace, stepHandle, stepLabel } from "./moving.mjs";
import { removePoint } from "./pointEditing.mjs";
import { handlesOf } from "./shapes.mjs";

// Pixels between the centres of two handles; a finger needs more than a mouse.
const APART = matchMedia("(pointer: coarse)").matches ? 20 : 13;
// A point keeps its x or its grade for this many pixels, so that a foot can slide along the axis.
const STICKY = 4;
// More handles than this could not be kept apart and still be near their places.
const MOST_SPREAD = 40;

const REMOVAL = ". Double-click to remove it.";

export function select(place) {
  if (!samePlace(getState().selection, place)) setState({ selection: place });
}

/** Drags `handle` of the set at `place`; the whole drag is one undo step. */
export function dragHandle(down, { place, variable, x, y }, handle) {
  const set = variable.sets[place.set];
  // A handle stays on the plot, which makes more room once it is released.
  const room = [Math.min(x.domain[0] - handle.at, 0), Math.max(x.domain[1] - handle.at, 0)];
  const past = (pixels) => (handle.lift && Math.abs(pixels) < STICKY ? 0 : pixels);
  const distances = (dx, dy) => [clamp(past(dx) * x.perPixel, ...room), past(dy) * y.perPixel];
  select(place);
  startDrag(down, {
    move: (dx, dy) => previewSet(place, moved(handle, set, variable.range, ...distances(dx, dy))),
    end: () => commit(getState().design, stepLabel(handle, set)),
    cancel: abandon,
  });
}

/** Up and down change a point's grade, and a double click or Delete removes it. */
function pointProps({ place, variable }, handle) {
  const lift = handle.lift(variable.sets[place.set]);
  const remove = () => removePoint(place, handle.bound, handle.point);
  const step = onArrows((steps, key) =>
    stepHandle(place, /Left|Right/.test(key) ? handle : lift, steps),
  );
  return {
    "aria-valuetext": `${short(handle.value)}, grade ${short(lift.value)}`,
    onDoubleClick: remove,
    onKeyDown: (event) => (["Delete", "Backspace"].includes(event.key) ? remove() : step(event)),
  };
}

/** The props that make an SVG element the slider for `handle`. */
export function handleProps(context, handle) {
  const { place, variable } = context;
  const label = `${variable.name} ${variable.sets[place.set].name} ${handle.name}`;
  return {
    ...sliderProps(label, handle.value, handle.upright ? [0, 1] : variable.range),
    "aria-orientation": handle.upright ? "vertical" : "horizontal",
    "data-testid": "set-handle",
    onPointerDown: (event) => dragHandle(event, context, handle),
    onFocus: () => select(place),
    onKeyDown: onArrows((steps) => stepHandle(place, handle, steps)),
    ...(handle.lift && pointProps(context, handle)),
  };
}

/** Where each handle is drawn: at its place, or beside it if another is there. */
function spreadOut(handles, x, y) {
  if (handles.length > MOST_SPREAD) return handles.map(({ at, grade }) => [x.pinned(at), y(grade)]);
  const taken = [];
  return handles.map(({ at, grade, aside, paired, wide }) => {
    let spot = [x.pinned(at), y(grade)];
    if (paired) {
      // Two ends that meet part evenly, with room between those of a triangle for its peak.
      const [left, right] = paired.map(x.pinned);
      const missing = Math.max((wide ? 2 : 1) * APART - (right - left), 0) / 2;
      const isLeft = !taken.at(-1)?.opensPair;
      spot = [spot[0] + (isLeft ? -missing : missing), spot[1]];
      spot.opensPair = isLeft;
    }
    const blocked = () =>
      taken.some(([across, up]) => Math.hypot(across - spot[0], up - spot[1]) < APART - 0.5);
    while (blocked()) [spot[0], spot[1]] = [spot[0] + aside[0], spot[1] + aside[1]];
    taken.push(spot);
    return spot;
  });
}

/** A handle for each parameter of the set at `place`. */
export default function Handles(context) {
  const { place, variable, x, y } = context;
  const handles = handlesOf(variable.sets[place.set], variable.range);
  const spots = spreadOut(handles, x, y);
  return h(
    "g",
    { style: setColour(place.set) },
    handles.map((handle, index) =>
      h(
        "g",
        {
          key: handle.name,
          className: classes(
            "handle",
            handle.lower && "lower",
            handle.upright && "upright",
            handle.lift && "free",
          ),
          transform: `translate(${spots[index][0]} ${spots[index][1]})`,
          ...handleProps(context, handle),
        },
        h("title", null, `${handle.name} ${short(handle.value)}${handle.lift ? REMOVAL : ""}`),
        h("circle", { className: "reach", r: APART * 0.75 }),
        handle.upright
          ? h("path", { d: "M0 -6.5l5.5 6.5l-5.5 6.5l-5.5 -6.5z" })
          : h("circle", { r: 5 }),
      ),
    ),
  );
}
