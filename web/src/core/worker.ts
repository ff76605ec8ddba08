// Runs the core away from the page, which so outlives a crash and can stop a search that takes too long.

import { Core, initSync } from "../../generated/core";
import type { FromWorker, ToWorker } from "./protocol";

let core: Core | undefined;
const reply = (message: FromWorker) => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
    } else {
      core ??= new Core();
      reply({ answer: core.answer(data.request, data.bytes) });
    }
  } catch (error) {
    reply({ crash: String(error) });
  }
});
