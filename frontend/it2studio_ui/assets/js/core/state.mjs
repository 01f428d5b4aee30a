// The one store that every live component reads. Values are replaced, never changed in place.
import { useSyncExternalStore } from "./react.mjs";

let state = {
  design: null, // what is on screen, the drag in progress included
  committed: null, // the design after the last finished edit
  opening: 0, // a count that rises when another design is opened, and not on an edit
  editedOpening: null, // the `opening` at which a link's visitor went on to the workbench
  past: [],
  future: [],
  point: [], // one value per input
  view: { mode: "map", axes: [0, 1], output: 0, tab: 0 },
  dragging: false,
  selection: null, // { side: "inputs" | "outputs", variable, set, others? }, by index
  rule: null, // the selected rule's index
  ruleGroup: [], // the indices of all the selected rules, if `rule` is one of several
  aids: {}, // { snap, mirror, sumToOne }: which aids to editing are on
  dragNote: null, // { text, at? }: what the dragged handle has snapped to, or what stops it
  ruleText: null, // { text, rules }: typed and not yet applied, with the rules that it began from
  appliedText: null, // { text, rules }: shown as it was typed, for as long as those are the rules
  hover: null, // a selection, or { rule }
  inference: null, // the reply of POST /firing for `design` at `point`
  surface: null,
  surfaceShown: false,
  dragRestMs: 0, // the pause between updates of `inference` and `surface` during a drag
  knownRows: null, // a table's rows, drawn over a classifier's regions: see classes/knownRows.mjs
  rowsHidden: false,
  marks: [], // gap and jump findings, drawn on the axes and the surface
  assignment: null, // the id of the assignment that the open design is a student's copy of
  locks: [], // what that assignment locks: see locks.mjs
  document: null, // { id, revision, owned, status, ... }: where the design is stored
  queue: null, // the EditQueue of edits that wait for the server
  openFailure: null,
  scratch: false, // true while a page has lent the session a design that is not saved
  scenario: 0, // the index of the Control page's chosen scenario
  compared: null, // { controllers, t1 }: what that page sets beside the design
  rival: null, // a tuned type-1 design to compare with
  stepTest: null, // the id of the stored table that a plant is identified from
  identified: null, // the plant that is picked among its models
  datasetId: null, // the stored table to fit to, or to validate against
  experiment: null, // { route, seed, setting }: the run that a lesson shows
  jobId: null, // the job on show
  jobStatus: null, // changes when that job's status does
  enrolments: [], // the visitor's classes, once a page of the lessons has asked
  isHosted: false, // told with them
  serverAway: false,
  notices: [],
};
const listeners = new Set();

export const getState = () => state;

export function setState(changes) {
  const before = state;
  state = { ...state, ...changes };
  for (const listener of [...listeners]) listener(state, before);
}

/** Calls `listener(state, before)` on every change. Returns the way to stop. */
function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Like subscribe, but only when one of the parts named in `keys` has changed. */
export function watch(keys, listener) {
  return subscribe((now, before) => {
    if (keys.some((key) => now[key] !== before[key])) listener(now, before);
  });
}

/** Renders again when `select(state)` changes. It must not build a new object. */
export const useSession = (select) => useSyncExternalStore(subscribe, () => select(state));
