// Saves one design as it is edited. An edit stays in the browser until the server has it.
import { ApiError, latestWins } from "../core/api.mjs";
import { notify } from "../core/notices.mjs";
import { canonical } from "./content.mjs";
import { callWithKey, createDesign, keyOf } from "./keys.mjs";
import { recall, remember } from "./memory.mjs";

const MOST_UNANSWERED = 3;
// Why an edit had to become a design of its own, by the status that refused it.
const REFUSALS = {
  403: "Your edit link has been replaced.",
  404: "This design was deleted.",
  409: "This design was changed in another tab or by someone else.",
};

export class Autosave {
  #unsaved = null;
  #unanswered; // versions that the server may have saved without our hearing of it
  #flush = latestWins(() => this.#send());

  /**
   * `document` is { id, revision, pinned, origin }, with a null id for a design that is not
   * stored yet. `onDiverted(autosave, reason, otherId)` hears when an edit was saved as a copy instead.
   */
  constructor(document, { unanswered = [], onChange, onDiverted }) {
    const owned = Boolean(document.id && !document.pinned && keyOf(document.id));
    this.document = { ...document, owned, status: owned ? "saved" : "untouched" };
    this.#unanswered = unanswered;
    Object.assign(this, { onChange, onDiverted });
  }

  get #draftName() {
    return `draft.${this.document.owned ? this.document.id : "new"}`;
  }

  save(design) {
    this.#unsaved = design;
    this.#keepDraft();
    this.#update({ status: "saving" });
    this.#flush();
  }

  #keepDraft() {
    const { id, revision, pinned } = this.document;
    const unanswered = this.#unanswered.filter((sent) => sent !== this.#unsaved);
    remember(this.#draftName, { design: this.#unsaved, id, revision, pinned, unanswered });
  }

  #update(changes) {
    this.document = { ...this.document, ...changes };
    this.onChange(this);
  }

  async #send() {
    const design = this.#unsaved;
    if (!design) return;
    const [draftName, { id, owned }] = [this.#draftName, this.document];
    try {
      const { refusal, ...stored } = await (owned ? this.#replace(design) : this.#fork(design));
      // Another tab may have left its own draft under this name meanwhile.
      if (canonical(recall(draftName)?.design) === canonical(this.#unsaved))
        remember(draftName, null);
      const finished = this.#unsaved === design;
      if (finished) this.#unsaved = null;
      this.#unanswered = [];
      this.#update({ ...stored, owned: true, status: finished ? "saved" : "saving" });
      if (!finished) this.save(this.#unsaved);
      if (refusal) this.onDiverted(this, REFUSALS[refusal], refusal === 404 ? null : id);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#update({ status: "failed", failure: error.message });
      notify(`${error.message} Your edit is kept in this browser.`, { tone: "error" });
    }
  }

  async #fork(design) {
    const { id, revision, name } = this.document;
    const stored = await createDesign(design, this.document);
    return { ...stored, pinned: false, origin: id ? { id, revision, name } : null };
  }

  async #replace(design, base_revision = this.document.revision) {
    if (!this.#unanswered.includes(design))
      this.#unanswered = [...this.#unanswered, design].slice(-MOST_UNANSWERED);
    try {
      const reply = await callWithKey("PUT", this.document.id, "", { design, base_revision });
      return { revision: reply.revision };
    } catch (error) {
      if (!REFUSALS[error.status]) throw error;
      const { revision, design: latest } = error.body;
      if (canonical(latest) === canonical(design)) return { revision };
      if (this.#unanswered.some((sent) => canonical(sent) === canonical(latest)))
        return this.#replace(design, revision);
      return { ...(await this.#fork(design)), refusal: error.status };
    }
  }
}
