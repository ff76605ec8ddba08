// The line that takes what the terminal's does.

import type { Send } from "../core/view";
import { html } from "../dom";
import { VERBATIM } from "../parts/field";
import { openDialog } from "./dialog";

const earlier: string[] = [];

export function showCommandLine(send: Send): void {
  const input = html("input", { ...VERBATIM, "aria-label": "Command", placeholder: "help lists them" });
  const dialog = openDialog("command", "Type a command", input);
  let recalled = earlier.length;
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      const line = input.value.trim();
      dialog.close();
      if (line && line !== earlier.at(-1)) earlier.push(line);
      if (line) send({ typed: `:${line}` });
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      recalled = Math.max(0, Math.min(earlier.length, recalled + (event.key === "ArrowUp" ? -1 : 1)));
      input.value = earlier[recalled] ?? "";
    } else {
      return;
    }
    event.preventDefault();
  });
}
