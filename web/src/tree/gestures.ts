// Dragging, pinching and the wheel, as moves of the camera.

import type { Camera } from "./camera";

/** A press that moves less than this many pixels is a click. */
const SLACK = 5;

export function watchGestures(frame: HTMLElement, camera: Camera): void {
  const pressed = new Map<number, PointerEvent>();
  const zoomAt = (factor: number, x: number, y: number) => {
    const { left, top } = frame.getBoundingClientRect();
    camera.zoom(factor, x - left, y - top);
  };

  frame.addEventListener("pointerdown", (event) => {
    if (event.button === 0) pressed.set(event.pointerId, event);
  });
  frame.addEventListener("pointermove", (now) => {
    const before = pressed.get(now.pointerId);
    if (!before || (!frame.hasPointerCapture(now.pointerId) && distance(before, now) < SLACK)) return;
    // Capturing also keeps the click at the end of a drag from the line under it.
    frame.setPointerCapture(now.pointerId);
    frame.classList.add("dragged");
    pressed.set(now.pointerId, now);
    camera.pan((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
    const other = [...pressed.values()].find((each) => each !== now);
    if (other) zoomAt(distance(now, other) / distance(before, other), (now.x + other.x) / 2, (now.y + other.y) / 2);
  });
  for (const end of ["pointerup", "pointercancel"] as const) {
    addEventListener(end, ({ pointerId }) => {
      pressed.delete(pointerId);
      frame.classList.remove("dragged");
    });
  }
  const wheel = (event: WheelEvent) => {
    // A pinch on a touchpad comes as the wheel with Ctrl.
    if (event.ctrlKey) zoomAt(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event.x, event.y);
    else if (camera.showsAll) return;
    else camera.pan(-event.deltaX, -event.deltaY);
    event.preventDefault();
  };
  frame.addEventListener("wheel", wheel, { passive: false });
}

const distance = (one: PointerEvent, other: PointerEvent) => Math.hypot(one.x - other.x, one.y - other.y) || 1;
