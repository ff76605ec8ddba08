// Runs the core away from the page, which so outlives a crash and can stop a search that takes too long.

import { Core, initSync } from "../../generated/core";

export type ToWorker = { module: WebAssembly.Module } | { request: string; bytes: Uint8Array };
export type FromWorker = { response: string } | { crash: string };

let core: Core | undefined;
const reply = (message: FromWorker) => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
    } else {
      core ??= new Core();
      reply({ response: core.respond(data.request, data.bytes) });
    }
  } catch (error) {
    reply({ crash: String(error) });
  }
});
