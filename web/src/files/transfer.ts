// Files in from the user's disk, and out to it.

import type { TextFile } from "../core/protocol";
import { html } from "../dom";

/** Long enough for a browser that first asks where to save. */
const DOWNLOAD_MS = 60_000;

export function download({ name, text }: TextFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** An unseen input, whose `click()` lets the user pick files. */
export function filePicker(take: (files: File[]) => void): HTMLInputElement {
  const input = html("input", { type: "file", multiple: "", hidden: "" });
  input.addEventListener("change", () => {
    take([...(input.files ?? [])]);
    // Or picking the same file again, once it is mended, would be no change.
    input.value = "";
  });
  return input;
}

export function acceptDrops(take: (files: File[]) => void): void {
  const watch = (type: "dragover" | "dragleave" | "drop") => {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take([...event.dataTransfer.files]);
    });
  };
  (["dragover", "dragleave", "drop"] as const).forEach(watch);
}
