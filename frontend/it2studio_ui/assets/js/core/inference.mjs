// The fast path: asks the API for the firing and the surface whenever they go stale.
import { ApiError, call, latestWins } from "./api.mjs";
import { clamp } from "./numbers.mjs";
import { notifyError } from "./notices.mjs";
import { same } from "./objects.mjs";
import { getState, setState, watch } from "./state.mjs";

// Points along an axis, and how many rule evaluations one surface may cost. A big design gets
// a coarser surface until it is released.
const DRAGGING = { most: 61, least: 21, work: 1.5e6 };
const AT_REST = { most: 121, least: 61, work: 8e6 };
const SLICE_POINTS = 301;
// A non-singleton grade of a curve is found by search, at the cost of this many rules.
const SEARCHED_GRADE = 2000;

function surfaceSize(design, dragging) {
  const { most, least, work } = dragging ? DRAGGING : AT_REST;
  const sampled = design.outputs.some((output) => output.sets?.length) ? 4 : 1;
  const searched = design.inputs
    .flatMap(({ sets, noise_sigma: noise }) => (noise ? sets : []))
    .filter(({ shape }) => shape === "curves");
  const each = sampled * design.rules.length + SEARCHED_GRADE * searched.length;
  const size = Math.sqrt(work / Math.max(each, 1));
  return clamp(Math.floor(size) | 1, least, most);
}

/** What the surface on screen should be of, or null where none is drawn here. */
function wantedSurface({ design, view, dragging, surfaceShown }) {
  if (!surfaceShown || view.mode === "3d") return null;
  const { output } = view;
  if (view.mode === "slice")
    return { axes: [view.axes[0]], output, size: SLICE_POINTS, interval: true };
  return { axes: view.axes, output, size: surfaceSize(design, dragging) };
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
