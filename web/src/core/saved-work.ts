// The documents of saved work, in the browser's storage. What they hold, and how they merge, is the core's business.

import type { Request } from "../../generated/protocol";

type Changes = Request["changes"];

const PREFIX = "ctl-tutor/saved/";

export class SavedWork {
  /** Why work cannot be saved, if it cannot. */
  trouble: "refused" | "full" | undefined;
  /** The documents as the core has them. */
  private known = new Map<string, string>();
  /** Changes that have not reached the storage. Each later save tries them again. */
  private readonly unsaved = new Map<string, string | null>();

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  forgetWhatTheCoreKnows(): void {
    this.known = new Map();
  }

  /** What the core has yet to hear of, such as the work of other tabs. */
  news(): Changes {
    const [before, now] = [this.known, this.read()];
    apply(now, this.unsaved);
    this.known = now;
    const names = [...new Set([...before.keys(), ...now.keys()])];
    const changed = names.filter((name) => before.get(name) !== now.get(name));
    return Object.fromEntries(changed.map((name) => [name, now.get(name) ?? null]));
  }

  store(changes: Changes): void {
    apply(this.known, Object.entries(changes));
    for (const [name, text] of Object.entries(changes)) this.unsaved.set(name, text);
    if (this.hasUnsaved) this.trouble = undefined;
    for (const [name, text] of this.unsaved) {
      try {
        if (text === null) localStorage.removeItem(PREFIX + name);
        else localStorage.setItem(PREFIX + name, text);
        this.unsaved.delete(name);
      } catch (error) {
        this.trouble = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "refused";
      }
    }
  }

  private read(): Map<string, string> {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
      return new Map(keys.map((key) => [key.slice(PREFIX.length), localStorage.getItem(key) ?? ""]));
    } catch {
      this.trouble = "refused";
      return new Map(this.known);
    }
  }
}

function apply(documents: Map<string, string>, changes: Iterable<[string, string | null]>): void {
  for (const [name, text] of changes) {
    if (text === null) documents.delete(name);
    else documents.set(name, text);
  }
}
