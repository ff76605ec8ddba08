// What is asked: the menu's title, the field if there is one, and the choices. The one with the focus is highlighted.

import type { Choice, Menu } from "../../generated/protocol";
import { button, classes, fill, html, set, whenChanged } from "../dom";
import type { Send } from "../tutor";
import { figure } from "./text";

/** `pointAt` hears which state the highlighted choice is about. */
export function menuPart(send: Send, field: HTMLElement, pointAt: (state: number | null) => void) {
  const title = html("h2", { id: "asked" });
  const choices = html("div", { class: "choices", role: "group", "aria-labelledby": "asked" });
  const note = html("div", { class: "note", id: "choice-note" });
  const element = html("section", { class: "menu" }, title, field, choices, note);

  const item = (choice: Choice, isGrid: boolean) => {
    const picker = choiceButton(choice, isGrid, () => send(choice.command));
    const highlight = () => {
      fill(note, isGrid && choice.figure ? figure(choice.figure) : choice.note);
      pointAt(choice.state);
    };
    picker.addEventListener("focus", highlight);
    picker.addEventListener("pointerenter", highlight);
    picker.addEventListener("blur", () => pointAt(null));
    picker.addEventListener("pointerleave", () => pointAt(null));
    return set(picker, { "aria-describedby": choice.note !== "" && note.id });
  };
  const buttons = () => [...choices.querySelectorAll("button")];
  const draw = whenChanged((menu: Menu) => {
    const focused = buttons().findIndex((each) => each === document.activeElement);
    set(fill(title, ...menu.title.split(/(?<=,)/).flatMap((part) => [part, html("wbr")])), {
      hidden: !menu.title && "",
    });
    const items = menu.choices.map((choice) => item(choice, menu.is_grid));
    const switches = items.splice(0, menu.choices.findLastIndex((choice) => choice.switch) + 1);
    fill(choices, switches.length > 0 && html("div", { class: "switches" }, ...switches), ...items);
    choices.classList.toggle("grid", menu.is_grid);
    fill(note);
    pointAt(null);
    buttons()[focused]?.focus({ preventScroll: true });
  });
  return { element, draw, buttons };
}

/** A page cannot be quit, and has no terminal to leave the mouse to. */
export function suitsAPage({ command }: Pick<Choice, "command">): boolean {
  return command !== "quit" && !(typeof command === "object" && "set" in command && command.set?.[0] === "mouse");
}

export function words({ label, detail }: Pick<Choice, "label" | "detail">): HTMLElement {
  const after = detail && html("span", { class: "detail" }, ` ${detail}`);
  return html("span", {}, html("span", { class: "label" }, label), after);
}

function choiceButton(choice: Choice, isBrief: boolean, pick: () => void): HTMLButtonElement {
  const { label, digit, state, command } = choice;
  const key = digit !== null && html("kbd", { "aria-hidden": "true" }, String(digit));
  if (choice.switch) {
    const [what, isOn] = choice.switch;
    const box = { role: "checkbox", "aria-checked": String(isOn), "aria-keyshortcuts": digit };
    return button({ class: "choice", "data-label": what, ...box }, pick, what, key);
  }
  const kind = classes({ choice: true, short: isBrief && choice.figure !== null, primary: command === "check" });
  return button(
    { class: kind, "data-label": label, "data-state": state, "aria-keyshortcuts": digit },
    pick,
    key,
    choice.figure && !isBrief ? figure(choice.figure) : words(choice),
  );
}
