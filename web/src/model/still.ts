// A model that stands in a text, to be looked at and no more.

import type { ModelFigure } from "../../generated/protocol";
import { html, set } from "../dom";
import { Picture } from "./picture";

/** How much higher than the least a picture may be. */
const AIR = 1.3;

export function modelFigure({ geometry, rows }: ModelFigure): HTMLElement {
  if (!geometry) return html("pre", { tabindex: 0 }, rows);
  const picture = new Picture(geometry, [], false);
  set(picture.element, { role: "img", "aria-label": `Model: ${rows}` });
  for (const state of picture.element.querySelectorAll("[data-state]")) set(state, { class: "state", role: null });
  const element = html("div", { class: "model still", tabindex: 0 }, picture.element);
  // It can be measured only once it is on the page.
  new ResizeObserver(() => {
    if (element.clientWidth > 0) picture.fit([element.clientWidth, picture.leastHeight * AIR]);
  }).observe(element);
  return element;
}
