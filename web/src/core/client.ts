// The page's end of the line to the core. What a request changes is stored before its answer is passed on.

import type { Call, Request, Response } from "../../generated/protocol";
import { fromBase64, unpacked } from "../files";
import { Lock } from "./lock";
import type { SavedWork } from "./saved-work";
import type { FromWorker, ToWorker } from "./worker";

/** The core has ended, and knows nothing of what was open. The next call starts a new one. */
export class Crash extends Error {}

async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpacked(fromBase64(document.getElementById("core")?.textContent ?? "")));
}

export class Client {
  private readonly module = compile();
  private readonly source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private readonly lock = new Lock();
  private worker: Worker | undefined;
  private settle: ((message: FromWorker) => void) | undefined;

  constructor(private readonly saved: SavedWork) {}

  /** Only one call may be under way at a time. */
  async call(call: Call, bytes: Uint8Array = new Uint8Array()): Promise<Response> {
    const worker = (this.worker ??= await this.spawn());
    return this.lock.hold(async () => {
      const request: Request = { now: Date.now(), changes: this.saved.news(), to_merge: [], call };
      const reply = await new Promise<FromWorker>((settle) => {
        this.settle = settle;
        worker.postMessage({ request: JSON.stringify(request), bytes } satisfies ToWorker);
      });
      if ("crash" in reply) {
        worker.terminate();
        this.worker = undefined;
        throw new Crash(reply.crash);
      }
      const answer = JSON.parse(reply.response) as Response;
      this.saved.store(answer.changes);
      return answer;
    });
  }

  /** Gives up the call that is under way. */
  stop(): void {
    this.settle?.({ crash: "it was told to" });
  }

  private async spawn(): Promise<Worker> {
    const worker = new Worker(this.source);
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => this.settle?.(data));
    worker.addEventListener("error", ({ message }) => this.settle?.({ crash: message }));
    worker.postMessage({ module: await this.module } satisfies ToWorker);
    this.saved.forgetWhatTheCoreKnows();
    return worker;
  }
}
