// Drawing an arrow by dragging from one state to another, or out of a state and back for a loop.

import { set, svg } from "../dom";

export function stateAt(target: EventTarget | null): number | undefined {
  const place = target instanceof Element ? target.closest("[data-state]")?.getAttribute("data-state") : undefined;
  return place ? Number(place) : undefined;
}

/** Follows a press on a state until it is let go. */
export function dragArrow(press: PointerEvent, picture: SVGSVGElement, draw: (from: number, to: number) => void): void {
  const from = stateAt(press.target);
  if (from === undefined || press.button !== 0) return;
  const inPicture = ({ x, y }: PointerEvent) => new DOMPoint(x, y).matrixTransform(picture.getScreenCTM()?.inverse());
  const under = ({ x, y }: PointerEvent) => stateAt(document.elementFromPoint(x, y));
  const line = svg("line", { class: "pulled", x1: inPicture(press).x, y1: inPicture(press).y });
  const ended = new AbortController();

  const move = (event: PointerEvent) => {
    set(line, { x2: inPicture(event).x, y2: inPicture(event).y });
    if (line.isConnected || under(event) === from) return;
    picture.append(line);
    // It is a drag now, and must not end in a click on the state.
    picture.setPointerCapture(event.pointerId);
  };
  const end = (event: PointerEvent) => {
    const to = line.isConnected && event.type === "pointerup" ? under(event) : undefined;
    line.remove();
    ended.abort();
    if (to !== undefined) draw(from, to);
  };
  addEventListener("pointermove", move, { signal: ended.signal });
  addEventListener("pointerup", end, { signal: ended.signal });
  addEventListener("pointercancel", end, { signal: ended.signal });
}
