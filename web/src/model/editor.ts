// Buttons that change one state of a model: its labels, its arrows, and whether it is there at all.

import type { Diagram, Editing, ModelEdit, State } from "../core/view";
import { button, fill, html } from "../dom";

const HOW = "Pick a state to change it. Drag from one state to another for an arrow, or click an arrow away.";

export function editorPart(edit: (change: ModelEdit) => void) {
  const element = html("div", { class: "editor" });
  const toggle = (label: string, text: string, isOn: boolean, change: ModelEdit) =>
    button({ class: "chip", "aria-label": label, "aria-pressed": String(isOn) }, () => edit(change), text);
  const action = (text: string, change: ModelEdit) => button({ "aria-label": text }, () => edit(change), text);
  const group = (title: string, buttons: HTMLElement[]) =>
    buttons.length > 0 && html("div", { role: "group", "aria-label": title }, html("span", {}, title), ...buttons);

  const groups = ({ at, name, labels, successors }: State, states: State[], { atoms, may_add_states }: Editing) => {
    const label = (atom: string) =>
      toggle(`Label ${atom}`, atom, labels.includes(atom), { "toggle-label": [at, atom] });
    const leadsTo = (to: State) => successors.some(([next]) => next === to.at);
    const arrow = (to: State) => toggle(`Arrow to ${to.name}`, to.name, leadsTo(to), { "toggle-arrow": [at, to.at] });
    const actions = [
      action("Add a state", "add-state"),
      at > 0 && action(`Start at ${name}`, { "make-start": at }),
      states.length > 1 && action(`Remove ${name}`, { "remove-state": at }),
    ];
    return [
      group(`True at ${name}`, atoms.map(label)),
      group(`From ${name} to`, states.map(arrow)),
      may_add_states && html("div", {}, ...actions),
      html("p", {}, HOW),
    ];
  };

  const draw = ({ states, editing }: Diagram, chosen: State | undefined) => {
    const focused = element.contains(document.activeElement) && document.activeElement?.getAttribute("aria-label");
    element.hidden = !editing;
    fill(element, ...(editing && chosen ? groups(chosen, states, editing) : []));
    if (!focused) return;
    const buttons = [...element.querySelectorAll("button")];
    (buttons.find((each) => each.getAttribute("aria-label") === focused) ?? buttons[0])?.focus();
  };
  return { element, draw };
}
