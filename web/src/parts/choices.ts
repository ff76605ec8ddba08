// The choices of a menu, as buttons. The one with the focus is the highlighted one.

import type { Choice } from "../core/view";
import { button, classes, html } from "../dom";
import { figure } from "./math";

/** A page cannot be quit, and has no terminal to leave the mouse to. */
export function suitsAPage({ command }: Pick<Choice, "command">): boolean {
  return command !== "quit" && !(typeof command === "object" && "set" in command && command.set?.[0] === "mouse");
}

export function words({ label, detail }: Pick<Choice, "label" | "detail">): HTMLElement {
  const after = detail && html("span", { class: "detail" }, ` ${detail}`);
  return html("span", {}, html("span", { class: "label" }, label), after);
}

export function choiceButton(choice: Choice, isBrief: boolean, pick: () => void): HTMLButtonElement {
  if (choice.switch) {
    const [what, isOn] = choice.switch;
    return button({ class: "choice", role: "checkbox", "aria-checked": String(isOn), "data-label": what }, pick, what);
  }
  const { label, digit, state, command } = choice;
  const kind = classes({ choice: true, short: isBrief && choice.figure !== null, primary: command === "check" });
  return button(
    { class: kind, "data-label": label, "data-state": state, "aria-keyshortcuts": digit },
    pick,
    digit !== null && html("kbd", { "aria-hidden": "true" }, String(digit)),
    choice.figure && !isBrief ? figure(choice.figure) : words(choice),
  );
}
