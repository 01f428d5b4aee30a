// @ts-check
// Finds the design that a place names: in this tab, in a draft, or on the server.
import { call, ignoreRefusal } from "../core/api.mjs";
import { Autosave, autosaves } from "./autosave.mjs";
import { abandonedDrafts, Draft, isOnlyText, readDraft, savedAs } from "./drafts.mjs";
import { storedPath } from "./links.mjs";
import { recall } from "./memory.mjs";

/** @typedef {import("./places.mjs").Place} Place */

const FIRST_EXAMPLE = "pi-controller";
const NO_SUCH_DRAFT =
  "This address names a draft that this browser does not have. Open it where it was made, and share it once it is saved.";

/** @type {(test: (document: any, autosave: Autosave) => unknown) => Autosave | undefined} */
const inThisTab = (test) => [...autosaves].find((autosave) => test(autosave.document, autosave));

/** @type {(found: import("./drafts.mjs").Content, place: Place) => boolean} */
const isAt = ({ id, pinned, revision }, place) =>
  id === place.id && (pinned ? `${revision}` : undefined) === place.revision;

/** @type {(place: Place) => Place} Where a draft has gone, if it is saved by now. */
function forwarded(place) {
  const id = place.draft && !readDraft(place.draft) && savedAs(place.draft);
  return id ? { id } : place;
}

/** The Autosave that this tab already has for `place`, if any. @param {Place} place */
export function held(place) {
  const own = inThisTab(({ draft }) => draft === place.draft);
  if (own || (place.draft && readDraft(place.draft))) return own;
  const wanted = forwarded(place);
  if (wanted.example) return inThisTab(({ example }) => example === wanted.example);
  return inThisTab((document) => !document.otherDraft && isAt(document, wanted));
}

/**
 * Typed rules can lie in a draft for weeks, while the design is edited elsewhere.
 * @param {import("./drafts.mjs").Content} content
 */
async function withLatestDesign(content) {
  if (!isOnlyText(content) || !content.id || content.pinned) return content;
  const { design, revision } = await call("GET", storedPath(content.id)).catch(() => content);
  return { ...content, design, revision };
}

/** Goes on saving a draft. Gives null if it is gone, or another tab has it. @param {string} name */
export async function resume(name) {
  const draft = new Draft(name);
  const content = (await draft.isOurs) && readDraft(name);
  const own = inThisTab((document) => document.draft === name);
  if (content && !own) return new Autosave(await withLatestDesign(content), draft);
  draft.release();
  return own ?? null;
}

/** Shows a draft that another tab is saving. An edit here starts a draft of this tab's own. */
function view(/** @type {string} */ name) {
  const content = readDraft(name);
  if (!content || isOnlyText(content)) return null;
  const unanswered = [...(content.unanswered ?? []), content.design];
  return (
    inThisTab(({ otherDraft }) => otherDraft === name) ??
    new Autosave({ ...content, unanswered, otherDraft: name })
  );
}

/** @param {(draft: import("./drafts.mjs").Content) => boolean} test */
async function resumeLatest(test) {
  const draft = (await abandonedDrafts()).find(test);
  return draft && resume(draft.name);
}

/** A stored design as it is now, with any edits that this browser has of it. @param {Place} place */
export async function stored(place) {
  const edited =
    inThisTab((document, { hasWork }) => hasWork && isAt(document, place)) ??
    (await resumeLatest((draft) => isAt(draft, place)));
  if (edited) return edited;
  const found = await call("GET", storedPath(place.id, place.revision));
  const { id, design, revision, mine, shared, assignment, forked_from: origin } = found;
  const owned = mine || shared;
  const pinned = Boolean(place.revision);
  const typing = inThisTab((document) => document.hasText && isAt(document, place));
  const latest = new Autosave({ design, id, revision, pinned, owned, origin, assignment });
  if (typing) {
    latest.keepText(typing.ruleText);
    typing.keepText(null);
  }
  return latest;
}

/** @param {string} example */
async function fromExample(example) {
  const { design } = await call("GET", `/examples/${encodeURIComponent(example)}`);
  return new Autosave({ design, example });
}

async function lastOrExample() {
  const id = recall("last");
  return (
    (await resumeLatest((draft) => !isOnlyText(draft) || !draft.id)) ||
    (id && (await stored({ id }).catch(ignoreRefusal))) ||
    fromExample(FIRST_EXAMPLE)
  );
}

/** @param {Place} place @returns {Promise<Autosave>} */
export async function find(place) {
  const name = place.draft;
  const drafted = name && readDraft(name) && ((await resume(name)) ?? view(name));
  if (drafted) return drafted;
  const wanted = forwarded(place);
  if (wanted.id) return stored(wanted);
  if (wanted.example) return fromExample(wanted.example);
  if (wanted.design) return new Autosave({ design: wanted.design });
  if (name) throw new Error(NO_SUCH_DRAFT);
  return lastOrExample();
}
