// Sets the core's formulas and sequents.

import type { Span } from "../../generated/protocol";
import { html } from "../dom";

function run(span: Span): Node | string {
  if ("name" in span) return html("var", {}, span.name);
  if ("operator" in span) return html("b", {}, span.operator);
  // A long tag is broken after a comma.
  if ("tag" in span) return html("sub", { class: "tag" }, ...span.tag.flatMap(member));
  if ("raised" in span) return html("sup", {}, span.raised);
  if ("lowered" in span) return html("sub", {}, html("var", {}, span.lowered));
  return span.plain;
}

const member = (span: Span, index: number) => ("name" in span && index > 1 ? [html("wbr"), run(span)] : [run(span)]);

export function math(spans: Span[]): HTMLElement {
  const [runs, afterTag] = [spans.map(run), spans.findIndex((span) => "tag" in span) + 2];
  // A long sequent is broken before its formula, if that is enough.
  const formula = afterTag > 1 && html("span", { class: "formula" }, ...runs.splice(afterTag));
  return html("span", { class: "math" }, ...runs, formula);
}
