import { useMemo } from "../core/react.mjs";
import { useSettled } from "../core/settled.mjs";

/** Points along an axis for `surfaces` maps that are to arrive promptly. */
function mapSize(design, surfaces) {
  const size = Math.sqrt(6e6 / (surfaces * Math.max(design.rules.length, 1)));
  return Math.min(Math.max(Math.floor(size) | 1, 31), 121);
}

/** The body of a request for `surfaces` maps over the session's axes. */
export function useGridRequest(surfaces) {
  const { design, point, view } = useSettled();
  const axes = useMemo(
    () => view.axes.slice(0, design.inputs.length),
    [view.axes, design.inputs.length],
  );
  return {
    design,
    point,
    axes,
    output: view.output,
    size: axes.length > 1 ? mapSize(design, surfaces) : 301,
  };
}
