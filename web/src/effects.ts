// What the page does beside drawing the view again.

import type { Block, Display, Effect, Send } from "./core/view";
import { openDialog, read } from "./dialogs/dialog";
import { editText } from "./dialogs/text-editor";
import { remarks } from "./parts/message";
import type { Screen } from "./screen";

export interface Stage {
  screen: Screen;
  send: Send;
  help: Block[];
  notify: (text: string) => void;
}

/** A new message is in the view already, and steps that could be narrated can be replayed instead. */
export function perform(effect: Effect, stage: Stage): void {
  if (effect === "quit") stage.notify("To leave, close this page.");
  if (typeof effect === "string") return;
  if ("read" in effect) read(effect.read);
  if ("edit" in effect) editText(effect.edit, stage.send);
  if ("show" in effect) show(effect.show, stage);
}

function show(display: Display, { screen, help }: Stage): void {
  switch (display) {
    case "help":
      read({ title: "Keys and commands", blocks: help });
      break;
    case "message":
      openDialog("reading", "The last message", remarks(screen.view?.message ?? []));
      break;
    case "model":
    case "table":
      screen.model.showTable(display === "table");
      screen.enlarge("model");
      break;
    case "outline":
    case "tree":
      screen.tree.showOutline(display === "outline");
  }
}
