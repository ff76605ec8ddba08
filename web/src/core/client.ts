// The page's end of the line to the core. What a request changes is on the disk before its response is passed on.

import type { Call, Request, Response } from "../../generated/protocol";
import { fromBase64, unpacked } from "../files";
import { isError } from "../storage/database";
import type { SavedWork } from "../storage/saved-work";
import type { FromWorker, Outcome, Progress, ToWorker } from "./worker";

/** How long a tab waits for another to finish its turn. */
const TURN_MS = 250;

/** The core has ended, and knows nothing of what was open. The next call starts a new one. */
export class Crash extends Error {}

/** With the bytes of the file that it gives to be saved, if it gives one. */
type Answer = Response & { attachment: Uint8Array<ArrayBuffer> };

async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpacked(fromBase64(document.getElementById("core")?.textContent ?? "")));
}

export class Client {
  private readonly module = compile();
  private readonly source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private settle: ((outcome: Outcome) => void) | undefined;

  constructor(
    private readonly saved: SavedWork,
    private readonly showProgress: (progress: Progress) => void,
  ) {}

  /** Only one call may be under way at a time. */
  async call(call: Call, bytes: Uint8Array = new Uint8Array()): Promise<Answer> {
    const worker = (this.worker ??= await this.spawn());
    const endTurn = await takeTurn();
    try {
      await this.saved.catchUp();
      const response = await this.exchange(worker, call, bytes);
      while ((await this.saved.save()) === "overtaken") {
        await this.saved.catchUp();
        if (this.saved.needsMerging) await this.exchange(worker, "catch-up", new Uint8Array());
      }
      return response;
    } finally {
      endTurn();
    }
  }

  /** Gives up the call that is under way. */
  stop(): void {
    this.settle?.({ crash: "it was told to" });
  }

  private async exchange(worker: Worker, call: Call, bytes: Uint8Array): Promise<Answer> {
    const request: Request = { now: Date.now(), ...this.saved.news(), call };
    const reply = await new Promise<Outcome>((settle) => {
      this.settle = settle;
      worker.postMessage({ request: JSON.stringify(request), bytes } satisfies ToWorker);
    });
    if ("crash" in reply) {
      worker.terminate();
      this.worker = undefined;
      throw new Crash(reply.crash);
    }
    const response = JSON.parse(reply.response) as Response;
    this.saved.accept(response.changes);
    return { ...response, attachment: reply.attachment };
  }

  private async spawn(): Promise<Worker> {
    const worker = new Worker(this.source);
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) =>
      "progress" in data ? this.showProgress(data.progress) : this.settle?.(data),
    );
    worker.addEventListener("error", ({ message }) => this.settle?.({ crash: message }));
    worker.postMessage({ module: await this.module } satisfies ToWorker);
    this.saved.forgetWhatTheCoreKnows();
    return worker;
  }
}

/**
 * Tabs take turns, since a merge keeps the larger of two counts and not their sum. No work depends on it: the turn is
 * taken away from a tab that is busy or frozen, and a page from plain HTTP has no turns. Gives what ends the turn.
 */
function takeTurn(): Promise<() => void> {
  return new Promise((begin) => {
    const goWithout = () => begin(() => undefined);
    const request = (options: LockOptions) =>
      navigator.locks.request("ctl-tutor/turn", options, () => new Promise<void>((end) => begin(end)));
    if (!("locks" in navigator)) {
      goWithout();
      return;
    }
    const signal = AbortSignal.timeout(TURN_MS);
    request({ signal })
      // An AbortError says that this tab has had its turn, and has lost it.
      .catch((error: unknown) => (isError(error, "AbortError") ? undefined : request({ steal: true })))
      .then(goWithout, goWithout);
  });
}
