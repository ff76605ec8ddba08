// Stands in for the student's editor, when they write a whole answer out.

import type { Send } from "../core/view";
import { button, html } from "../dom";
import { VERBATIM } from "../parts/field";
import { openDialog } from "./dialog";

/** A text area with numbered lines, since faults are reported by line. */
export function numberedText(label: string, text: string) {
  const input = html("textarea", { ...VERBATIM, "aria-label": label, wrap: "off" });
  const numbers = html("div", { class: "numbers", "aria-hidden": "true" });
  const count = () => {
    const all = input.value.split("\n").map((_, line) => line + 1);
    // The blank lines match the text's own scroll bar.
    numbers.textContent = `${all.join("\n")}\n\n\n`;
    numbers.scrollTop = input.scrollTop;
  };
  input.value = text;
  input.addEventListener("input", count);
  input.addEventListener("scroll", () => (numbers.scrollTop = input.scrollTop));
  count();
  return { input, element: html("div", { class: "numbered" }, numbers, input) };
}

/** What was typed over an offered text, and closed without being checked. */
const unchecked = new Map<string, string>();

export function editText(text: string, send: Send): void {
  const { input, element } = numberedText("Your text", unchecked.get(text) ?? text);
  const check = () => {
    unchecked.delete(text);
    dialog.close();
    send({ edited: input.value });
  };
  const actions = html("div", { class: "actions" }, button({ class: "primary" }, check, "Save and check"));
  const dialog = openDialog("writing", "Write it all out", element, actions);
  input.addEventListener("input", () => unchecked.set(text, input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    check();
  });
}
