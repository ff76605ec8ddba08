// Runs the core away from the page, which so outlives a crash and can stop a search that takes too long.

import { Core, initSync } from "../../generated/core";

export type ToWorker = { module: WebAssembly.Module } | { request: string; bytes: Uint8Array };
export type Outcome = { response: string; attachment: Uint8Array<ArrayBuffer> } | { crash: string };
export type FromWorker = Outcome | { progress: Progress };

export interface Progress {
  doing: string;
  done: number;
  of: number;
}

/** The least time between two reports of progress. */
const REPORT_MS = 50;
let reported = -Infinity;

function report(doing: string, done: number, of: number): void {
  if (performance.now() - reported < REPORT_MS) return;
  reported = performance.now();
  reply({ progress: { doing, done, of } });
}

let core: Core | undefined;
const reply = (message: FromWorker) => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
    } else {
      core ??= new Core();
      const response = core.respond(data.request, data.bytes, { report });
      reply({ response, attachment: core.attachment() as Uint8Array<ArrayBuffer> });
    }
  } catch (error) {
    reply({ crash: String(error) });
  }
});
