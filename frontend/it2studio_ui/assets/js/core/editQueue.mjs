// @ts-check
// Edits that the server makes or checks. They are plain data, so that a draft can keep them.
import { ApiError, call, persistently } from "./api.mjs";
import { objection, withLockedParts } from "./locks.mjs";
import { notify } from "./notices.mjs";
import { withValue } from "./objects.mjs";

/**
 * Drafts store these, so later releases must read them.
 * @typedef {object} Edit
 * @property {string} label
 * @property {number} time
 * @property {string} route Takes a design and `details`, and gives a design.
 * @property {object} [details]
 * @property {{ path: [string, ...(string | number)[]], value?: any }[]} [values] Put into the design first.
 * @property {boolean} [merge] Whether it takes the place of a like edit just before it.
 * @property {import("./locks.mjs").Lock[]} [locks] It is refused if it changes what these hold.
 * @property {boolean} [aroundLocks] Whether it leaves those parts as they are, and changes the rest.
 *
 * @typedef {object} Target The design that is edited.
 * @property {() => any} read
 * @property {(design: any, edit: Edit) => void} write
 * @property {() => void} [onChange] Hears when `waiting` or `stalled` has changed.
 */

// After this long, the field that would show a refusal may be gone.
const LATE_MS = 3000;

/**
 * The server's reply to `request`, or an error in plain words.
 * @param {string} route
 * @param {object} request
 * @returns {Promise<{ design: any, message?: string, warnings?: string[] }>}
 */
async function replyTo(route, request) {
  try {
    return await call("POST", route, request);
  } catch (error) {
    /** @type {{ message: string }[]} */
    const causes = error instanceof ApiError ? (error.body.problems ?? []) : [];
    if (!causes.length) throw error;
    throw new Error([...new Set(causes.map(({ message }) => message))].slice(0, 2).join(" "), {
      cause: error,
    });
  }
}

/** The design that POST /edit makes of `request`. @param {object} request */
export const edited = async (request) => (await replyTo("/edit", request)).design;

/** @type {(edit: Edit, before: any, after: any) => any} */
function withinLocks({ locks = [], aroundLocks }, before, after) {
  if (aroundLocks) return withLockedParts(locks, before, after);
  const reason = objection(locks, before, after);
  if (reason) throw new Error(reason);
  return after;
}

/** @type {(edit: Edit, error: any) => void} */
const reportRefusal = ({ label }, { message }) =>
  notify(`An earlier edit (“${label}”) was refused. ${message}`, { tone: "error" });

/** Makes edits in their order, however long the server is away. */
export class EditQueue {
  /** @type {Edit[]} */
  waiting = [];
  stalled = false;
  #target;
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /** @param {Target} target @param {Edit[]} kept Edits that a draft was left with. */
  constructor(target, kept = []) {
    this.#target = target;
    for (const edit of kept) this.#enqueue(edit).catch((error) => reportRefusal(edit, error));
  }

  /**
   * Resolves once the edit is made, to the reply's `message` and `warnings`, if it has any.
   * Rejects if refused.
   * @param {Edit} edit
   */
  add(edit) {
    const unsent = this.waiting.slice(1).at(-1);
    if (edit.merge && unsent?.label === edit.label) {
      Object.assign(unsent, edit);
      this.#target.onChange?.();
      return this.#last;
    }
    const done = this.#enqueue(edit);
    done.catch((error) => Date.now() - edit.time > LATE_MS && reportRefusal(edit, error));
    this.#target.onChange?.();
    return done;
  }

  /** @param {Edit} edit */
  #enqueue(edit) {
    this.waiting = [...this.waiting, edit];
    const done = this.#last.then(() => this.#make(edit));
    this.#last = done.catch(() => {});
    return done;
  }

  /** @param {Edit} edit */
  async #make(edit) {
    const { read, write, onChange } = this.#target;
    let before, after, made;
    const ask = () => {
      let design = (before = read());
      for (const { path, value } of edit.values ?? []) design = withValue(design, path, value);
      return replyTo(edit.route, { design, ...edit.details });
    };
    const onStall = () => {
      this.stalled = true;
      onChange?.();
    };
    try {
      // The user may go on editing while the server thinks, so start again from what they did.
      do {
        after = await persistently(ask, onStall);
      } while (read() !== before);
      made = withinLocks(edit, before, after.design);
    } finally {
      // The edit leaves the queue as it enters the design: no draft may have it in both or neither.
      this.waiting = this.waiting.slice(1);
      this.stalled = false;
      if (made) write(made, edit);
      onChange?.();
    }
    return after.message && [after.message, ...(after.warnings ?? [])].join(" ");
  }
}
