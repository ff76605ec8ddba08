// Sets the core's texts: pages, the tutor's remarks, sequents and inference figures.

import italic from "katex/dist/fonts/KaTeX_Main-Italic.woff2";
import roman from "katex/dist/fonts/KaTeX_Main-Regular.woff2";
import greek from "katex/dist/fonts/KaTeX_Math-Italic.woff2";
import type { Block, Figure, Remark } from "../../generated/protocol";
import { fill, html } from "../dom";
import { fromBase64 } from "../files";
import { modelFigure } from "../model/still";
import { proofFigure } from "../tree/derivation";
import { mapFigure } from "../tree/map";
import { math } from "./math";

export function blocks(all: Block[]): HTMLElement {
  return html("div", { class: "prose" }, ...all.map(block));
}

function block(one: Block): HTMLElement {
  if ("paragraph" in one) return html("p", {}, one.paragraph);
  if ("items" in one) return html("ul", {}, ...one.items.map((item) => html("li", {}, item)));
  if ("figures" in one) return html("div", { class: "figures", tabindex: 0 }, ...one.figures.map(figure));
  if ("heading" in one) return html("h3", {}, one.heading);
  if ("map" in one) return mapFigure(one.map);
  if ("model" in one) return modelFigure(one.model);
  if ("proof" in one) return proofFigure(one.proof);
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

/** A message, with what it has in backticks set as code. */
export function cited(text: string): HTMLElement {
  return html("span", {}, ...text.split(/`([^`]*)`/).map((part, at) => (at % 2 === 1 ? html("code", {}, part) : part)));
}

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

export function figure({ name, premises, condition, conclusion, in_a_line }: Figure): HTMLElement {
  return html(
    "span",
    { class: "figure", role: "img", "aria-label": `${name}: ${in_a_line}` },
    html("span", { class: "premises" }, ...premises.map(math)),
    html("span", { class: "conclusion" }, math(conclusion)),
    html("span", { class: "beside" }, html("span", { class: "rule" }, name), condition.length > 0 && math(condition)),
  );
}

/** They have to be there before the first tree is measured. Where fonts are blocked, the system's own will do. */
export async function loadFonts(): Promise<void> {
  const faces = [
    new FontFace("Formula", fromBase64(roman)),
    new FontFace("Formula", fromBase64(italic), { style: "italic" }),
    // Digits and arrows stand upright, in a name too.
    new FontFace("Formula", fromBase64(roman), { style: "italic", unicodeRange: "U+30-39, U+2192" }),
    new FontFace("Formula Greek", fromBase64(greek), { unicodeRange: "U+3B1-3C9" }),
  ];
  for (const face of faces) document.fonts.add(face);
  await Promise.allSettled(faces.map((face) => face.load()));
}
