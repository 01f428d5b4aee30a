// The fast path: asks the API for the firing and the surface whenever they go stale.
import { ApiError, call, latestWins } from "./api.mjs";
import { notifyError } from "./notices.mjs";
import { same } from "./objects.mjs";
import { getState, setState, watch } from "./state.mjs";

// The server, which knows what a design costs, gives fewer points than `size` if they would take
// more than `seconds`. So a big design gets a coarser surface until it is released.
const DRAGGING = { size: 61, least_size: 21, seconds: 0.003 };
const AT_REST = { size: 121, least_size: 61, seconds: 0.02 };
const SLICE = { size: 301, seconds: 1, interval: true };

/** What the surface on screen should be of, or null where none is drawn here. */
function wantedSurface({ view, dragging, surfaceShown }) {
  if (!surfaceShown || view.mode === "3d") return null;
  const { output } = view;
  if (view.mode === "slice") return { axes: [view.axes[0]], output, ...SLICE };
  return { axes: view.axes, output, ...(dragging ? DRAGGING : AT_REST) };
}

const held = (point, axes) => point.filter((_, index) => !axes.includes(index));

function stillShows(surface, design, point, wanted) {
  return (
    surface?.design === design &&
    surface.request.size >= wanted.size &&
    same([surface.request.axes, surface.request.output], [wanted.axes, wanted.output]) &&
    same(held(surface.point, wanted.axes), held(point, wanted.axes))
  );
}

async function refresh() {
  const state = getState();
  const { design, point } = state;
  if (!design) return;
  const request = wantedSurface(state);
  try {
    if (request && !stillShows(state.surface, design, point, request)) {
      const { at_point, ...grid } = await call("POST", "/surface", { design, point, ...request });
      setState({
        inference: { ...at_point, design, point },
        surface: { ...grid, design, point, request },
      });
    } else if (state.inference?.design !== design || state.inference.point !== point) {
      setState({
        inference: { ...(await call("POST", "/firing", { design, point })), design, point },
      });
    }
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    notifyError(error);
  }
  if (state.dragging && state.dragRestMs)
    await new Promise((resume) => setTimeout(resume, state.dragRestMs));
}

export function followDesign() {
  watch(["design", "point", "view", "dragging", "surfaceShown"], latestWins(refresh));
}
