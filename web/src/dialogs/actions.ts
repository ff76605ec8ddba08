// A list of things to do, of which one is picked.

import { button, html } from "../dom";
import { words } from "../parts/choices";
import { openDialog } from "./dialog";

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
