// A text area with numbered lines, and the dialog in which an answer is written out.

import { button, html } from "../dom";
import { VERBATIM } from "../parts/field";
import type { Tutor } from "../tutor";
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
  const show = (whole: string) => {
    input.value = whole;
    count();
  };
  input.addEventListener("input", count);
  input.addEventListener("scroll", () => (numbers.scrollTop = input.scrollTop));
  show(text);
  return { input, show, element: html("div", { class: "numbered" }, numbers, input) };
}

/** It is seen only while storing fails, since the page's own notice then lies under the dialog. */
export const unsavedWarning = () =>
  html("p", { class: "unsaved", role: "alert" }, "This browser is not storing your text. Keep a copy of it elsewhere.");

export function editText(tutor: Tutor, text: string): HTMLDialogElement {
  const { input, element } = numberedText("Your text", text);
  const check = () => {
    dialog.close();
    tutor.send({ edited: input.value });
  };
  const actions = html("div", { class: "actions" }, button({ class: "primary" }, check, "Save and check"));
  const dialog = openDialog("writing", "Write it all out", unsavedWarning(), element, actions);
  input.addEventListener("input", () => tutor.keepEditing(input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    check();
  });
  return dialog;
}
