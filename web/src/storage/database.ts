// The page's IndexedDB, and the only way to write to it.
//
// An open transaction holds up every other tab, and a tab can be frozen between any two events. So each transaction
// here makes all its requests and is committed in one go: none waits for the tab that began it.

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from "idb";

interface Schema extends DBSchema {
  /** The core's documents, each with the revision that last changed it. One that was removed has no text. */
  documents: {
    key: string;
    value: { name: string; text: string | null; revision: number };
    indexes: { revision: number };
  };
  /** Only its keys matter: a revision can be added once, so of two tabs that build on the same one, the later fails. */
  revisions: { key: number; value: null };
  notes: { key: string; value: { text: string; expires: number }; indexes: { expires: number } };
}

export type Database = IDBPDatabase<Schema>;
type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<Schema, StoreNames<Schema>[], Mode>;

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
      created.createObjectStore("documents", { keyPath: "name" }).createIndex("revision", "revision");
      created.createObjectStore("revisions");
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

export async function read<T>(
  database: Database,
  store: StoreNames<Schema>,
  request: (transaction: Transaction<"readonly">) => Promise<T>,
): Promise<T> {
  const transaction = database.transaction([store]);
  const found = request(transaction);
  transaction.commit();
  // A failure shows in the request too.
  transaction.done.catch(() => undefined);
  return found;
}

/** Makes all the changes or none, and ends only when they are on the disk. */
export async function write(
  database: Database,
  stores: StoreNames<Schema>[],
  requests: (transaction: Transaction<"readwrite">) => Iterable<Promise<unknown>>,
): Promise<void> {
  const transaction = database.transaction(stores, "readwrite", { durability: "strict" });
  const made: Promise<unknown>[] = [];
  try {
    for (const request of requests(transaction)) made.push(request);
    transaction.commit();
  } catch (error) {
    // Left alone, the requests so far would be committed.
    transaction.abort();
    await Promise.allSettled([...made, transaction.done]);
    throw error;
  }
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
