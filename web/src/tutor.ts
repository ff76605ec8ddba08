// The sitting as the page sees it: it sends one request at a time, has each answer shown, and gets over a crash.

import type {
  Call,
  CallResult,
  Command,
  DeskCall,
  DeskReply,
  Effect,
  Frame,
  TextFile,
  Whereabouts,
} from "../generated/protocol";
import { Client, Crash } from "./core/client";
import type { Progress } from "./core/worker";
import { download, type FileBytes, givenFields, MOST_BYTES, type Picked, unwrapped, utf8 } from "./files";
import type { Trouble } from "./storage/database";
import { A_MONTH, type Bookmark, digest, keepBookmark, Notes, recallBookmark } from "./storage/notes";
import { SavedWork } from "./storage/saved-work";

export type Send = (command: Command) => void;

/** Whoever shows the sitting. */
interface Audience {
  draw(frame: Frame, effects: Effect[]): void;
  /** Something that the page has to say, and that is no part of the view. */
  notify(text: string): void;
  refuse(reason: string): void;
  setBusy(isBusy: boolean): void;
  showTrouble(trouble: Trouble | undefined): void;
  /** There is saved work, which the student would miss. */
  noticeWork(): void;
  /** How far the request in hand has come, until it ends. */
  showProgress(progress: Progress | undefined): void;
  showPreview(isPreviewing: boolean): void;
}

/** A file that has not been taken: a hand-in in this name, which is not the user's, or else a file for marking. */
export type Untaken = Picked & { student?: string };

export class Tutor {
  readonly notes = new Notes(() => this.showTrouble());
  /** The exercise file that is open, unless the course is. */
  file: TextFile | null = null;
  /** Whether a file is being tried as a new student would. `file` and the saved work are then as they were before. */
  isPreviewing = false;
  /** Changes when the core starts again. */
  core = 0;
  private bookmark: Bookmark = { file: null, whereabouts: "list" };
  /** The digest of what the link or the page carries, once that has been opened. */
  private given: string | undefined;
  /** How often the core has opened something. */
  private openings = 0;
  private scene = "";
  /** The text of the editor, from a key until it is stored. */
  private editing: { text: string; isSent: boolean } | undefined;
  private readonly saved = new SavedWork();
  private readonly client = new Client(this.saved, (progress) => this.audience.showProgress(progress));
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly audience: Audience) {}

  readonly send: Send = (command) => void this.ask({ command });

  /** Whether closing the page now would lose something. */
  get hasUnsaved(): boolean {
    return this.saved.hasUnsaved || Boolean(this.editing ?? this.notes.trouble);
  }

  /** Names the open exercise for a note, by the contents of its file. */
  get place(): string {
    return JSON.stringify([this.isPreviewing ? this.scene : this.bookmark.file?.digest, this.bookmark.whereabouts]);
  }

  /** Has the core keep the editor's text. Keys that come faster than the disk share a request. */
  keepEditing(text: string): void {
    if (this.editing?.isSent === false) {
      this.editing.text = text;
      return;
    }
    const [editing, scene] = [{ text, isSent: false }, this.scene];
    this.editing = editing;
    void this.inTurn(async () => {
      editing.isSent = true;
      // A file may have been dropped on the page meanwhile, and the text is not about that one.
      if (scene === this.scene) await this.call({ command: { editing: editing.text } });
    }).finally(() => this.editing === editing && (this.editing = undefined));
  }

  /** Gives nothing if the core has crashed over it. */
  ask(call: Call, contents: string | Uint8Array = ""): Promise<Exclude<CallResult, string> | undefined> {
    return this.inTurn(async () => {
      const result = await this.call(call, typeof contents === "string" ? utf8(contents) : contents);
      return typeof result === "string" ? undefined : result;
    });
  }

  /** Gives nothing if there is nothing to say, or the call has been refused. */
  async atTheDesk(desk: DeskCall, contents?: string | Uint8Array): Promise<Exclude<DeskReply, string> | undefined> {
    const result = await this.ask({ desk }, contents);
    return result && "desk" in result && typeof result.desk !== "string" ? result.desk : undefined;
  }

  refuse(reason: string): void {
    this.audience.refuse(reason);
  }

  preview({ name, text }: TextFile): Promise<boolean | undefined> {
    return this.inTurn(async () => (await this.call({ preview: name }, utf8(text))) === "previewing");
  }

  async endPreview(): Promise<void> {
    if (this.isPreviewing) await this.inTurn(() => this.reopen(this.bookmark.whereabouts));
  }

  stop(): void {
    this.client.stop();
  }

  /** Opens what the tab had open, or else what came with the link or the page, or else the course. */
  async resume(): Promise<void> {
    await this.inTurn(async () => {
      const fields = givenFields();
      const given = digest(fields.toString());
      this.given = undefined;
      if ((await this.returnTo(recallBookmark(given))) || (await this.startGiven(fields))) this.given = given;
      else await this.start(undefined, "list");
    });
  }

  /** Opens a file that was typed, or else the course. */
  open(file: TextFile | null): Promise<boolean | undefined> {
    return this.inTurn(async () => {
      const isOpen = await this.start(file ? bytesOf(file) : undefined, "list");
      if (isOpen) this.leaveLink();
      return isOpen;
    });
  }

  /** Takes exercise files, hand-ins and exported progress. The core knows which is which. */
  async take(files: Picked[], isOwn = false): Promise<Untaken[]> {
    // A hand-in needs its exercises to be open.
    const isJson = ({ name }: Picked) => Number(name.endsWith(".json"));
    const sorted = files.toSorted((one, other) => isJson(one) - isJson(other));
    const untaken = await Promise.all(sorted.map((file) => this.inTurn(() => this.takeOne(file, isOwn))));
    return untaken.filter((file) => file !== undefined);
  }

  private async takeOne(picked: Picked, isOwn: boolean): Promise<Untaken | undefined> {
    const { name, file, isInAFolder } = picked;
    if (isInAFolder) return picked;
    const contents = await file.slice(0, MOST_BYTES).arrayBuffer().catch(String);
    if (typeof contents === "string") {
      this.refuse(`${name} cannot be read: ${contents}`);
      return undefined;
    }
    const result = await this.call(isOwn ? { load: name } : { take: name }, new Uint8Array(contents));
    if (typeof result === "string") return picked;
    if ("opened" in result) this.leaveLink();
    if ("imported" in result) {
      await this.reopen(this.bookmark.whereabouts);
      this.audience.notify(result.imported);
    }
    return "hand-in-of" in result ? { ...picked, student: result["hand-in-of"] } : undefined;
  }

  private async returnTo(bookmark: Bookmark | null): Promise<boolean> {
    if (!bookmark) return false;
    const { file, whereabouts } = bookmark;
    if (!file) return this.start(undefined, whereabouts);
    const text = await this.notes.recall(`opened/${file.digest}`);
    return text !== undefined && this.start(bytesOf({ name: file.name, text }), whereabouts);
  }

  private async startGiven(fields: URLSearchParams): Promise<boolean> {
    const file = await unwrapped(fields).catch(() => "damaged" as const);
    if (file !== "damaged") return this.start(file, "list");
    this.audience.refuse("The file in this link or page is damaged.\nPerhaps only part of the link was copied.");
    return false;
  }

  private leaveLink(): void {
    if (location.hash) history.replaceState(null, "", location.href.replace(location.hash, ""));
    this.given = digest(givenFields().toString());
  }

  private async start(file: FileBytes | undefined, whereabouts: Whereabouts): Promise<boolean> {
    const result = await this.call({ start: { name: file?.name ?? null, whereabouts } }, file?.bytes);
    return typeof result !== "string" && "opened" in result;
  }

  private reopen(whereabouts: Whereabouts): Promise<boolean> {
    return this.start(this.file ? bytesOf(this.file) : undefined, whereabouts);
  }

  private async call(call: Call, bytes?: Uint8Array): Promise<CallResult> {
    const answer = this.client.call(call, bytes).finally(() => this.audience.showProgress(undefined));
    const { result, frame, has_work, downloads, attachment } = await answer;
    const said = typeof result === "string" ? { effects: [] } : result;
    this.showTrouble();
    this.notes.retry();
    if (result === "previewing" || "opened" in said) {
      this.openings++;
      this.audience.showPreview((this.isPreviewing = result === "previewing"));
    }
    if ("opened" in said) await this.noteOpened(said.opened);
    if ("refused" in said) this.refuse(said.refused);
    if ("desk" in said && typeof said.desk !== "string" && "file" in said.desk)
      download({ ...said.desk.file, text: attachment });
    if (frame) this.draw(frame, "effects" in said ? said.effects : []);
    if (frame && has_work && !this.isPreviewing) this.audience.noticeWork();
    downloads.forEach(download);
    return result;
  }

  private async noteOpened(file: TextFile | null): Promise<void> {
    const noted = file && { name: file.name, digest: digest(file.text) };
    [this.file, this.bookmark.file] = [file, noted];
    if (file && noted) await this.notes.keep(`opened/${noted.digest}`, file.text, A_MONTH);
  }

  private draw(frame: Frame, effects: Effect[]): void {
    const { view, whereabouts } = frame;
    // The core's identities start over with each file, and what was typed for one must not turn up in the next.
    this.scene = view.scene = `${this.openings}/${view.scene}`;
    if (view.field) view.field.identity = `${this.openings}/${view.field.identity}`;
    if (!this.isPreviewing) this.bookmark.whereabouts = whereabouts;
    this.audience.draw(frame, effects);
  }

  private showTrouble(): void {
    this.audience.showTrouble(this.saved.trouble ?? this.notes.trouble);
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T | undefined> {
    this.audience.setBusy(++this.waiting > 0);
    const done = this.queue
      .then(task)
      .catch((error: unknown) => this.recover(error))
      .finally(() => {
        if (this.given) keepBookmark(this.given, this.bookmark);
        this.audience.setBusy(--this.waiting > 0);
      });
    this.queue = done;
    return done;
  }

  /** Starts a new core on the saved work, as near as it can to where the old one was. */
  private async recover(error: unknown): Promise<undefined> {
    if (!(error instanceof Crash)) {
      this.audience.notify(`Something went wrong (${String(error)}). Your work is kept: reload the page.`);
      return;
    }
    this.core++;
    const isBack = await this.reopen(this.bookmark.whereabouts)
      .catch(() => this.reopen("list"))
      .catch(() => this.start(undefined, "list"))
      .catch(() => false);
    const sequel = isBack ? "and has started again" : "and cannot start again";
    this.audience.notify(`The tutor stopped (${error.message}) ${sequel}. Your steps up to then are kept.`);
  }
}

const bytesOf = ({ name, text }: TextFile): FileBytes => ({ name, bytes: utf8(text) });
