// Edits that the server has yet to acknowledge. They outlive a reload, if the browser has storage.

import { forget, recall, remember } from "./storage.js";

export class Outbox {
  constructor(name, labels) {
    this.name = name;
    this.edits = new Map();
    this.drafts = new Map(); // by label: the unacknowledged edits that a later one has replaced
    for (const label of labels) {
      const edit = this.#stored(label);
      if (edit) this.edits.set(label, edit);
    }
  }

  put(label, edit) {
    if (!this.drafts.has(label)) this.drafts.set(label, []);
    if (this.edits.has(label)) this.drafts.get(label).push(this.edits.get(label));
    this.edits.set(label, edit);
    remember(this.#key(label), edit);
  }

  remove(label) {
    const { stamp } = this.edits.get(label);
    this.edits.delete(label);
    this.drafts.delete(label);
    // Another tab may have put a newer edit there.
    if (this.#stored(label)?.stamp <= stamp) forget(this.#key(label));
  }

  // What a box held at a moment, if that was never acknowledged.
  draftAt(label, moment) {
    return this.drafts.get(label)?.filter((draft) => draft.stamp < moment).at(-1);
  }

  #stored(label) {
    return recall(this.#key(label));
  }

  #key(label) {
    return `${this.name}/${label}`;
  }
}
