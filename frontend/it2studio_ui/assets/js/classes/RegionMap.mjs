// @ts-check
import { Fragment, h, useMemo } from "../core/react.mjs";
import { getState } from "../core/state.mjs";
import Fading from "../output/Fading.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import Marks from "../plots/Marks.mjs";
import { PointMarker } from "../plots/point.mjs";
import { labelText, NO_CLASS } from "./outlines.mjs";
import Regions from "./Regions.mjs";
import RowDots from "./RowDots.mjs";

/** @import { Scale } from "../output/Fading.mjs" */

/**
 * A classifier's decision regions over two inputs, with the known rows over them.
 * @param {{ surface: any }} props
 */
export default function RegionMap({ surface }) {
  const { design, request } = surface;
  /** @type {number[]} */
  const axes = request.axes;
  const labels = useMemo(() => {
    /** @type {import("./outlines.mjs").Standing} */
    const { winners, clearance } = surface;
    return winners.map((cells, row) =>
      cells.map((winner, at) =>
        winner === NO_CLASS ? null : labelText(surface.design, winner, clearance[row][at]),
      ),
    );
  }, [surface]);
  return h(/** @type {any} */ (HeatMap), {
    values: labels,
    across: design.inputs[axes[0]],
    up: design.inputs[axes[1]],
    title: design.classifier.target,
    describe: (/** @type {{ value: string | null }} */ { value }) =>
      value ?? labelText(design, NO_CLASS, 0),
    focus: () => axes.map((input) => getState().point[input]),
    ground: (/** @type {Scale} */ x, /** @type {Scale} */ y) => h(Regions, { surface, x, y }),
    overlay: (/** @type {Scale} */ x, /** @type {Scale} */ y) =>
      h(
        Fragment,
        null,
        design.data && h(Fading, { axes, x, y }),
        h(RowDots, { axes, x, y }),
        h(Marks, { axes, x, y, atPoint: true, output: design.classifier.target }),
        h(PointMarker, { axes, x, y }),
      ),
  });
}
