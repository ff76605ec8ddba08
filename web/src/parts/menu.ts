// What is asked: the menu's title, the field if there is one, and the choices.

import type { Choice, Menu, Send } from "../core/view";
import { fill, html, set, whenChanged } from "../dom";
import { choiceButton } from "./choices";
import { figure } from "./math";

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
    set(fill(title, menu.title), { hidden: !menu.title && "" });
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
