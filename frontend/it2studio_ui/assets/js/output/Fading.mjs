// @ts-check
import { axisRange } from "../categories/values.mjs";
import { span } from "../core/numbers.mjs";
import { same } from "../core/objects.mjs";
import { h, useMemo } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Clipped from "../plots/Clipped.mjs";
import { runs } from "../plots/runs.mjs";
import { useDataDistance } from "./dataDistance.mjs";

/** @typedef {ReturnType<typeof import("../plots/scale.mjs").linear>} Scale */

const SIZE = 121;
// A layer for each of these distances, so that the edge is soft.
const LAYERS = [1, 1.06, 1.12];

/**
 * The cells farther than `limit` as a path, in units of cells.
 * @param {number[][]} rows
 * @param {number} limit
 */
const beyond = (rows, limit) =>
  rows
    .flatMap((row, up) =>
      runs(row, (distance) => distance > limit).map(
        (run) => `M${run[0]} ${up}h${run.length}v1h${-run.length}z`,
      ),
    )
    .join("");

/**
 * Fades a plot over the inputs `axes` where no data lay. Only for a design that has `data`.
 * @param {{ axes: number[], x: Scale, y: Scale }} props
 */
export default function Fading({ axes, x, y }) {
  /** @type {number[]} */
  const point = useSession((state) => state.point);
  const inputs = useSession((state) => state.committed.inputs);
  const held = point.map((value, input) => (axes.includes(input) ? 0 : value));
  const reply = useDataDistance(held, axes, SIZE);
  const shape = useMemo(() => {
    if (!reply) return null;
    const rows = /** @type {number[][]} */ (reply.asked[1] >= 0 ? reply.values : [reply.values]);
    const paths = LAYERS.map((limit) => beyond(rows, limit));
    return { paths, columns: rows[0].length, rows: rows.length };
  }, [reply]);
  if (!shape?.paths[0] || !same(reply?.asked, axes)) return null;
  const [across, up] = [x, y].map((scale, axis) =>
    axis < axes.length ? axisRange(inputs[axes[axis]]).map(scale) : scale.pixels,
  );
  const scale = `${span(across) / shape.columns} ${span(up) / shape.rows}`;
  return h(
    "g",
    { className: "fading", "data-testid": "fading" },
    h(
      Clipped,
      { x, y },
      h(
        "g",
        { transform: `translate(${across[0]} ${up[0]}) scale(${scale})` },
        shape.paths.map((d, key) => h("path", { key, d })),
      ),
    ),
    h("text", { x: x.pixels[1] - 6, y: y.pixels[1] + 14 }, "faded: far from the data"),
  );
}
