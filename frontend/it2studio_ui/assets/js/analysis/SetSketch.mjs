import CategoryBars from "../categories/CategoryBars.mjs";
import { ends, span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import Axes from "../plots/Axes.mjs";
import { setColour } from "../plots/colours.mjs";
import { inputScale, linear, pathThrough } from "../plots/scale.mjs";
import { bellCurve } from "../sets/curves.mjs";
import Footprint from "../sets/Footprint.mjs";

function fuzzyNumber(centre, sigma, x, y) {
  const places = Array.from({ length: 81 }, (_, step) => centre + (step / 10 - 4) * sigma);
  const inside = places.filter((at) => at >= x.domain[0] && at <= x.domain[1]);
  return pathThrough(inside.map((at) => [x(at), y(bellCurve(at - centre, sigma))]));
}

/**
 * A still picture of a variable's `sets` (indices). `value` draws the input, with its `grades`;
 * `band` is { x, grades } of a fired or joined footprint; `marks` are { left, right, output }.
 */
export default function SetSketch({
  variable,
  sets,
  value,
  grades = [],
  band,
  marks,
  width,
  height,
  axes,
  label,
}) {
  const x = inputScale(variable, axes ? [30, width - 12] : [2, width - 2]);
  const y = linear([0, 1], [height - (axes ? 22 : 2), axes ? 8 : 2]);
  const upright = (at) => `M${x.pinned(at)} ${y(0)}V${y(1)}`;
  const edge = (bound) =>
    band.x.map((at, index) => [x(at), y(Math.min(band.grades[bound][index], 1))]);
  return h(
    "svg",
    { className: "sketch", width, height, role: "img", "aria-label": label },
    h("rect", {
      className: "in-range",
      x: x.pixels[0],
      y: y(1),
      width: span(x.pixels),
      height: y(0) - y(1),
    }),
    axes && h(Axes, { x, y, yTicks: [0, 1] }),
    sets.map((index) =>
      variable.categories
        ? h(CategoryBars, { key: index, variable, index, x, y })
        : h(Footprint, {
            key: index,
            set: variable.sets[index],
            index,
            x,
            y,
            className: band && "dimmed",
          }),
    ),
    band &&
      h("path", {
        className: "fired",
        d: `${pathThrough([...edge(1), ...edge(0).toReversed()])}z`,
      }),
    value !== undefined && h("path", { className: "upright", d: upright(value) }),
    value !== undefined &&
      variable.noise_sigma &&
      h("path", {
        className: "fuzzy-number",
        "data-testid": "fuzzy-number",
        d: ends(variable.noise_sigma)
          .map((sigma) => fuzzyNumber(value, sigma, x, y))
          .join(""),
      }),
    h(
      "g",
      { className: "fuzzified" },
      grades.map(([lower, upper], index) =>
        h("path", {
          key: index,
          className: "grade",
          style: setColour(sets[index]),
          d: `M${x.pinned(value)} ${y(lower)}V${y(upper)}`,
        }),
      ),
    ),
    marks &&
      marks.left !== null &&
      h("path", { className: "upright", d: upright(marks.left) + upright(marks.right) }),
    marks && h("path", { className: "result", d: upright(marks.output) }),
  );
}
