// The links to a design. They stand in papers, so later releases must read all that this writes.
import { addressOf, currentPath } from "../core/address.mjs";

const MODES = ["map", "3d", "slice"];

export const absolute = (path) => location.origin + addressOf(path);

/** A design's path: in the control lab if that is on show, or else on the workbench. */
export const pathTo = (id) => `${currentPath().startsWith("/control") ? "/control" : "/d"}/${id}`;

/** The query that pins a revision, an input point and a view. */
export function pinQuery(revision, point, { mode, axes, output, tab }) {
  const values = point.join(",").replaceAll("+", "");
  return `?revision=${revision}&point=${values}&view=${mode}&axes=${axes}&output=${output}&tab=${tab}`;
}

/** { revision, point, view } from the address. Whatever is missing or garbled is left out. */
export function readPin() {
  const query = new URLSearchParams(location.search);
  const numbers = (name) => query.get(name)?.split(",").map(parseFloat) ?? [];
  const indices = (name) => numbers(name).filter((value) => Number.isInteger(value) && value >= 0);
  const axes = [...new Set(indices("axes"))];
  const view = {
    mode: MODES.find((mode) => mode === query.get("view")),
    axes: axes.length === 2 ? axes : undefined,
    output: indices("output")[0],
    tab: indices("tab")[0],
  };
  return {
    revision: query.get("revision"),
    point: query.has("point") ? numbers("point") : undefined,
    view: Object.fromEntries(Object.entries(view).filter(([, value]) => value !== undefined)),
  };
}

/** The API's path for a design's revision, or for its latest. */
export const storedPath = (id, revision) =>
  `/designs/${encodeURIComponent(id)}${revision ? `?${new URLSearchParams({ revision })}` : ""}`;
