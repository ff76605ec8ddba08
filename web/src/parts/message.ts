// What the tutor says.

import type { Remark } from "../core/view";
import { fill, html } from "../dom";

/** The last remark with a tone, which sets the tone of them all. */
export function keynote(remarks: Remark[]): Remark | undefined {
  return remarks.findLast(({ tone }) => tone !== "neutral");
}

export function remarks(all: Remark[]): HTMLElement {
  const paragraph = ({ tone, title, text }: Remark) =>
    html("p", { "data-tone": tone }, title && html("strong", {}, `${title}: `), text);
  return html("div", { class: "remarks", "data-tone": keynote(all)?.tone ?? "neutral" }, ...all.map(paragraph));
}

export function messagePart() {
  const [said, coaching] = [html("div", { role: "status" }), html("p", { class: "coaching" })];
  const element = html("section", { class: "message", "aria-label": "The tutor says", tabindex: 0 }, said, coaching);
  let shown = "";
  /** A message that `isNew` is put in again, so that it is read out even if the words are the same. */
  const draw = (message: Remark[], advice: string | null, isNew: boolean) => {
    const now = JSON.stringify(message);
    if (isNew || now !== shown) {
      fill(said, message.length > 0 && remarks(message));
      element.scrollTop = 0;
    }
    shown = now;
    fill(coaching, advice);
  };
  return { element, draw };
}
