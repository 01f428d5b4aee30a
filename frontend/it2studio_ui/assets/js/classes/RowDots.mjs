// @ts-check
import { h, useMemo } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Clipped from "../plots/Clipped.mjs";
import { namesOf } from "../rules/consequents.mjs";
import { classColour } from "./colours.mjs";
import { useKnownRows } from "./knownRows.mjs";

/** @import { Scale } from "../output/Fading.mjs" */
/** @import { KnownRows } from "./knownRows.mjs" */

// On a slice the dots stand this far inside the edges, so that they show whole.
const INSET = 0.015;
// The rows of one category are spread over this share of its band, evenly and alike each time.
const [SPREAD, STRIDES] = [0.7, [0.618, 0.755]];

/**
 * Where the item at `index` of `from` is in `to`, or -1. A renamed one keeps its place.
 * @type {(from: string[], to: string[], index: number) => number}
 */
function carried(from, to, index) {
  const found = to.indexOf(from[index]);
  return found < 0 && from.length === to.length ? index : found;
}

/**
 * For each row, its class and its place along each of the inputs `axes`: NaN if it has none.
 * @type {(rows: KnownRows, design: any, axes: number[]) => number[][]}
 */
function placesOf({ points, classes, design: before }, design, axes) {
  const columns = axes.map((axis) => carried(namesOf(design.inputs), namesOf(before.inputs), axis));
  const [oldNames, names] = [namesOf(before.outputs), namesOf(design.outputs)];
  return points.map((point, row) => [
    carried(oldNames, names, classes[row]),
    ...columns.map((column, axis) => {
      const value = point[column] ?? NaN;
      const [old, now] = [before.inputs[column]?.categories, design.inputs[axes[axis]]?.categories];
      if (!old || !now) return old || now ? NaN : value;
      return carried(old, now, value) + SPREAD * (((row * STRIDES[axis]) % 1) - 0.5);
    }),
  ]);
}

/**
 * The known rows, in their classes' colours. On a slice of the score of the class `output`, its
 * own rows stand at 1 and the others at 0.
 * @param {{ axes: number[], output?: number, x: Scale, y: Scale }} props
 */
export default function RowDots({ axes, output, x, y }) {
  const rows = useKnownRows();
  const design = useSession((state) => state.committed);
  const isHidden = useSession((state) => state.rowsHidden);
  // The scales are new in every frame of a drag, but they are the same.
  const view = JSON.stringify([axes, output, x.domain, x.pixels, y.domain, y.pixels]);
  const paths = useMemo(() => {
    /** @type {Map<number, string>} */
    const byClass = new Map();
    for (const [own, across, up = own === output ? 1 - INSET : INSET] of rows
      ? placesOf(rows, design, axes)
      : []) {
      const dot = `M${x(across).toFixed(1)} ${y(up).toFixed(1)}h0`;
      if (Number.isFinite(across + up)) byClass.set(own, (byClass.get(own) ?? "") + dot);
    }
    return [...byClass];
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `view` stands for the rest.
  }, [rows, design, view]);
  if (isHidden || !paths.length) return null;
  const dots = paths.map(([own, d]) =>
    h(
      "g",
      { key: own, style: classColour(own) },
      h("path", { className: "rim", d }),
      h("path", { d }),
    ),
  );
  return h(Clipped, {
    x,
    y,
    children: h("g", { className: "row-dots", "data-testid": "row-dots" }, dots),
  });
}
