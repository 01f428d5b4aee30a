// @ts-check
// The first output along the first input, for pictures that put it under that input's sets.
import { useAnswer } from "../../analysis/answers.mjs";
import { changeView } from "../../core/editing.mjs";
import { Fragment, h, useEffect } from "../../core/react.mjs";
import { setState, useSession } from "../../core/state.mjs";
import Axes from "../../plots/Axes.mjs";
import Clipped from "../../plots/Clipped.mjs";
import { extentOf } from "../../plots/painting.mjs";
import { part } from "../../plots/parts.mjs";
import { PointGround } from "../../plots/point.mjs";
import { runs } from "../../plots/runs.mjs";
import { linear, pathThrough, titleOf } from "../../plots/scale.mjs";
import { beside, label, withUnit } from "./drawing.mjs";

/** @import { ReactNode } from "react" */
/** @import { Json, Scale } from "./drawing.mjs" */

const FIRST_INPUT = [0];

/** The live slice, which follows every drag. @returns {Json?} */
export function useSlice() {
  useEffect(() => {
    changeView({ mode: "slice", axes: [0, 1], output: 0 });
    setState({ surfaceShown: true });
    return () => setState({ surfaceShown: false });
  }, []);
  return useSession(({ surface }) => (surface?.axes.length === 1 ? surface : null));
}

/** The slice of the design that the step began with. @type {(step: Json) => Json | undefined} */
export const useFirstSlice = ({ design, point }) =>
  useAnswer("/surface", { design, point, axes: FIRST_INPUT, size: 301 }).reply;

/** @type {(slice: Json, pixels: number[]) => Scale} */
export const outputScale = ({ design, values, left, right }, pixels) =>
  linear(extentOf([values, left, right], design.outputs[0].range), pixels);

/**
 * The curve with its type-reduced band, and the output at the point. `first` is an earlier slice,
 * which is dashed. `children` are drawn behind the curve.
 * @param {{ slice: Json, first?: Json, x: Scale, y: Scale, hasTitle?: boolean, children?: ReactNode }} props
 */
export function OutputCurve({ slice, first, x, y, hasTitle = true, children }) {
  const inference = useSession((state) => state.inference);
  const [[input], [output]] = [slice.design.inputs, slice.design.outputs];
  /** @type {(of: Json, key: string) => number[][][]} */
  const pieces = (of, key) =>
    runs(of[key], (value) => value !== null).map((run) =>
      run.map((at) => [x(of.axes[0][at]), y(of[key][at])]),
    );
  const line = (/** @type {Json} */ of) => pieces(of, "values").map(pathThrough).join("");
  const [lefts, rights] = [pieces(slice, "left"), pieces(slice, "right")];
  const band = lefts.map((left, at) => `${pathThrough([...left, ...rights[at].toReversed()])}z`);

  function here() {
    const [at, value] = [x.pinned(inference.point[0]), inference.outputs[0]];
    const [left, anchor] = beside(at, x);
    const height = value === null ? y.pixels[1] : y(value);
    return h(
      "g",
      part("output"),
      h("path", { className: "at-point", d: `M${at} ${y.pixels.join("V")}` }),
      value !== null && h("circle", { className: "dot", cx: at, cy: height, r: 6 }),
      label(
        value === null ? "no output" : `${output.name} ${withUnit(value, output)}`,
        left,
        height + (height < y.pixels[1] + 24 ? 16 : -14),
        anchor,
      ),
    );
  }
  return h(
    Fragment,
    null,
    h(Axes, { x, y, xTitle: hasTitle && titleOf(input), yTitle: titleOf(output) }),
    children,
    h(
      Clipped,
      { x, y },
      h("path", { className: "area", d: band.join(""), ...part("interval") }),
      first && h("path", { className: "stroke earlier", d: line(first), ...part("first curve") }),
      h(
        "g",
        part("curve"),
        h("path", { className: "stroke", d: line(slice) }),
        h("path", { className: "reach", d: line(slice) }),
      ),
    ),
    inference && here(),
    h(PointGround, { axes: FIRST_INPUT, x, y }),
  );
}
