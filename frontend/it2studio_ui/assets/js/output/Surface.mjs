import RegionKey from "../classes/RegionKey.mjs";
import RegionMap from "../classes/RegionMap.mjs";
import { Fragment, h, useEffect, useMemo } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import Marks from "../plots/Marks.mjs";
import { extentOf } from "../plots/painting.mjs";
import { PointMarker } from "../plots/point.mjs";
import { titleOf } from "../plots/scale.mjs";
import Fading from "./Fading.mjs";
import Slice from "./Slice.mjs";

const nearestStep = (steps, at) =>
  steps.reduce(
    (best, step, index) => (Math.abs(step - at) < Math.abs(steps[best] - at) ? index : best),
    0,
  );

function SurfaceMap({ surface }) {
  const { design, request, no_rule_fired: silent } = surface;
  const { axes } = request;
  const output = design.outputs[request.output];
  const isFitted = useSession((state) => Boolean(state.committed.data));
  // An output's default fills its gaps with a number, but they are still gaps.
  const values = useMemo(
    () =>
      surface.values.map((row, up) =>
        row.map((value, across) => (silent[up][across] ? null : value)),
      ),
    [surface],
  );
  function describe({ value, x, y }) {
    if (value !== null) return null;
    const [column, row] = [x, y].map((at, axis) => nearestStep(surface.axes[axis], at));
    if (surface.undefined?.[row][column]) return "A formula is undefined";
    return "default" in output ? `No rule fires: default ${output.default}` : "No rule fires";
  }
  return h(HeatMap, {
    values,
    across: design.inputs[axes[0]],
    up: design.inputs[axes[1]],
    title: titleOf(output),
    domain: extentOf(values, output.range),
    describe,
    focus: () => axes.map((input) => getState().point[input]),
    overlay: (x, y) =>
      h(
        Fragment,
        null,
        isFitted && h(Fading, { axes, x, y }),
        h(Marks, { axes, x, y, atPoint: true, output: output.name }),
        h(PointMarker, { axes, x, y }),
      ),
  });
}

/** The live map or slice, as `view.mode` says. It follows every drag. */
export default function Surface() {
  // A surface that was made before an input was removed can no longer be labelled.
  const surface = useSession(({ surface, design }) =>
    surface?.design.inputs.length === design.inputs.length ? surface : null,
  );
  useEffect(() => {
    setState({ surfaceShown: true });
    return () => setState({ surfaceShown: false });
  }, []);
  const side = surface?.axes.find(
    (_, axis) => !surface.design.inputs[surface.request.axes[axis]].categories,
  )?.length;
  const Plane = surface?.winners ? RegionMap : SurfaceMap;
  return h(
    "div",
    { className: "surface", "data-testid": "surface" },
    surface && h(surface.request.axes.length > 1 ? Plane : Slice, { surface }),
    surface?.winners && h(RegionKey, { axisCount: surface.axes.length }),
    surface?.undefined?.flat().some(Boolean) &&
      h(
        "p",
        { className: "why" },
        `Hatched where a formula is undefined${surface.no_rule_fired.flat().some(Boolean) ? ", and where no rule fires" : ""}.`,
      ),
    side < surface?.request.least_size &&
      h(
        "p",
        { className: "why" },
        `Drawn on only ${side} points a side, as this design is slow to evaluate.`,
      ),
  );
}
