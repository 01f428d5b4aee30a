// Every change to the design passes through here, so each is one undo step.
import { ApiError, call, patiently } from "./api.mjs";
import { cursorFor } from "./cursor.mjs";
import { notify } from "./notices.mjs";
import { same, withValue } from "./objects.mjs";
import { getState, setState } from "./state.mjs";

const UNDO_STEPS = 200;
const MERGE_MS = 800;

let openings = 0;

function show(design, changes) {
  const state = getState();
  setState({ design, committed: design, dragging: false, ...cursorFor(design, state), ...changes });
}

/** Shows a design with no history. `changes` may give its point, view and document. */
export function load(design, { point = [], view = {}, ...changes } = {}) {
  const start = { mode: "map", axes: [0, 1], output: 0, tab: 0, ...view };
  const cursor = cursorFor(design, { design, point, view: start, selection: null, rule: null });
  const opening = (openings += 1);
  const cleared = { past: [], future: [], hover: null, inference: null, surface: null, marks: [] };
  show(design, { ...cleared, ...cursor, opening, openFailure: null, ...changes });
}

function allowed(design) {
  const { guard, committed } = getState();
  const objection = guard?.(committed, design);
  if (objection) notify(objection);
  return !objection;
}

/** Shows a design in mid-drag. `commit` or `abandon` must follow. */
export function preview(design) {
  if (allowed(design)) setState({ design, dragging: true });
}

export const abandon = () => show(getState().committed);

/** Makes `design` the next undo step. With `merge`, quick repeats of `label` make one step. */
export function commit(design, label, { merge = false } = {}) {
  const { committed, past } = getState();
  if (same(design, committed) || !allowed(design)) return abandon();
  const last = past.at(-1);
  const time = merge ? performance.now() : -Infinity;
  const merged = merge && last?.label === label && time - last.time < MERGE_MS;
  const steps = merged
    ? past.with(-1, { ...last, time })
    : [...past, { design: committed, label, time }];
  show(design, { past: steps.slice(-UNDO_STEPS), future: [] });
}

/** Commits the design with `value` at `path`. The caller vouches that it stays valid. */
export function change(path, value, label, options) {
  commit(withValue(getState().committed, path, value), label, options);
}

/** The design that the server makes of `request` ({ design, edit }), or an error in plain words. */
export async function edited(request) {
  try {
    return (await call("POST", "/edit", request)).design;
  } catch (error) {
    const causes = error instanceof ApiError ? (error.body.problems ?? []) : [];
    if (!causes.length) throw error;
    throw new Error([...new Set(causes.map(({ message }) => message))].slice(0, 2).join(" "), {
      cause: error,
    });
  }
}

let queue = Promise.resolve();

function throughServer(request, label) {
  const { opening } = getState();
  const run = async () => {
    // The user may go on editing while the server thinks, so start again from what they did.
    while (getState().opening === opening) {
      const before = getState().committed;
      const design = await patiently(() => edited(request(before)));
      if (getState().committed === before) return commit(design, label);
    }
  };
  const done = queue.then(run);
  queue = done.catch(() => {});
  return done;
}

/** Applies an edit of POST /edit, waiting for the server if it is away. Rejects if refused. */
export const edit = (details, label) =>
  throughServer((design) => ({ design, edit: details }), label);

/** Like `change`, for a value that the server must check first. Rejects if refused. */
export function propose(path, value, label) {
  return throughServer((design) => ({ design: withValue(design, path, value) }), label);
}

function travel(from, to) {
  const state = getState();
  const step = state[from].at(-1);
  if (!step || state.dragging) return;
  const back = { design: state.committed, label: step.label };
  show(step.design, { [from]: state[from].slice(0, -1), [to]: [...state[to], back] });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** Says what an edit did, with a button that takes it back. */
export function offerUndo(message) {
  const { committed } = getState();
  const run = () => getState().committed === committed && undo();
  notify(message, { action: { label: "Undo", run } });
}

/** Moves the input point; `values` maps an input's index to its new value. */
export function movePoint(values, dragging = false) {
  setState({ point: getState().point.map((value, index) => values[index] ?? value), dragging });
}

export const changeView = (changes) => setState({ view: { ...getState().view, ...changes } });
