// What lies over the view for a while. The browser keeps the focus inside it, and gives it back afterwards.

import type { Page } from "../../generated/protocol";
import { button, type Child, html, iconButton } from "../dom";
import { VERBATIM } from "../parts/field";
import { words } from "../parts/menu";
import { blocks } from "../parts/text";
import { A_MONTH } from "../storage/notes";
import type { Tutor } from "../tutor";

/** `kind` is a class, and for `reading` and `more` also the mode of the keys. */
export function openDialog(kind: string, title: string, ...children: Child[]): HTMLDialogElement {
  const close = () => dialog.close();
  const top = html("div", { class: "top" }, html("h2", {}, title), iconButton("close", "Close", close));
  const body = html("div", { class: "body", tabindex: kind === "reading" ? 0 : -1 }, ...children);
  const dialog: HTMLDialogElement = html("dialog", { class: kind, "aria-label": title }, top, body);
  dialog.addEventListener("close", () => dialog.remove());
  // Only the backdrop is the dialog's own target. A stray click must not close what is being written.
  dialog.addEventListener("pointerdown", ({ target }) => {
    if (target === dialog && !dialog.matches(".desk, :has(textarea)")) close();
  });
  document.body.append(dialog);
  dialog.showModal();
  (body.querySelector<HTMLElement>("textarea, input, button") ?? body).focus();
  return dialog;
}

export function topDialog(): HTMLDialogElement | undefined {
  return [...document.querySelectorAll<HTMLDialogElement>("dialog[open]")].at(-1);
}

export function read(page: Page): void {
  openDialog("reading", page.title, blocks(page.blocks));
}

export interface Action {
  label: string;
  detail: string;
  run: () => void;
}

/** A string among the actions is a heading. */
export function offerActions(title: string, actions: (Action | string)[]): void {
  const item = (action: Action | string) => {
    if (typeof action === "string") return html("h3", {}, action);
    const pick = () => {
      dialog.close();
      action.run();
    };
    return button({ class: "choice", "data-label": action.label }, pick, words(action));
  };
  const dialog = openDialog("more", title, ...actions.map(item));
}

const earlier: string[] = [];

/** The line takes what the terminal's does. One that was never entered comes back selected, so a key replaces it. */
export function showCommandLine({ send, notes, place }: Tutor): void {
  const input = html("input", { ...VERBATIM, "aria-label": "Command", placeholder: "help lists them" });
  const dialog = openDialog("command", "Type a command", input);
  const note = `command/${place}`;
  void notes.recall(note).then((unentered) => {
    if (unentered && !input.value) input.setRangeText(unentered, 0, 0, "select");
  });
  input.addEventListener("input", () => void notes.keep(note, input.value, A_MONTH));
  let recalled = earlier.length;
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      const line = input.value.trim();
      dialog.close();
      void notes.drop(note);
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
