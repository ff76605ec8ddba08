// The page's IndexedDB, and the only way to write to it.
//
// An open transaction holds up every other tab, and a tab can be frozen between any two events. So each transaction
// here makes all its requests and is committed in one go: none waits for the tab that began it.

import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB, type StoreNames } from "idb";

interface Revision {
  number: number;
  documents: Map<string, string | null>;
}

interface Schema extends DBSchema {
  /**
   * Each save, under its number, with the documents that it has changed. One that was removed has no text. When later
   * saves have replaced them all, only the number stays, and the index passes over it.
   */
  revisions: { key: number; value: Revision | null; indexes: { number: number } };
  notes: { key: string; value: { text: string; expires: number }; indexes: { expires: number } };
}

export type Database = IDBPDatabase<Schema>;
type Store<Name extends StoreNames<Schema>, Mode extends IDBTransactionMode> = IDBPObjectStore<
  Schema,
  [Name],
  Name,
  Mode
>;

/** Why something could not be stored. */
export type Trouble = "refused" | "full";

/** Some browsers neither open a database nor say that they will not. */
const PATIENCE_MS = 5000;

let opening: [Promise<Database>, Promise<never>] | undefined;

/** The same connection for as long as it lasts. The browser ends it when the site's data is cleared, for one. */
export function connect(): Promise<Database> {
  // Once patience has run out, nobody waits again, and the database is still used if it opens after all.
  opening ??= [open(), new Promise((_, fail) => setTimeout(fail, PATIENCE_MS, new Error("No database has opened.")))];
  const attempt = opening;
  attempt[0].catch(() => opening === attempt && (opening = undefined));
  return Promise.race(attempt);
}

async function open(): Promise<Database> {
  const database = await openDB<Schema>("ctl-tutor", 1, {
    upgrade(created) {
      created.createObjectStore("revisions").createIndex("number", "number");
      created.createObjectStore("notes").createIndex("expires", "expires");
    },
    // Another tab wants to delete or upgrade it.
    blocking() {
      database.close();
      opening = undefined;
    },
    terminated: () => (opening = undefined),
  });
  return database;
}

export async function read<Name extends StoreNames<Schema>, T>(
  database: Database,
  name: Name,
  request: (store: Store<Name, "readonly">) => Promise<T>,
): Promise<T> {
  const transaction = database.transaction(name);
  const found = request(transaction.objectStore(name));
  transaction.commit();
  // A failure shows in the request too.
  transaction.done.catch(() => undefined);
  return found;
}

/**
 * Ends only when the changes are on the disk. Each request has to be safe by itself: after an early commit, Firefox
 * carries out the others even if one fails.
 */
export async function write<Name extends StoreNames<Schema>>(
  database: Database,
  name: Name,
  requests: (store: Store<Name, "readwrite">) => Promise<unknown>[],
): Promise<void> {
  const transaction = database.transaction(name, "readwrite", { durability: "strict" });
  const made = requests(transaction.objectStore(name));
  transaction.commit();
  await Promise.all([...made, transaction.done]);
}

export const isError = (error: unknown, name: string) => error instanceof DOMException && error.name === name;

export const troubleOf = (error: unknown): Trouble => (isError(error, "QuotaExceededError") ? "full" : "refused");

/** What release 1.1 has in `localStorage` under a prefix. Its pages may still be in use, so that is only ever read. */
export function earlierEntries(prefix: string): Map<string, string> {
  const start = `ctl-tutor/${prefix}`;
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(start));
    return new Map(keys.map((key) => [key.slice(start.length), localStorage.getItem(key) ?? ""]));
  } catch {
    return new Map();
  }
}

export const earlierEntry = (name: string) => earlierEntries(name).get("");
