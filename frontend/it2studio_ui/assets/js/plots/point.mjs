// The input point, as something to drag on a plot.
import { movePoint } from "../core/editing.mjs";
import { clamp, fineStep, roundTo } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { onArrows, sliderProps, startDrag } from "./drag.mjs";
import { part } from "./parts.mjs";

const rangeOf = (input) => getState().design.inputs[input].range;
const categoriesOf = (input) => getState().design.inputs[input].categories;
const finest = (input) => (categoriesOf(input) ? 1 : fineStep(rangeOf(input)));
const within = (input, value) => clamp(roundTo(value, finest(input)), ...rangeOf(input));
const spoken = (input, value) => categoriesOf(input)?.[value] ?? value;

export function stepPoint(input, steps) {
  const step = categoriesOf(input) ? 1 : 10 * finest(input);
  movePoint({ [input]: within(input, getState().point[input] + steps * step) });
}

/** Drags the inputs `axes` along `scales`, from where they are or, with `jump`, from the pointer. */
function dragPoint(down, axes, scales, jump) {
  const { point } = getState();
  const plot = down.currentTarget.ownerSVGElement.getBoundingClientRect();
  const pressed = [down.clientX - plot.left, down.clientY - plot.top];
  const from = axes.map((input, axis) =>
    jump ? pressed[axis] : scales[axis].pinned(point[input]),
  );
  function move(...moved) {
    const values = axes.map((input, axis) => [
      input,
      within(input, scales[axis].invert(from[axis] + moved[axis])),
    ]);
    movePoint(Object.fromEntries(values), true);
  }
  startDrag(down, { move, end: () => movePoint({}), cancel: () => movePoint(point) });
  if (jump && down.button === 0) move(0, 0);
}

/** Makes a press anywhere on the plot move the point there. With Shift it is left to pan. */
export function PointGround({ axes, x, y }) {
  return h("rect", {
    className: "point-ground",
    x: x.pixels[0],
    y: y.pixels[1],
    width: x.pixels[1] - x.pixels[0],
    height: y.pixels[0] - y.pixels[1],
    onPointerDown: (event) => event.shiftKey || dragPoint(event, axes, [x, y], true),
  });
}

/** An upright line at one input's value, with a grip `drop` pixels below its foot. */
export function PointLine({ input, x, y, label, drop = 0 }) {
  const value = useSession((state) => state.point[input]);
  const [bottom, top] = y.pixels;
  const onPointerDown = (event) => dragPoint(event, [input], [x], false);
  return h(
    "g",
    {
      className: "point-line",
      transform: `translate(${x.pinned(value)} 0)`,
      onPointerDown,
      ...part("point"),
    },
    h("path", { className: "reach", d: `M0 ${top}V${bottom}` }),
    h("path", { className: "line", d: `M0 ${top}V${bottom + drop + 6}` }),
    h(
      "g",
      {
        className: "grip",
        transform: `translate(0 ${drop})`,
        ...sliderProps(label, value, rangeOf(input)),
        "aria-valuetext": categoriesOf(input)?.[value],
        onKeyDown: onArrows((steps) => stepPoint(input, steps)),
      },
      h("rect", { className: "reach", x: -12, y: bottom + 2, width: 24, height: 24 - drop }),
      h("path", { d: `M0 ${bottom + 3}l6.5 6v7h-13v-7z` }),
    ),
  );
}

/** The point on a map of the two inputs `axes`. */
export function PointMarker({ axes, x, y }) {
  const point = useSession((state) => state.point);
  const [across, up] = axes.map((input) => point[input]);
  const [left, top] = [x.pinned(across), y.pinned(up)];
  const names = axes.map((input) => getState().design.inputs[input].name);
  return h(
    "g",
    { className: "point-marker", ...part("point") },
    h(PointGround, { axes, x, y }),
    h("path", {
      className: "cross",
      d: `M${x.pixels[0]} ${top}H${x.pixels[1]}M${left} ${y.pixels[0]}V${y.pixels[1]}`,
    }),
    h(
      "g",
      {
        className: "grip",
        transform: `translate(${left} ${top})`,
        ...sliderProps("Input point on the map", across, x.domain),
        "aria-valuetext": `${names[0]} ${spoken(axes[0], across)}, ${names[1]} ${spoken(axes[1], up)}`,
        onPointerDown: (event) => dragPoint(event, axes, [x, y], false),
        onKeyDown: onArrows((steps, key) => stepPoint(axes[/Left|Right/.test(key) ? 0 : 1], steps)),
      },
      h("circle", { className: "reach", r: 14 }),
      h("circle", { r: 6 }),
    ),
  );
}
