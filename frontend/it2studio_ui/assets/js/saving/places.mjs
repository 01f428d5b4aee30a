// @ts-check
// How an address, and the tab's history, name a design.
import { currentPath, navigate, replacePath } from "../core/address.mjs";

/**
 * Which design to open. The first of `draft`, `id`, `example` and `design` that is found counts.
 * @typedef {object} Place
 * @property {string} [draft]
 * @property {string} [id]
 * @property {string} [revision] For a pinned link.
 * @property {string} [example]
 * @property {any} [design] One that has no name anywhere. Only the tab's history holds it.
 */

const WITH_ID_IN_PATH = /^\/(?:(?:d|(control|fit))\/([\w-]+)|(control|fit|))\/?$/;
// Links to lessons and assignments are handed round, and must not give a design away.
const WITH_ID_IN_QUERY = ["/library", "/teach/new"];
const NAMING = ["design", "revision", "example", "draft"];
const CURSOR = ["point", "view", "axes", "output", "tab"];

/** The page of a path without its design: "/" for "/d/ID". @param {string} path */
export function pageOf(path) {
  const parts = path.match(WITH_ID_IN_PATH);
  return parts ? `/${parts[1] ?? parts[3] ?? ""}` : path;
}

/** @returns {Place} */
export function placeInAddress() {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  const { design, revision, example, draft } = query;
  return { id: currentPath().match(WITH_ID_IN_PATH)?.[2] ?? design, revision, example, draft };
}

/** @returns {Place} */
export const currentPlace = () => history.state?.place ?? placeInAddress();

/**
 * What an address says of the session's `document`. A save that is going well is not in it.
 * @param {any} document
 * @returns {Place}
 */
function placeOf({ id, revision, pinned, status, stalled, example, draft, otherDraft }) {
  const isOnlyHere = status === "failed" || (status === "saving" && (stalled || !id));
  return {
    id: id ?? undefined,
    revision: pinned ? `${revision}` : undefined,
    example,
    draft: isOnlyHere ? draft : otherDraft,
  };
}

/**
 * The address of `path`'s page with `document` open.
 * @param {string} path
 * @param {any} document
 * @param {URLSearchParams} query Whatever else the address is to say.
 */
export function pathWith(path, document, query = new URLSearchParams()) {
  const page = pageOf(path);
  const inPath = WITH_ID_IN_PATH.test(page);
  if (document && (inPath || WITH_ID_IN_QUERY.includes(page))) {
    const { id, ...rest } = placeOf(document);
    for (const [name, value] of Object.entries({ design: !inPath && id, ...rest }))
      if (value) query.set(name, value);
    path = inPath && id ? `${page === "/" ? "/d" : page}/${id}` : page;
  }
  return `${query}` ? `${path}?${query}`.replaceAll("%2C", ",") : path;
}

/**
 * History names the draft always, so that Back follows a design through its first save or a fork.
 * @param {{ document: any, design: any }} autosave
 * @returns {{ place: Place }}
 */
function stateOf({ document, design }) {
  const place = { ...placeOf(document), draft: document.otherDraft ?? document.draft };
  const isNameless = document.status === "untouched" && !document.id && !document.example;
  return { place: isNameless ? { ...place, design } : place };
}

/** Makes the address name `autosave`'s design. @param {{ document: any, design: any }} autosave */
export function nameInAddress(autosave) {
  const { document } = autosave;
  const query = new URLSearchParams(location.search);
  const stale = placeInAddress().id === document.id ? NAMING : [...NAMING, ...CURSOR];
  for (const name of stale) query.delete(name);
  const [path, state] = [pathWith(currentPath(), document, query), stateOf(autosave)];
  const isSame = JSON.stringify(state) === JSON.stringify(history.state);
  // Safari allows only so many changes a minute.
  if (!isSame || path !== currentPath() + location.search) replacePath(path + location.hash, state);
}

/** @type {(path: string, autosave: { document: any, design: any }) => void} */
export const goTo = (path, autosave) =>
  navigate(pathWith(path, autosave.document), stateOf(autosave));
