// Pan and zoom, by dragging, pinching and the wheel. Until the user takes over, the camera keeps the whole proof in
// sight, or else the selected line.

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const [LEAST, MOST] = [0.1, 4];
/** The range within which the camera zooms by itself. Anything smaller could not be read. */
const [LEAST_LEGIBLE, MOST_BY_ITSELF] = [0.72, 1.5];
const MARGIN = 12;

const clamp = (value: number, least: number, most: number) => Math.min(most, Math.max(least, value));

export class Camera {
  private x = 0;
  private y = 0;
  private scale = 1;
  private isManual = false;
  private whole: Box = { left: 0, top: 0, right: 1, bottom: 1 };
  private selected = this.whole;
  private size = { width: 0, height: 0 };

  constructor(
    private readonly frame: HTMLElement,
    private readonly content: HTMLElement,
  ) {}

  /** Lets the camera choose again. */
  reset(): void {
    this.isManual = false;
  }

  /** The boxes are in the content's own pixels. */
  follow(whole: Box, selected: Box, size: { width: number; height: number }): void {
    [this.whole, this.selected, this.size] = [whole, selected, size];
    if (!this.isManual) this.scale = clamp(this.scaleToFit(), LEAST_LEGIBLE, MOST_BY_ITSELF);
    const { left, right, top, bottom } = this.selected;
    this.x = this.along(this.x, size.width, [whole.left, whole.right], [left, right]);
    this.y = this.along(this.y, size.height, [whole.top, whole.bottom], [top, bottom]);
    this.apply();
  }

  showAll(): void {
    const { whole, size } = this;
    this.scale = clamp(this.scaleToFit(), LEAST / 10, MOST_BY_ITSELF);
    this.isManual = this.scale < LEAST_LEGIBLE;
    this.x = (size.width - (whole.left + whole.right) * this.scale) / 2;
    this.y = (size.height - (whole.top + whole.bottom) * this.scale) / 2;
    this.apply();
  }

  pan(dx: number, dy: number): void {
    const { whole, size, scale } = this;
    // Some of the proof always stays in sight.
    this.x = clamp(this.x + dx, 4 * MARGIN - whole.right * scale, size.width - 4 * MARGIN - whole.left * scale);
    this.y = clamp(this.y + dy, 4 * MARGIN - whole.bottom * scale, size.height - 4 * MARGIN - whole.top * scale);
    this.apply();
  }

  /** Zooms about a point of the frame, or else about its middle. */
  zoom(factor: number, x = this.size.width / 2, y = this.size.height / 2): void {
    const by = clamp(this.scale * factor, Math.min(LEAST, this.scale), MOST) / this.scale;
    [this.scale, this.isManual] = [this.scale * by, true];
    this.pan((x - this.x) * (1 - by), (y - this.y) * (1 - by));
  }

  get showsAll(): boolean {
    return this.scale <= this.scaleToFit() + 1e-6;
  }

  private scaleToFit(): number {
    const { whole, size } = this;
    const across = (size.width - 2 * MARGIN) / (whole.right - whole.left);
    return Math.min(across, (size.height - 2 * MARGIN) / (whole.bottom - whole.top));
  }

  /** The offset along one axis: centred if all fits, and otherwise moved as little as shows the selection well. */
  private along(offset: number, room: number, whole: [number, number], selected: [number, number]): number {
    const [start, end] = [whole[0] * this.scale, whole[1] * this.scale];
    if (end - start <= room - 2 * MARGIN + 1) return (room - start - end) / 2;
    const [from, to] = [selected[0] * this.scale, selected[1] * this.scale];
    const around = Math.max(MARGIN, (room - (to - from)) / 3);
    const showing = Math.max(Math.min(offset, room - around - to), around - from);
    return clamp(showing, room - MARGIN - end, MARGIN - start);
  }

  private apply(): void {
    this.content.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
    this.frame.classList.toggle("cropped", !this.showsAll);
  }
}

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
