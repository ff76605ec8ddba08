// What the tests and the benchmark run, and in what.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const PAGE = new URL("../../dist/ctl-tutor.html", import.meta.url).href;

/** The browser is the one that CHROMIUM names, or else the first on the PATH. */
export function chromiumOptions() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  const executablePath = process.env.CHROMIUM ?? places.find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or name it in the variable CHROMIUM.");
  return { executablePath, args: ["--disable-quic"] };
}
