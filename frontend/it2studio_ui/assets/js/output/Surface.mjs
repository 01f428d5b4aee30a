import { Fragment, h, useEffect, useMemo } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import Marks from "../plots/Marks.mjs";
import { extentOf } from "../plots/painting.mjs";
import { PointMarker } from "../plots/point.mjs";
import { titleOf } from "../plots/scale.mjs";
import Slice from "./Slice.mjs";

function SurfaceMap({ surface }) {
  const { design, request, no_rule_fired: silent } = surface;
  const { axes } = request;
  const output = design.outputs[request.output];
  // An output's default fills its gaps with a number, but they are still gaps.
  const values = useMemo(
    () =>
      surface.values.map((row, up) =>
        row.map((value, across) => (silent[up][across] ? null : value)),
      ),
    [surface],
  );
  const describe = ({ value }) =>
    value === null && "default" in output ? `No rule fires: default ${output.default}` : null;
  return h(HeatMap, {
    values,
    across: design.inputs[axes[0]],
    up: design.inputs[axes[1]],
    title: titleOf(output),
    domain: extentOf(values, output.range),
    describe,
    overlay: (x, y) =>
      h(
        Fragment,
        null,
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
  return h(
    "div",
    { className: "surface", "data-testid": "surface" },
    surface && h(surface.request.axes.length > 1 ? SurfaceMap : Slice, { surface }),
    surface?.axes[0].length < surface?.request.least_size &&
      h(
        "p",
        { className: "why" },
        `Drawn on only ${surface.axes[0].length} points a side, as this design is slow to evaluate.`,
      ),
  );
}
