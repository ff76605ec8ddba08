// Sequents and inference figures, set from the core's runs of text.

import type { Figure, Span } from "../core/view";
import { html } from "../dom";

function run(span: Span): Node | string {
  if ("name" in span) return html("var", {}, span.name);
  if ("operator" in span) return html("b", {}, span.operator);
  if ("tag" in span) return html("sub", { class: "tag" }, ...span.tag.map(run));
  if ("raised" in span) return html("sup", {}, span.raised);
  if ("lowered" in span) return html("sub", {}, html("var", {}, span.lowered));
  return span.plain;
}

export function math(spans: Span[]): HTMLElement {
  return html("span", { class: "math" }, ...spans.map(run));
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
