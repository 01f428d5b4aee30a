// Every change to the design passes through here, so each is one undo step.
import { call } from "./api.mjs";
import { cursorFor, selectionByName, usualAxes } from "./cursor.mjs";
import { EditQueue } from "./editQueue.mjs";
import { objection } from "./locks.mjs";
import { notify, notifyError } from "./notices.mjs";
import { same, withValue } from "./objects.mjs";
import { getState, setState } from "./state.mjs";

export { edited } from "./editQueue.mjs";

const UNDO_STEPS = 200;
const MERGE_MS = 800;

let openings = 0;
let lastCommit = "made"; // or "refused" or "idle"

function show(design, changes) {
  const state = getState();
  setState({ design, committed: design, dragging: false, ...cursorFor(design, state), ...changes });
}

/** The queue of a design that is not saved. Its edits end with it. */
function passingQueue(design, opening) {
  const isShown = () => getState().opening === opening;
  return new EditQueue({
    read: () => (isShown() ? getState().committed : design),
    write: (made, { label, merge }) => isShown() && commit(made, label, { merge }),
  });
}

/** Shows a design with no history. `changes` may give its point, view, document and queue. */
export function load(design, { point = [], view = {}, ...changes } = {}) {
  const start = { mode: "map", axes: usualAxes(design), output: 0, tab: 0, ...view };
  const cursor = cursorFor(design, { design, point, view: start, selection: null, rule: null });
  const opening = (openings += 1);
  const cleared = { past: [], future: [], hover: null, inference: null, surface: null, marks: [] };
  const queue = passingQueue(design, opening);
  show(design, {
    ...cleared,
    ...cursor,
    opening,
    queue,
    openFailure: null,
    ruleText: null,
    aids: { snap: true },
    ...changes,
  });
}

function allowed(design) {
  const { locks, committed } = getState();
  const reason = objection(locks, committed, design);
  if (reason) notify(reason);
  return !reason;
}

/** Shows a design in mid-drag. `commit` or `abandon` must follow. */
export function preview(design) {
  if (allowed(design)) setState({ design, dragging: true });
}

export const abandon = () => show(getState().committed);

/**
 * Makes `design` the next undo step. With `merge`, quick repeats of `label` make one step. With
 * `pastLocks`, it may change locked parts.
 */
export function commit(design, label, { merge = false, pastLocks = false } = {}) {
  const { committed, past } = getState();
  lastCommit = same(design, committed) ? "idle" : pastLocks || allowed(design) ? "made" : "refused";
  if (lastCommit !== "made") return abandon();
  const last = past.at(-1);
  const time = merge ? performance.now() : -Infinity;
  const merged = merge && last?.label === label && time - last.time < MERGE_MS;
  const steps = merged
    ? past.with(-1, { ...last, time })
    : [...past, { design: committed, label, time }];
  show(design, { past: steps.slice(-UNDO_STEPS), future: [] });
}

/** Shows a design with someone else's edits in it. They are no undo step, and outlast all others. */
export function receive(design) {
  const state = getState();
  const [past, future] = [state.past, state.future].map((steps) => leaving(steps, state.committed));
  show(design, { past, future, hover: null, ...selectionByName(design, state) });
}

/** Notes in the last step which design it leads back `from`, as the present one no longer is. */
function leaving(steps, from) {
  return steps.length ? steps.with(-1, { from, ...steps.at(-1), time: -Infinity }) : steps;
}

/** Adds to the last undo step. */
export const amend = (design) => allowed(design) && show(design);

/** Commits the design with `value` at `path`. The caller vouches that it stays valid. */
export function change(path, value, label, options) {
  commit(withValue(getState().committed, path, value), label, options);
}

/** Commits the design that `route` makes of this one, once the server is there. Rejects if refused. */
export function throughServer(route, details, label, options) {
  const { queue, locks } = getState();
  return queue.add({ route, details, label, locks, time: Date.now(), ...options });
}

/** Applies an edit of POST /edit. */
export const edit = (details, label, options) =>
  throughServer("/edit", { edit: details }, label, options);

/** A list of rules or scenarios changes item by item, to spare edits made while it waits. */
function valuesFor(path, value) {
  const old = path.reduce((part, key) => part?.[key], getState().committed);
  const isList = Array.isArray(old) && Array.isArray(value) && value[0]?.constructor === Object;
  if (!isList || value.length < old.length) return [{ path, value }];
  return value.flatMap((item, index) =>
    same(item, old[index]) ? [] : { path: [...path, index], value: item },
  );
}

/** Like `change`, for a value that the server must check first. Rejects if refused. */
export const propose = (path, value, label) =>
  throughServer("/edit", {}, label, { values: valuesFor(path, value) });

/** Takes a step in a design that others have edited since, by merging it with what they did. */
async function travelAround(from, to) {
  const { committed, opening, [from]: steps, [to]: taken } = getState();
  const step = steps.at(-1);
  const versions = { base: step.from, ours: step.design, theirs: committed };
  const { design, clashes } = await call("POST", "/merge", versions);
  const now = getState();
  if (now.opening !== opening || now.dragging) return;
  if (now[from] !== steps || now.committed !== committed) {
    // An earlier press has taken this step meanwhile, so this one takes the next.
    if (now[to].length > taken.length && now[to].at(-1).label === step.label) travel(from, to);
    return;
  }
  const rest = leaving(steps.slice(0, -1), step.design);
  const back = { design: committed, label: step.label };
  if (design) return show(design, { [from]: rest, [to]: [...taken, back] });
  setState({ [from]: rest });
  notify(`“${step.label}” was passed over, to keep an edit made elsewhere. ${clashes[0]}`);
}

function travel(from, to) {
  const state = getState();
  const step = state[from].at(-1);
  if (!step || state.dragging) return;
  if (step.from) return void travelAround(from, to).catch(notifyError);
  const back = { design: state.committed, label: step.label };
  show(step.design, { [from]: state[from].slice(0, -1), [to]: [...state[to], back] });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** Says what the last edit did, with a button that takes it back. A refused one has said why. */
export function offerUndo(message) {
  if (lastCommit === "idle") notify("That left the design as it was.");
  if (lastCommit !== "made") return;
  const { committed } = getState();
  const applies = (state) => state.committed === committed;
  notify(message, { action: { label: "Undo", run: undo, applies } });
}

/** Moves the input point; `values` maps an input's index to its new value. */
export function movePoint(values, dragging = false) {
  setState({ point: getState().point.map((value, index) => values[index] ?? value), dragging });
}

export const changeView = (changes) => setState({ view: { ...getState().view, ...changes } });
