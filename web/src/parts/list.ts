// The list of chapters and exercises.

import type { Entry } from "../../generated/protocol";
import { button, fill, html, whenChanged } from "../dom";
import type { Send } from "../tutor";

/** A lab file may have 100,000 goals, so they are put in this many at a time. */
const BATCH = 500;

const SIGNS: Record<Entry["standing"], string> = {
  untouched: "",
  started: "…",
  "solved-with-help": "✓",
  solved: "✓",
  starred: "★",
};

function entryButton({ item, title, is_titled, standing, status, note, command }: Entry, send: Send): HTMLElement {
  return button(
    { class: item ? "entry" : "entry heading", "data-standing": standing, "data-name": item?.[1], title: note },
    () => send(command),
    item && html("span", { class: "number" }, `${item[0]} `),
    html("span", { class: "title" }, item && !is_titled && html("b", {}, `${item[1]} `), title),
    status && html("span", { class: item ? "unseen" : "status" }, ` ${status}`),
    item && html("span", { class: "sign", "aria-hidden": "true", title: status }, SIGNS[standing]),
  );
}

export function listPart(send: Send) {
  const element = html("nav", { class: "list", "aria-label": "Exercises" });
  const buttons = () => [...element.querySelectorAll("button")];

  const show = (entries: Entry[], count: number) => {
    const groups: HTMLElement[] = [];
    for (const entry of entries.slice(0, count)) {
      if (!entry.item || groups.length === 0) groups.push(html("div", { class: "card" }));
      groups.at(-1)?.append(entryButton(entry, send));
    }
    const showMore = () => {
      show(entries, count + BATCH);
      buttons()[count]?.focus();
    };
    fill(element, ...groups, count < entries.length && button({}, showMore, `${entries.length - count} more`));
    element.hidden = entries.length === 0;
  };
  return { element, buttons, draw: whenChanged((entries: Entry[]) => show(entries, BATCH)) };
}
