// Slow views wait for a drag to end, so that they never cost it a frame.
import { useRef } from "./react.mjs";
import { useSession } from "./state.mjs";

/** The session's { design, point, view } as they were when the last drag ended. */
export function useSettled() {
  const design = useSession((state) => state.committed);
  const view = useSession((state) => state.view);
  const point = useSession((state) => (state.dragging ? null : state.point));
  const last = useRef(null);
  const fallback = useSession((state) => (last.current ? null : state.point));
  last.current = point ?? last.current ?? fallback;
  return { design, view, point: last.current };
}
