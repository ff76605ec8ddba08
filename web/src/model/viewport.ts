// A frame that scrolls, with a sign on each side that has more. A scrollbar is no sign, as many systems hide it.

import { button, html } from "../dom";
import type { Point } from "./plane";

const SIDES = { above: [0, -1], below: [0, 1], left: [-1, 0], right: [1, 0] } satisfies Record<string, Point>;
const SIGNS = { above: "▲ more", below: "▼ more", left: "◀", right: "▶" };
/** Kept free for scrollbars, so that one that appears changes no layout. */
const SCROLLBAR = 12;
/** Between what is brought into sight and the frame's edge, where a sign may be. */
const MARGIN = 24;

export class Viewport {
  readonly frame = html("div", { class: "frame" });
  private readonly signs = (Object.keys(SIDES) as (keyof typeof SIDES)[]).map((side) => {
    const [x, y] = SIDES[side];
    const scroll = () => this.frame.scrollBy((x * this.frame.clientWidth) / 2, (y * this.frame.clientHeight) / 2);
    // The keys go from state to state, and the frame follows them.
    const attributes = {
      class: `beyond ${side}`,
      tabindex: -1,
      "aria-label": `More of the model: ${side}`,
      hidden: "",
    };
    return { side, element: button(attributes, scroll, SIGNS[side]) };
  });
  readonly element = html("div", { class: "viewport" }, this.frame, ...this.signs.map(({ element }) => element));

  constructor(resized: () => void) {
    this.frame.addEventListener("scroll", () => this.showSigns());
    new ResizeObserver(resized).observe(this.element);
  }

  get room(): Point {
    return [this.frame.offsetWidth - SCROLLBAR, this.frame.offsetHeight - SCROLLBAR];
  }

  /** Scrolls as little as shows the part, and never the page. */
  follow(part: Element): void {
    const [box, frame] = [part.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    const by = (start: number, end: number) => {
      const margin = Math.min(MARGIN, Math.max(0, (start - end) / 2));
      return Math.min(start - margin, Math.max(end + margin, 0));
    };
    this.frame.scrollBy(
      by(box.left - frame.left, box.right - frame.right),
      by(box.top - frame.top, box.bottom - frame.bottom),
    );
  }

  showSigns(): void {
    const { scrollTop, scrollLeft, scrollHeight, scrollWidth, clientHeight, clientWidth } = this.frame;
    const [below, right] = [scrollHeight - clientHeight - scrollTop, scrollWidth - clientWidth - scrollLeft];
    const beyond = { above: scrollTop, below, left: scrollLeft, right };
    for (const { side, element } of this.signs) element.hidden = beyond[side] < 3;
  }
}
