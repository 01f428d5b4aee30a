// Saves one design as it is edited. An edit stays in a draft until the server has it, and saving
// goes on after the tab has turned to another design.
import { latestWins, persistently, ServerAway, TimedOut } from "../core/api.mjs";
import { commit, receive } from "../core/editing.mjs";
import { EditQueue } from "../core/editQueue.mjs";
import { getState } from "../core/state.mjs";
import { nameOfCopy } from "./content.mjs";
import { Draft, onDraftChange } from "./drafts.mjs";
import { announceOthersEdits, atRest } from "./following.mjs";
import { keyOf } from "./keys.mjs";
import { store } from "./revisions.mjs";

const MOST_UNANSWERED = 3;

/** This tab's: that of the open design, and any that are still at work. */
export const autosaves = new Set();

/** Sends "change", "saved" and "diverted", with the Autosave in `detail.autosave`. */
export const savingEvents = new EventTarget();

export class Autosave {
  isOpen = false;
  hasUnseenNews = false; // someone else's edits came while a page showed another design
  #base;
  #draft;
  #source;
  #isChanged = false;
  #unanswered; // versions that the server may have saved without our hearing of it
  #isKept = true;
  #isStalled = false;
  #failure = null;
  #stopListening;
  #flush = latestWins(
    () => this.#send(),
    (send) => persistently(send, () => this.#noteStall()),
  );

  /**
   * `content` is shaped as a draft's, with a null id for a design that is not stored yet. It may
   * name the `example` that it is, or the `otherDraft` that it shows. `draft` is one to go on with.
   * @param {any} content
   * @param {Draft} [draft]
   */
  constructor(content, draft) {
    const {
      design,
      id = null,
      revision = null,
      pinned = false,
      origin = null,
      assignment,
    } = content;
    const owned = Boolean(id && !pinned && (content.owned || keyOf(id)));
    this.design = design;
    this.ruleText = (draft && content.ruleText) || null;
    this.#base = { id, revision, pinned, origin, owned, assignment, name: design.name };
    this.#source = { example: content.example, otherDraft: content.otherDraft };
    this.#unanswered = content.unanswered ?? [];
    this.#draft = draft ?? new Draft();
    this.#stopListening = onDraftChange(
      () => this.#draft.name,
      () => this.hasDraft && this.#update(),
    );
    const target = {
      read: () => this.design,
      write: (made, { label, merge }) => this.#apply(made, label, { merge }),
      onChange: () => this.#update(),
    };
    this.queue = new EditQueue(target, draft ? content.waiting : []);
    autosaves.add(this);
    if (draft && !content.unchanged) this.save(design);
    else if (draft) this.#update();
  }

  /** Whether there are edits that the server lacks. */
  get hasWork() {
    return this.#isChanged || this.queue.waiting.length > 0;
  }

  /** Whether this browser holds anything that the server lacks: edits, or typed rules. */
  get hasDraft() {
    return this.hasWork || this.ruleText !== null;
  }

  /** What the session knows of where the design is. `draft` is its name in this browser. */
  get document() {
    const example = this.hasWork ? undefined : this.#source.example;
    const otherDraft = this.hasDraft ? undefined : this.#source.otherDraft;
    const atRest = this.#base.owned && !otherDraft ? "saved" : "untouched";
    return {
      ...this.#base,
      status: this.#failure ? "failed" : this.hasWork ? "saving" : atRest,
      failure: this.#failure,
      stalled: this.#isStalled || this.queue.stalled,
      kept: this.#isKept,
      hasText: this.ruleText !== null,
      draft: this.#draft.name,
      example,
      otherDraft,
    };
  }

  save(design) {
    this.design = design;
    this.#isChanged = true;
    this.#failure = null;
    this.#source = {};
    this.#update();
    this.#flush();
  }

  /** Goes on from someone else's `revision`. `design` is that, with any edits of ours in it. */
  receive(design, revision) {
    this.design = design;
    this.#base = { ...this.#base, revision, name: design.name };
    this.#unanswered = [];
    if (getState().queue === this.queue) {
      receive(design);
      announceOthersEdits();
    } else this.hasUnseenNews = true;
    this.#update();
  }

  /** Keeps rules that were typed and not applied, or with null lets them go. */
  keepText(ruleText) {
    this.ruleText = ruleText;
    this.#update();
  }

  /** The tab has turned to another design. */
  close() {
    this.isOpen = false;
    this.#endIfIdle();
  }

  /** Gives up the edits that the server lacks. Only for a save that has failed. */
  discard() {
    this.#isChanged = false;
    this.keepText(null);
  }

  #apply(design, label, options) {
    if (getState().queue === this.queue) commit(design, label, options);
    else this.save(design);
  }

  #noteStall() {
    this.#isStalled = true;
    this.#announce("change");
  }

  /** Brings the draft up to date, and then the status, which must never run ahead of it. */
  #update() {
    if (this.hasDraft) {
      this.#isKept = this.#draft.keep({
        ...this.#base,
        design: this.design,
        unanswered: this.#unanswered.filter((sent) => sent !== this.design),
        waiting: this.queue.waiting,
        ruleText: this.ruleText,
        example: this.document.example,
        unchanged: !this.#isChanged && !this.#source.otherDraft,
      });
    } else {
      this.#draft.discard();
      this.#isKept = true;
    }
    this.#announce("change");
    this.#endIfIdle();
  }

  #announce(type, detail) {
    savingEvents.dispatchEvent(new CustomEvent(type, { detail: { autosave: this, ...detail } }));
  }

  /** A draft that the server refuses is let go, so that any tab can take it up. */
  #endIfIdle() {
    const isStuck = this.#failure && this.#isKept && !this.queue.waiting.length;
    if (this.isOpen || (this.hasDraft && !isStuck)) return;
    autosaves.delete(this);
    this.#stopListening();
    this.#draft.release();
  }

  async #send() {
    if (!this.#isChanged) return;
    const { design } = this;
    if (!this.#unanswered.includes(design))
      this.#unanswered = [...this.#unanswered, design].slice(-MOST_UNANSWERED);
    try {
      const { merged, ...outcome } = await store(design, this.#base, this.#unanswered);
      if (!merged) return this.#stored(design, outcome);
      await atRest(this);
      // If there is a later version by now, that is merged in its turn.
      if (this.design === design) this.receive(merged.design, merged.revision);
      this.#flush();
    } catch (error) {
      if (error instanceof ServerAway || error instanceof TimedOut) throw error;
      this.#isStalled = false;
      // A later version is about to be tried.
      if (this.design !== design) return;
      this.#failure = error.message;
      this.#update();
    }
  }

  #stored(design, { refusal, ...changes }) {
    this.#base = { ...this.#base, ...changes };
    this.#isChanged = this.design !== design;
    this.#isStalled = false;
    this.#failure = null;
    this.#unanswered = [];
    if (changes.id) this.#draft.forwardTo(changes.id);
    if (refusal?.otherId && !getState().dragging)
      this.#apply({ ...this.design, name: nameOfCopy(this.design.name) }, "Rename the design");
    this.#update();
    if (refusal) this.#announce("diverted", refusal);
    else if (!this.hasWork) this.#announce("saved");
  }
}
