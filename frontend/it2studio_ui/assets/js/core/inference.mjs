// The fast path: asks the API for the firing and the surface whenever they go stale. It asks over
// the live socket, and posts the whole design for as long as there is none.
import { ApiError, call, hasServer, latestWins } from "./api.mjs";
import { LiveSocket } from "./liveSocket.mjs";
import { notifyError } from "./notices.mjs";
import { same } from "./objects.mjs";
import { getState, setState, watch } from "./state.mjs";

// The server, which knows what a design costs, gives fewer points than `size` if they would take
// more than `seconds`. So a big design gets a coarser surface until it is released.
const DRAGGING = { size: 61, least_size: 21, seconds: 0.02 };
const AT_REST = { size: 121, least_size: 61, seconds: 0.04 };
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
    surface.request?.size >= wanted.size &&
    same([surface.request.axes, surface.request.output], [wanted.axes, wanted.output]) &&
    same(held(surface.point, wanted.axes), held(point, wanted.axes))
  );
}

/** What must be asked to bring the screen up to date, or null if `awaited` or nothing will do. */
function nextQuestion(state, awaited) {
  const { design, point, opening } = state;
  if (!design) return null;
  const wanted = wantedSurface(state);
  const isShown = !wanted || stillShows(state.surface, design, point, wanted);
  const last = awaited ?? state.inference;
  const isAsked = last?.design === design && last.point === point;
  if (isAsked && (isShown || stillShows(awaited, design, point, wanted))) return null;
  // A surface on its way would replace the one that is shown.
  const request = isShown && !awaited?.request ? null : wanted;
  const compact = state.dragging && request?.axes.length === 2;
  return { design, point, opening, request, compact, ask: { point, ...request } };
}

function show({ design, point, opening, request }, reply) {
  if (opening !== getState().opening) return;
  const { at_point: atPoint = reply, ...grid } = reply;
  const inference = { ...atPoint, design, point };
  setState(request ? { inference, surface: { ...grid, design, point, request } } : { inference });
}

const socket = new LiveSocket(show, refresh);
let isPosting = false;
let timer = 0;

const post = latestWins(async () => {
  const state = getState();
  if (socket.isOpen) return askLive();
  const question = nextQuestion(state);
  if (!question) return;
  const { design, request, ask } = question;
  isPosting = true;
  try {
    show(question, await call("POST", request ? "/surface" : "/firing", { design, ...ask }));
    if (hasServer()) socket.open();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    notifyError(error);
  } finally {
    isPosting = false;
  }
  if (state.dragging && state.dragRestMs)
    await new Promise((resume) => setTimeout(resume, state.dragRestMs));
});

function askLive() {
  const state = getState();
  const question = nextQuestion(state, socket.awaited);
  clearTimeout(timer);
  if (!question) return;
  const wait = socket.wait(state.dragging ? state.dragRestMs : 0);
  if (wait <= 0) socket.send(question);
  else if (wait < Infinity) timer = setTimeout(refresh, wait);
}

function refresh() {
  // The answer to a posted request could come after a later one from the socket.
  if (socket.isOpen && !isPosting) askLive();
  else post();
}

export function followDesign() {
  watch(["design", "point", "view", "dragging", "surfaceShown"], refresh);
}
