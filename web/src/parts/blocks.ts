// Texts that are read as a whole: lessons, the rule sheet, records.

import type { Block } from "../core/view";
import { html } from "../dom";
import { figure } from "./math";

export function blocks(all: Block[]): HTMLElement {
  return html("div", { class: "prose" }, ...all.map(block));
}

function block(one: Block): HTMLElement {
  if ("paragraph" in one) return html("p", {}, one.paragraph);
  if ("items" in one) return html("ul", {}, ...one.items.map((item) => html("li", {}, item)));
  if ("figures" in one) return html("div", { class: "figures", tabindex: 0 }, ...one.figures.map(figure));
  // What may scroll sideways has to be within reach of the keyboard.
  if ("verbatim" in one) return html("pre", { tabindex: 0 }, one.verbatim.join("\n"));
  return html("div", { class: "wide", tabindex: 0 }, table(one.table.headings, one.table.rows));
}

function table(headings: string[], rows: string[][]): HTMLElement {
  const row = (tag: "th" | "td", cells: string[]) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  return html(
    "table",
    {},
    headings.length > 0 && html("thead", {}, row("th", headings)),
    html("tbody", {}, ...rows.map((cells) => row("td", cells))),
  );
}
