import { useMemo } from "../core/react.mjs";
import { useSettled } from "../core/settled.mjs";

// The server gives fewer points where these would not arrive promptly.
const MAP = { size: 121, least_size: 31, seconds: 0.3 };
const SLICE = { size: 301, seconds: 1 };

/** The body of a request for maps over the session's axes. */
export function useGridRequest() {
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
    ...(axes.length > 1 ? MAP : SLICE),
  };
}
