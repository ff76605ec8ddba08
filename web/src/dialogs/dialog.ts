// What lies over the view for a while. The browser keeps the focus inside it, and gives it back afterwards.

import type { Page } from "../core/view";
import { type Child, html } from "../dom";
import { blocks } from "../parts/blocks";
import { iconButton } from "../parts/icons";

/** `kind` is a class, and for `reading` and `more` also the mode of the keys. */
export function openDialog(kind: string, title: string, ...children: Child[]): HTMLDialogElement {
  const close = () => dialog.close();
  const top = html("div", { class: "top" }, html("h2", {}, title), iconButton("close", "Close", close));
  const body = html("div", { class: "body", tabindex: kind === "reading" ? 0 : -1 }, ...children);
  const dialog: HTMLDialogElement = html("dialog", { class: kind, "aria-label": title }, top, body);
  dialog.addEventListener("close", () => dialog.remove());
  // Only the backdrop is the dialog's own target. A stray click must not close what is being written.
  dialog.addEventListener("pointerdown", ({ target }) => {
    if (target === dialog && !dialog.querySelector("textarea")) close();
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
