// @ts-check
import { axisRange, inBands } from "../categories/values.mjs";
import { span } from "../core/numbers.mjs";
import { h, useId, useMemo } from "../core/react.mjs";
import Clipped from "../plots/Clipped.mjs";
import { classColour } from "./colours.mjs";
import { outlinesOf } from "./outlines.mjs";

/** @import { Scale } from "../output/Fading.mjs" */

/**
 * The classes' regions on a map or behind a slice, striped where the label is undecided.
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
  const cell = [span(xs) / columns, span(ys) / rows];
  const transform = `translate(${xs[0]} ${ys[0]}) scale(${cell.join(" ")})`;
  const id = useId();
  // The paths are in cells, and the stripes in pixels.
  const stripes = {
    width: 7,
    height: 7,
    patternUnits: "userSpaceOnUse",
    patternTransform: `scale(${cell.map((size) => 1 / (size || 1)).join(" ")}) rotate(45)`,
  };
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
          h(
            "pattern",
            { id: `${id}-${winner}`, ...stripes },
            h("rect", { className: "gap", width: 7, height: 7 }),
            h("rect", { className: "stripe", width: 3, height: 7 }),
          ),
          h("path", { className: "won", d: area, fill: `url(#${id}-${winner})` }),
          h("path", { className: "decided", d: decided }),
        ),
      ),
      h("path", { className: "border", d: outlines.map(({ border }) => border).join("") }),
    ),
  });
}
