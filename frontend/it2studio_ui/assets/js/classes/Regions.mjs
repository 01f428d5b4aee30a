// @ts-check
import { axisRange, inBands } from "../categories/values.mjs";
import { span } from "../core/numbers.mjs";
import { h, useMemo } from "../core/react.mjs";
import Clipped from "../plots/Clipped.mjs";
import { classColour } from "./colours.mjs";
import { outlinesOf } from "./outlines.mjs";

/** @import { Scale } from "../output/Fading.mjs" */

/**
 * The classes' regions on a map or behind a slice, fainter where the label is undecided.
 * @param {{ surface: any, x: Scale, y: Scale }} props
 */
export default function Regions({ surface, x, y }) {
  /** @type {import("../categories/values.mjs").Input[]} */
  const [across, up] = surface.request.axes.map(
    (/** @type {number} */ axis) => surface.design.inputs[axis],
  );
  const { outlines, columns, rows } = useMemo(() => {
    const [winners, margin, clearance] = ["winners", "margin", "clearance"].map((name) => {
      /** @type {number[][]} */
      const grid = up ? inBands(surface[name], up) : [surface[name], surface[name]];
      return grid.map((row) => inBands(row, across));
    });
    const size = { columns: winners[0].length - 1, rows: winners.length - 1 };
    return { outlines: outlinesOf({ winners, margin, clearance }), ...size };
  }, [surface, across, up]);
  const [xs, ys] = [axisRange(across).map(x), up ? axisRange(up).map(y) : y.pixels];
  const transform = `translate(${xs[0]} ${ys[0]}) scale(${span(xs) / columns} ${span(ys) / rows})`;
  return h(Clipped, {
    x,
    y,
    children: h(
      "g",
      { className: "regions", transform, "data-testid": "regions" },
      outlines.map(({ winner, area, decided }) =>
        h(
          "g",
          { key: winner, style: classColour(winner), "data-class": winner },
          h("path", { className: "won", d: area }),
          h("path", { className: "decided", d: decided }),
        ),
      ),
      h("path", { className: "border", d: outlines.map(({ border }) => border).join("") }),
    ),
  });
}
