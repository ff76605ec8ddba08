// Keeps the core's copy of the saved work and the database in step. What documents hold, and how they merge, is the
// core's business.
//
// Say two tabs are at revision 7, and one starts a long search. The other goes on and stores revision 8. When the
// first is done and tries to add an 8 of its own, that fails, since the number is taken. It reads what has changed, has
// the core merge any document that both have changed, and adds revision 9.

import type { Request } from "../../generated/protocol";
import { connect, type Database, earlierEntries, isError, read, type Trouble, troubleOf, write } from "./database";

/** Beside the documents stands the text of each of release 1.1's as it was last taken in. The core never sees these. */
const TAKEN = "taken-from-1.1/";

export class SavedWork {
  trouble: Trouble | undefined;
  /** Unless it could not be read just now. */
  private database: Database | undefined;
  /** The connection that `revision` and `stored` come from. */
  private source: Database | undefined;
  private revision = 0;
  private refusedRevision: number | undefined;
  private readonly stored = new Map<string, { text: string | null; revision: number }>();
  /** The revisions that have not been emptied, as far as this tab knows. */
  private readonly filled = new Set<number>();
  /** Changes to `stored` that have not reached the database. Each later save tries them again. */
  private readonly unsaved = new Map<string, string | null>();
  /** The documents that the core does not have as they are here. */
  private unheard = new Set<string>();
  private toMerge: Request["to_merge"] = [];

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0 || this.needsMerging;
  }

  get needsMerging(): boolean {
    return this.toMerge.length > 0;
  }

  forgetWhatTheCoreKnows(): void {
    this.unheard = new Set([...this.stored.keys(), ...this.unsaved.keys()]);
  }

  /** What the core has yet to hear. It stays so until the core has responded, in case that crashes. */
  news(): Pick<Request, "changes" | "to_merge"> {
    const names = [...this.unheard].filter((name) => !name.startsWith(TAKEN));
    return { changes: Object.fromEntries(names.map((name) => [name, this.text(name)])), to_merge: this.toMerge };
  }

  /** The core has heard the news, and has made these changes. */
  accept(changes: Request["changes"]): void {
    [this.unheard, this.toMerge] = [new Set(), []];
    for (const [name, text] of Object.entries(changes)) this.unsaved.set(name, text ?? null);
  }

  /** Reads what other tabs have saved, those of release 1.1 included. */
  async catchUp(): Promise<void> {
    try {
      const database = await connect();
      if (database !== this.source) this.startOver(database);
      const since = IDBKeyRange.lowerBound(this.revision, true);
      for (const revision of await read(database, "revisions", (all) => all.index("number").getAll(since))) {
        if (!revision) continue;
        for (const [name, text] of revision.documents) this.giveWay(name, text);
        this.noteStored(revision.number, revision.documents);
      }
      this.database = database;
      if (!this.hasUnsaved) this.trouble = undefined;
    } catch (error) {
      [this.database, this.trouble] = [undefined, troubleOf(error)];
    }
    this.takeEarlier();
  }

  /** Stores all that is unsaved, or else notes the trouble. If another tab came first, catch up and try again. */
  async save(): Promise<"done" | "overtaken"> {
    if (!this.database || this.unsaved.size === 0) return "done";
    const [number, documents] = [this.revision + 1, new Map(this.unsaved)];
    const inUse = new Set([...this.stored.values()].map(({ revision }) => revision));
    const replaced = [...this.filled].filter((revision) => !inUse.has(revision));
    try {
      await write(this.database, "revisions", (all) => [
        all.add({ number, documents }, number),
        ...replaced.map((revision) => all.put(null, revision)),
      ]);
      for (const revision of replaced) this.filled.delete(revision);
      this.noteStored(number, documents);
      this.unsaved.clear();
      this.trouble = undefined;
    } catch (error) {
      // If catching up has shown nothing new, the database is damaged, and trying again would never end.
      const isOvertaken = isError(error, "ConstraintError") && this.refusedRevision !== number;
      this.refusedRevision = isOvertaken ? number : undefined;
      if (isOvertaken) return "overtaken";
      this.trouble = troubleOf(error);
    }
    return "done";
  }

  private text(name: string): string | null {
    return (this.unsaved.has(name) ? this.unsaved.get(name) : this.stored.get(name)?.text) ?? null;
  }

  private noteStored(revision: number, documents: Map<string, string | null>): void {
    for (const [name, text] of documents) this.stored.set(name, { text, revision });
    this.filled.add(revision);
    this.revision = revision;
  }

  /** The database may have been emptied since the last connection, so nothing counts as stored until it is seen. */
  private startOver(database: Database): void {
    for (const [name, { text }] of this.stored)
      if (text !== null && !this.unsaved.has(name)) this.unsaved.set(name, text);
    this.stored.clear();
    this.filled.clear();
    [this.source, this.revision] = [database, 0];
  }

  /** Another tab's text takes the place of one that is unsaved here, which the core then merges into it. */
  private giveWay(name: string, text: string | null): void {
    const own = this.unsaved.get(name);
    if (own && own !== text && !name.startsWith(TAKEN)) this.toMerge.push([name, own]);
    this.unsaved.delete(name);
    this.unheard.add(name);
  }

  /**
   * A document is taken in once for each change to it, or a step that was undone here would keep coming back. That
   * is noted in the same revision as the document, so after a failure it is simply done again.
   */
  private takeEarlier(): void {
    for (const [name, text] of earlierEntries("saved/")) {
      const before = this.text(TAKEN + name);
      if (text === before) continue;
      this.unsaved.set(TAKEN + name, text);
      if (this.text(name) === before) {
        this.unsaved.set(name, text);
        this.unheard.add(name);
      } else {
        this.toMerge.push([name, text]);
      }
    }
  }
}
