// Saves one design as it is edited. An edit stays in the browser until the server has it.
import { ApiError, call, latestWins } from "../core/api.mjs";
import { notify } from "../core/notices.mjs";
import { recall, remember } from "./memory.mjs";

export class Autosave {
  #unsaved = null;
  #flush = latestWins(() => this.#send());

  /** `document` is { id, revision }, with a null id for a design that is not stored yet. */
  constructor(document, onChange) {
    const owned = Boolean(document.id && recall(`key.${document.id}`));
    this.document = { ...document, owned, status: owned ? "saved" : "untouched" };
    this.onChange = onChange;
  }

  get #draftName() {
    return `draft.${this.document.owned ? this.document.id : "new"}`;
  }

  save(design) {
    this.#unsaved = design;
    const { id, revision } = this.document;
    remember(this.#draftName, { design, id, revision });
    this.#update({ status: "saving" });
    this.#flush();
  }

  #update(changes) {
    this.document = { ...this.document, ...changes };
    this.onChange(this);
  }

  async #send() {
    const design = this.#unsaved;
    if (!design) return;
    const draftName = this.#draftName;
    try {
      const stored = await (this.document.owned ? this.#replace(design) : this.#create(design));
      remember(draftName, null);
      const finished = this.#unsaved === design;
      if (finished) this.#unsaved = null;
      this.#update({ ...stored, owned: true, status: finished ? "saved" : "saving" });
      if (!finished) this.save(this.#unsaved);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#update({ status: "failed", failure: error.message });
    }
  }

  async #create(design) {
    const { id, revision } = this.document;
    const stored = await call(
      "POST",
      "/designs",
      id ? { design, forked_from: { id, revision } } : { design },
    );
    remember(`key.${stored.id}`, stored.edit_key);
    return { id: stored.id, revision: stored.revision };
  }

  async #replace(design) {
    const { id, revision } = this.document;
    const key = { Authorization: `Bearer ${recall(`key.${id}`)}` };
    try {
      const stored = await call("PUT", `/designs/${id}`, { design, base_revision: revision }, key);
      return { revision: stored.revision };
    } catch (error) {
      if (error.status !== 409) throw error;
      notify("This design was changed elsewhere. Your version is saved as a copy.");
      return this.#create(design);
    }
  }
}
