// @ts-check
// Edits that the server does not have yet. Each open design in each tab has a draft of its own.
import { namesFrom, onChangeElsewhere, recall, remember } from "./memory.mjs";

/**
 * What is stored as `draft.NAME`. Only `design` is sure to be there: the first release named its
 * drafts "new" or by the design's id, and wrote nothing below `unanswered`.
 * @typedef {object} Content
 * @property {any} design
 * @property {string | null} [id] The stored design that the edits began from.
 * @property {number | null} [revision]
 * @property {boolean} [pinned]
 * @property {any[]} [unanswered] Versions that the server may have saved without our hearing of it.
 * @property {boolean} [owned]
 * @property {object | null} [origin]
 * @property {import("../core/editQueue.mjs").Edit[]} [waiting] Edits still to be made to `design`.
 * @property {boolean} [unchanged] Whether those are the only edits.
 * @property {{ text: string, rules: any[] } | null} [ruleText] Rules typed and not yet applied.
 * @property {string} [example] The built-in design that `design` still is.
 * @property {number} [time]
 * @property {string} [writer]
 */

const DRAFT = "draft.";
const LOCK = "it2studio.draft.";

/** Browsers give locks only to HTTPS and loopback pages. A lock ends with its tab. */
export const seesOtherTabs = "locks" in navigator;

const randomName = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** @type {(name: string) => Content | null} */
export const readDraft = (name) => (name && recall(DRAFT + name)) || null;

/** @type {(draft: Content) => boolean} Whether it has no edit for the server, and only text. */
export const isOnlyText = ({ unchanged, waiting }) => Boolean(unchanged) && !waiting?.length;

/** @param {string} name */
export const discardDraft = (name) => remember(DRAFT + name, null);

/** @type {(name: string) => string | null} The id of the new design that a draft became. */
export const savedAs = (name) => recall(`savedAs.${name}`);

/** @type {(name: () => string, listener: () => void) => () => void} */
export const onDraftChange = (name, listener) => onChangeElsewhere(() => DRAFT + name(), listener);

/** @returns {(Content & { name: string })[]} Every draft in this browser, the latest first. */
export function unsavedDrafts() {
  return namesFrom(DRAFT)
    .map((key) => ({ ...recall(key), name: key.slice(DRAFT.length) }))
    .filter(({ design }) => design?.inputs)
    .sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
}

/** The drafts that no tab is known to be working on. */
export async function abandonedDrafts() {
  if (!namesFrom(DRAFT).length) return [];
  const held = (await navigator.locks?.query().catch(() => null))?.held ?? [];
  return unsavedDrafts().filter(({ name }) => !held.some((lock) => lock.name === LOCK + name));
}

/** One draft, which only this object writes until it is released. */
export class Draft {
  #writer = randomName();
  #hasWritten = false;
  release = () => {};

  constructor(name = randomName()) {
    this.name = name;
    /** False if another tab has the draft. */
    this.isOurs = this.#lock();
  }

  /** @returns {Promise<boolean>} */
  #lock() {
    const released = new Promise((resolve) => (this.release = () => resolve(null)));
    return new Promise((answer) => {
      if (!seesOtherTabs) return answer(true);
      const hold = (/** @type {Lock | null} */ lock) => {
        answer(Boolean(lock));
        return lock && released;
      };
      // Blocked storage refuses locks too, and then no other tab can see the draft.
      navigator.locks
        .request(LOCK + this.name, { ifAvailable: true }, hold)
        .catch(() => answer(true));
    });
  }

  /** Without locks, another tab can take a draft over. We then go on under a new name. */
  #giveWay() {
    const found = this.#hasWritten && readDraft(this.name);
    if (!found || found.writer === this.#writer) return;
    this.release();
    this.name = randomName();
    this.isOurs = this.#lock();
  }

  /** @param {Content} content @returns {boolean} Whether it will outlast the tab. */
  keep(content) {
    this.#giveWay();
    this.#hasWritten = true;
    const stamped = { ...content, time: Date.now(), writer: this.#writer };
    const key = DRAFT + this.name;
    // The design matters more than the earlier versions, which only tell a conflict from none.
    return remember(key, stamped) || remember(key, { ...stamped, unanswered: [] });
  }

  /** Leads addresses that name this draft to the design `id`. @param {string} id */
  forwardTo(id) {
    remember(`savedAs.${this.name}`, id);
  }

  discard() {
    if (!this.#hasWritten) return;
    this.#giveWay();
    discardDraft(this.name);
    this.#hasWritten = false;
  }
}
