// The sitting as the page sees it: it sends one request at a time, has each answer shown, and gets over a crash.

import type { Call, CallResult, Command, Effect, Frame, TextFile, Whereabouts } from "../generated/protocol";
import { Client, Crash } from "./core/client";
import { SavedWork } from "./core/saved-work";
import { download, type FileBytes, givenFile, MOST_BYTES, utf8 } from "./files";
import { noteOpened, noteWhereabouts, type Opened, recallBookmark } from "./files/bookmark";

export type Send = (command: Command) => void;

/** Whoever shows the sitting. */
interface Audience {
  draw(frame: Frame, effects: Effect[]): void;
  /** Something that the page has to say, and that is no part of the view. */
  notify(text: string): void;
  refuse(reason: string): void;
  setBusy(isBusy: boolean): void;
}

export class Tutor {
  readonly saved = new SavedWork();
  /** The exercise file that is open, unless the course is. */
  file: TextFile | null = null;
  private whereabouts: Whereabouts = "list";
  private readonly client = new Client(this.saved);
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly audience: Audience) {}

  readonly send: Send = (command) => void this.ask({ command });

  /** Gives nothing if the core has crashed over it. */
  ask(call: Call, text = ""): Promise<CallResult | undefined> {
    return this.inTurn(() => this.call(call, utf8(text)));
  }

  stop(): void {
    this.client.stop();
  }

  /** Opens what the tab had open, or else what came with the link or the page, or else the course. */
  async resume(): Promise<void> {
    await this.inTurn(async () => {
      const { opened, whereabouts } = recallBookmark();
      const given = opened === "given" ? await givenFile().catch(() => this.refuseLink()) : undefined;
      const file = typeof opened === "object" ? bytesOf(opened) : given;
      if (await this.start(file, whereabouts)) noteOpened(opened);
      else await this.start(undefined, "list");
    });
  }

  /** Opens a file that was typed, or else the course. */
  open(file: TextFile | null): Promise<boolean | undefined> {
    return this.inTurn(async () => {
      const isOpen = await this.start(file ? bytesOf(file) : undefined, "list");
      if (isOpen) this.leaveLink(file ?? "course");
      return isOpen;
    });
  }

  /** Takes exercise files, hand-ins and exported progress. The core knows which is which. */
  take(files: File[]): void {
    // A hand-in needs its exercises to be open.
    const isJson = (file: File) => Number(file.name.endsWith(".json"));
    for (const file of files.toSorted((one, other) => isJson(one) - isJson(other))) {
      void this.inTurn(async () => {
        const contents = await file.slice(0, MOST_BYTES).arrayBuffer().catch(String);
        if (typeof contents === "string") this.audience.refuse(`${file.name} cannot be read: ${contents}`);
        else await this.takeBytes({ name: file.name, bytes: new Uint8Array(contents) });
      });
    }
  }

  private async takeBytes({ name, bytes }: FileBytes): Promise<void> {
    const result = await this.call({ take: name }, bytes);
    if ("opened" in result) this.leaveLink(result.opened ?? "course");
    if ("imported" in result) {
      await this.reopen(this.whereabouts);
      this.audience.notify(result.imported);
    }
  }

  private refuseLink(): undefined {
    this.audience.refuse("The file in this link or page is damaged.\nPerhaps only part of the link was copied.");
  }

  private leaveLink(opened: Opened): void {
    if (location.hash) history.replaceState(null, "", location.href.replace(location.hash, ""));
    noteOpened(opened);
    noteWhereabouts(this.whereabouts);
  }

  private async start(file: FileBytes | undefined, whereabouts: Whereabouts): Promise<boolean> {
    return "opened" in (await this.call({ start: { name: file?.name ?? null, whereabouts } }, file?.bytes));
  }

  private reopen(whereabouts: Whereabouts): Promise<boolean> {
    return this.start(this.file ? bytesOf(this.file) : undefined, whereabouts);
  }

  private async call(call: Call, bytes?: Uint8Array): Promise<CallResult> {
    const { result, frame, downloads } = await this.client.call(call, bytes);
    if ("opened" in result) this.file = result.opened;
    if ("refused" in result) this.audience.refuse(result.refused);
    if (frame) {
      noteWhereabouts((this.whereabouts = frame.whereabouts));
      this.audience.draw(frame, "effects" in result ? result.effects : []);
    }
    downloads.forEach(download);
    return result;
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T | undefined> {
    this.audience.setBusy(++this.waiting > 0);
    const done = this.queue
      .then(task)
      .catch((error: unknown) => this.recover(error))
      .finally(() => this.audience.setBusy(--this.waiting > 0));
    this.queue = done;
    return done;
  }

  /** Starts a new core on the saved work, as near as it can to where the old one was. */
  private async recover(error: unknown): Promise<undefined> {
    if (!(error instanceof Crash)) {
      this.audience.notify(`Something went wrong (${String(error)}). Your work is kept: reload the page.`);
      return;
    }
    const isBack = await this.reopen(this.whereabouts)
      .catch(() => this.reopen("list"))
      .catch(() => this.start(undefined, "list"))
      .catch(() => false);
    const sequel = isBack ? "and has started again" : "and cannot start again";
    this.audience.notify(`The tutor stopped (${error.message}) ${sequel}. Your steps up to then are kept.`);
  }
}

const bytesOf = ({ name, text }: TextFile): FileBytes => ({ name, bytes: utf8(text) });
