// A model as an SVG graph, fitted to its room.

import type { Geometry } from "../../generated/protocol";
import { fill, set, svg } from "../dom";
import type { Arrow } from "./arrows";
import { fit, type Layout, layOut, LEAST_EM, MOVED_GAP, type Subject, tightest } from "./fit";
import type { Drawing, Marks } from "./marks";
import { around, type Box, cornerRadius, corners, distance, eachAxis, left, legs } from "./plane";
import { minus, plus, type Point, rim, towards } from "./plane";

/** SVG units to the em. The styles give text no smaller size than this, and a unit is never less than a pixel. */
const UNIT = LEAST_EM;
/** From one line of a state's text to the next, and from the text to the rim. */
const [LEADING, PADDING]: [number, Point] = [1.15, [0.5, 0.28]];
/** The styles' size for a name, in ems. */
const NAME_SIZE = 13 / UNIT;

const pair = ([x, y]: Point) => `${(x * UNIT).toFixed(1)} ${(y * UNIT).toFixed(1)}`;

/** Half the size of the box that holds a state's text. */
function halfOf({ name, labels }: Geometry["nodes"][number], pen: CanvasRenderingContext2D | null): Point {
  const face = getComputedStyle(document.documentElement).getPropertyValue("--formula");
  const width = (style: string, size: number) => (text: string) => {
    if (pen) pen.font = `${style} 100px ${face}`;
    return size * (pen ? pen.measureText(text).width / 100 : text.length * 0.6);
  };
  const widest = Math.max(...name.map(width("italic", NAME_SIZE)), ...labels.map(width("normal", 1)));
  const text: Point = [widest / 2, ((name.length + labels.length) * LEADING) / 2];
  const radius = Math.max(1.55, distance([0, 0], text) + 0.05);
  return radius < 1.95 ? [radius, radius] : plus(text, PADDING);
}

function drawArrow({ from, to, points }: Arrow): SVGElement {
  const [tip, before] = points.toReversed() as [Point, Point];
  const back = towards(tip, before);
  const at = (behind: number, aside: number) => plus(plus(tip, back, behind), left(back), aside);
  const way = [...points.slice(0, -1), at(0.5, 0)];
  const turns = legs(legs(way)).map(([[last, corner], [, next]]) => {
    const near = (end: Point) => plus(corner, towards(corner, end), Math.min(1.6, distance(corner, end) / 2));
    return `L${pair(near(last))}Q${pair(corner)} ${pair(near(next))}`;
  });
  const d = `M${pair(way[0] ?? tip)}${turns.join("")}L${pair(at(0.5, 0))}`;
  const head = `M${[at(0.05, 0), at(0.75, 0.29), at(0.58, 0), at(0.75, -0.29)].map(pair).join("L")}Z`;
  const strokes = ["reach", "shaft"].map((kind) => svg("path", { class: kind, d }));
  return svg(
    "g",
    { class: "arrow", "data-from": from, "data-to": to },
    ...strokes,
    svg("path", { class: "head", d: head }),
  );
}

function state({ name, labels }: Geometry["nodes"][number], index: number, half: Point) {
  const box: Box = { at: [0, 0], half };
  const lines = [...name, ...labels].map((text, row, all) => {
    const y = ((row - (all.length - 1) / 2) * LEADING + 0.27) * UNIT;
    return svg("text", { y, class: row < name.length ? "name" : "labels" }, text);
  });
  const outline = (kind: string, margin: number) => {
    const [x, y] = eachAxis((axis) => (half[axis] + margin) * UNIT);
    return svg("rect", {
      class: kind,
      x: -x,
      y: -y,
      width: 2 * x,
      height: 2 * y,
      rx: (cornerRadius(box) + margin) * UNIT,
    });
  };
  const badge = (kind: string, text: SVGElement) =>
    svg("g", { class: `badge ${kind}` }, svg("circle", { r: 7.5 }), text);
  const sign = (text: string) => svg("text", { y: 4.3 }, text);
  const step = sign("");
  const element = svg(
    "g",
    { role: "button", "data-state": index },
    outline("ring", 0.28),
    outline("body", 0),
    ...lines,
  );
  const badges = svg(
    "g",
    { class: "badges", "aria-hidden": "true" },
    badge("step", step),
    badge("tick", sign("✓")),
    badge("turn", sign("↺")),
  );
  return { element, badges, step };
}

/** Places on a box's rim for its three badges, from its middle: the corners that are furthest from arrows. */
function badgePlaces(box: Box, arrows: Arrow[]): Point[] {
  const ends = arrows.flatMap(({ points }) => [...points.slice(0, 1), ...points.slice(-1)]);
  const places = corners(box, 0).map((corner) => plus(rim(box, box.at, corner), towards(box.at, corner), 0.42));
  const room = (place: Point) => Math.min(1.1, ...ends.map((end) => distance(end, place)));
  return places.sort((one, other) => room(other) - room(one)).map((place) => minus(place, box.at));
}

export class Picture implements Drawing {
  readonly element: SVGSVGElement;
  private readonly subject: Subject;
  private readonly states: ReturnType<typeof state>[];
  private readonly lines = svg("g");
  private arrows: (Arrow & { element: SVGElement })[] = [];
  /** The tightest layout, unless a state has moved since. */
  private tight: Layout | undefined;
  private layout: Layout;
  /** What the picture shows of the plane, and the pixels in an em. */
  private sheet: Box;
  private em = LEAST_EM;
  /** The room and the largest em that it was last fitted to. */
  private fitted: number[] | undefined;
  private marks: Marks | undefined;

  constructor(geometry: Geometry, moved: Subject["moved"], isEdited: boolean) {
    const pen = document.createElement("canvas").getContext("2d");
    const halves = geometry.nodes.map((node) => halfOf(node, pen));
    this.subject = { geometry, halves, moved, isEdited };
    this.layout = this.tight = tightest(this.subject);
    this.sheet = this.layout.bounds;
    this.states = geometry.nodes.map((node, index) => state(node, index, halves[index] ?? [0, 0]));
    const states = this.states.flatMap((each) => [each.element, each.badges]);
    this.element = svg("svg", { class: "picture", role: "group", "aria-label": "States" }, this.lines, ...states);
  }

  /** The pixels that it needs from top to bottom, with the smallest text. */
  get leastHeight(): number {
    return 2 * (this.tight ??= tightest(this.subject)).bounds.half[1] * LEAST_EM;
  }

  /** `room` is in pixels. The styles' font size is the largest em that it may have. */
  fit(room: Point): void {
    const mostEm = parseFloat(getComputedStyle(this.element).fontSize);
    if (this.fitted?.every((was, at) => was === [...room, mostEm][at])) return;
    this.fitted = [...room, mostEm];
    [this.layout, this.em] = fit(this.subject, (this.tight ??= tightest(this.subject)), room, mostEm);
    const { at, half } = this.layout.bounds;
    this.sheet = { at, half: eachAxis((axis) => Math.max(half[axis], room[axis] / this.em / 2)) };
    this.draw();
  }

  /** A point of the window, in ems. */
  pointAt(x: number, y: number): Point {
    const point = new DOMPoint(x, y).matrixTransform(this.element.getScreenCTM()?.inverse());
    return [point.x / UNIT, point.y / UNIT];
  }

  placeOf(state: number): Point {
    return this.layout.boxes[state]?.at ?? [0, 0];
  }

  /** Puts a state as near to a point as the sheet allows, unless it would touch another. Gives its place in steps. */
  move(state: number, to: Point): Point | undefined {
    const [{ boxes, pitch }, { sheet }, half] = [this.layout, this, this.subject.halves[state]];
    if (!half) return undefined;
    const at = eachAxis((axis) => {
      const reach = sheet.half[axis] - half[axis] - 0.7;
      return sheet.at[axis] + Math.min(Math.max(to[axis] - sheet.at[axis], -reach), reach);
    });
    const gapTo = (box: Box) => eachAxis((axis) => Math.abs(box.at[axis] - at[axis]) - box.half[axis] - half[axis]);
    if (boxes.some((box, other) => other !== state && Math.max(...gapTo(box)) < MOVED_GAP)) return undefined;
    this.subject.moved[state] = eachAxis((axis) => at[axis] / pitch[axis]);
    this.tight = undefined;
    this.layout = layOut(this.subject, pitch);
    this.draw();
    return this.subject.moved[state];
  }

  /** Widens the sheet to arrows that a move has pushed over its edge. */
  settle(): void {
    this.sheet = around([this.sheet, this.layout.bounds].flatMap((box) => corners(box, 0)));
    this.draw();
  }

  /** A line that the pointer pulls from a point. */
  pulled(from: Point, to: Point, line: SVGElement): SVGElement {
    return set(line, { class: "pulled", d: `M${pair(from)}L${pair(to)}` });
  }

  mark(marks: Marks): void {
    this.marks = marks;
    for (const each of marks.diagram.states) {
      const drawn = this.states[each.at];
      if (!drawn) continue;
      set(drawn.element, { class: marks.classesOf(each), "aria-label": marks.wordsFor(each) });
      if (drawn.step.textContent !== marks.stepOf(each)) fill(drawn.step, marks.stepOf(each));
    }
    for (const { from, to, element } of this.arrows) {
      const kind = from === null ? undefined : marks.classOfArrow(from, to);
      set(element, { class: kind ? `arrow ${kind}` : "arrow" });
    }
  }

  private draw(): void {
    const { at, half } = this.sheet;
    const [width, height] = eachAxis((axis) => Math.ceil(2 * half[axis] * this.em - 0.01));
    const size = plus([0, 0], [width, height], UNIT / this.em);
    set(this.element, { viewBox: `${pair(minus(at, half))} ${size.join(" ")}`, width, height });
    const { boxes, arrows } = this.layout;
    boxes.forEach((box, index) => {
      const drawn = this.states[index];
      if (!drawn) return;
      for (const part of [drawn.element, drawn.badges]) set(part, { transform: `translate(${pair(box.at)})` });
      badgePlaces(box, arrows).forEach((place, rank) => {
        drawn.badges.children[rank]?.setAttribute("transform", `translate(${pair(place)})`);
      });
    });
    this.arrows = arrows.map((arrow) => ({ ...arrow, element: drawArrow(arrow) }));
    fill(this.lines, ...this.arrows.map(({ element }) => element));
    if (this.marks) this.mark(this.marks);
  }
}
