import Panel from "../controls/Panel.mjs";
import { Fragment, h, useEffect } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import Slice from "../output/Slice.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import { extentOf } from "../plots/painting.mjs";
import { PointMarker } from "../plots/point.mjs";
import { pathThrough, titleOf } from "../plots/scale.mjs";

const SURFACE_REST_MS = 250;

function Path({ scenario, axes, x, y }) {
  const inputs = useSession(
    ({ responses }) => responses?.scenarios?.[scenario]?.responses.design.inputs,
  );
  if (!(inputs?.[0].length > Math.max(...axes))) return null;
  const points = inputs.map((point) => [x.pinned(point[axes[0]]), y.pinned(point[axes[1]])]);
  const d = pathThrough(points);
  return h(
    "g",
    { className: "loop-path", "data-testid": "loop-path" },
    h("path", { className: "halo", d }),
    h("path", { d }),
    h("circle", { cx: points[0][0], cy: points[0][1], r: 3.5 }),
  );
}

/** The control surface, with the way that the chosen scenario takes over it. */
export default function PathPanel({ design, scenario }) {
  const inputs = design.inputs.length;
  const used = design.outputs.findIndex(({ name }) => name === design.control.loop.output);
  const surface = useSession(({ surface }) =>
    surface?.design.inputs.length === inputs ? surface : null,
  );
  useEffect(() => {
    const { view } = getState();
    const wanted = {
      mode: inputs > 1 ? "map" : "slice",
      axes: inputs > 1 ? [0, 1] : [0],
      output: Math.max(used, 0),
    };
    // The responses come first in a drag, so the surface rests between its updates.
    setState({ surfaceShown: true, dragRestMs: SURFACE_REST_MS, view: { ...view, ...wanted } });
    return () => setState({ surfaceShown: false, dragRestMs: 0 });
  }, [inputs, used]);

  function map() {
    const { axes } = surface.request;
    const output = surface.design.outputs[surface.request.output];
    return h(HeatMap, {
      values: surface.values,
      across: surface.design.inputs[axes[0]],
      up: surface.design.inputs[axes[1]],
      title: titleOf(output),
      domain: extentOf(surface.values, output.range),
      overlay: (x, y) =>
        h(Fragment, null, h(Path, { scenario, axes, x, y }), h(PointMarker, { axes, x, y })),
    });
  }
  return h(
    Panel,
    {
      title: "Path over the surface",
      actions: h("span", { className: "aside" }, design.control.scenarios[scenario].name),
    },
    surface && (surface.request.axes.length > 1 ? map() : h(Slice, { surface })),
  );
}
