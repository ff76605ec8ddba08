// What the page keeps for itself: texts that are being typed, the file that a tab has open, and preferences.
// A note about a file is named by the file's contents, since neither its name nor an address says which file it is.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Whereabouts } from "../../generated/protocol";
import { utf8 } from "../files";
import { connect, read, type Trouble, troubleOf, write } from "./database";

const DAY_MS = 24 * 60 * 60 * 1000;
/** For how many days a note is kept. */
export const [A_WEEK, A_MONTH, FOR_GOOD] = [7, 31, Infinity];

/** The browser's own SHA-256 is not there on a page from plain HTTP. */
export const digest = (text: string) => bytesToHex(sha256(utf8(text)));

interface Note {
  text: string;
  expires: number;
  trouble?: Trouble;
}

export class Notes {
  /** Those on their way to the database, and those that have failed to get there. */
  private readonly unsaved = new Map<string, Note>();

  constructor(private readonly troubleChanged: () => void) {}

  get trouble(): Trouble | undefined {
    return [...this.unsaved.values()].find((note) => note.trouble)?.trouble;
  }

  async recall(name: string): Promise<string | undefined> {
    const stored = async () => read(await connect(), "notes", (notes) => notes.get(name));
    const note = this.unsaved.get(name) ?? (await stored().catch(() => undefined));
    return note && note.expires > Date.now() ? note.text : undefined;
  }

  async keep(name: string, text: string, days: number): Promise<void> {
    const note = { text, expires: Date.now() + days * DAY_MS };
    this.unsaved.set(name, note);
    await this.store(name, note);
  }

  drop(name: string): Promise<void> {
    return this.keep(name, "", -1);
  }

  retry(): void {
    for (const [name, note] of this.unsaved) if (note.trouble) void this.store(name, note);
  }

  /** Deletes those that have expired. A failure loses nothing, and the next visit tries again. */
  async tidy(): Promise<void> {
    const [database, past] = [await connect(), IDBKeyRange.upperBound(Date.now())];
    const names = await read(database, "notes", (notes) => notes.index("expires").getAllKeys(past));
    if (names.length === 0) return;
    await write(database, "notes", (notes) => names.map((name) => notes.delete(name)));
  }

  private async store(name: string, note: Note): Promise<void> {
    const { text, expires } = note;
    try {
      await write(await connect(), "notes", (notes) => [notes.put({ text, expires }, name)]);
      if (this.unsaved.get(name) === note) this.unsaved.delete(name);
    } catch (error) {
      note.trouble = troubleOf(error);
    }
    this.troubleChanged();
  }
}

/** `sessionStorage` is the only place that belongs to one tab. It holds no work, so a failure is passed over. */
function ofThisTab(name: string, text?: string): string | null {
  try {
    if (text !== undefined) sessionStorage.setItem(`ctl-tutor/${name}`, text);
    return sessionStorage.getItem(`ctl-tutor/${name}`);
  } catch {
    return null;
  }
}

/** Tells this tab's notes from another's, and outlasts a reload. */
export const TAB = ofThisTab("tab") ?? ofThisTab("tab", String(Math.random())) ?? "";

/** Where a tab is, so that it is there again after a reload. */
export interface Bookmark {
  /** Unless the course is open. Its text is a note. */
  file: { name: string; digest: string } | null;
  whereabouts: Whereabouts;
}

/** `given` is the digest of what the link or the page carries: once that is another, the bookmark does not apply. */
export const recallBookmark = (given: string) =>
  JSON.parse(ofThisTab(`bookmark/${given}`) ?? "null") as Bookmark | null;

export function keepBookmark(given: string, bookmark: Bookmark): void {
  ofThisTab(`bookmark/${given}`, JSON.stringify(bookmark));
}
