// A model as an SVG graph, which the core has laid out, or as rows. Both point things out in the same way.

import type { Diagram, Edge, Geometry, State } from "../../generated/protocol";
import { classes, fill, html, set, svg } from "../dom";

type Point = Geometry["size"];

export class Marks {
  constructor(
    readonly diagram: Diagram,
    /** The states that the menu offers, and the one that is highlighted there. */
    private readonly offered: number[],
    private readonly pointed: number | null,
  ) {}

  classesOf(state: State): string {
    return classes({
      state: true,
      current: state.at === this.diagram.current,
      tagged: state.is_in_tag,
      offered: this.offered.includes(state.at),
      pointed: state.at === this.pointed,
      "on-path": this.diagram.path.includes(state.at),
      satisfies: state.satisfies,
    });
  }

  /** The same for those who listen, with the state's row. */
  wordsFor(state: State): string {
    const step = this.stepOf(state);
    const words = [
      `${state.name} {${state.labels.join(", ")}}`,
      `to ${state.successors.map(([, name]) => name).join(", ") || "no state"}`,
      state.at === this.diagram.current && "here",
      state.is_in_tag && "in the tag",
      step && `step ${step} of the path`,
      state.satisfies && "marked",
    ];
    return words.filter(Boolean).join("; ");
  }

  /** When the path first reaches a state, from 1, or else nothing. */
  stepOf({ at }: State): string {
    return this.diagram.path.includes(at) ? String([...new Set(this.diagram.path)].indexOf(at) + 1) : "";
  }

  classOfArrow(from: number, to: number): "on-path" | "next" | undefined {
    const { path, is_about_all } = this.diagram;
    if (path.some((state, step) => state === from && path[step + 1] === to)) return "on-path";
    const isNext =
      from === this.diagram.current &&
      !is_about_all &&
      (!this.offered.includes(this.pointed ?? -1) || this.pointed === to);
    return isNext ? "next" : undefined;
  }

  /** The class and the meaning of each kind of mark that the view has. */
  legend(): [string, string][] {
    const { current, states, path, editing, is_guess } = this.diagram;
    const all: [boolean, string, string][] = [
      [current !== null, "current", editing ? "selected" : "here"],
      [this.offered.length > 0, "offered", "choose one"],
      [states.some((state) => state.is_in_tag), "tagged", "in the tag"],
      [path.length > 0, "on-path", "path"],
      [states.some((state) => state.satisfies), "satisfies", is_guess ? "marked" : "true"],
    ];
    return all.filter(([applies]) => applies).map(([, name, meaning]) => [name, meaning]);
  }
}

/** A model as it is drawn, which can be marked again and again. */
export interface Drawing {
  element: HTMLElement | SVGElement;
  mark(marks: Marks): void;
}

/** SVG units to the core's em. Browsers set very small text badly, even when it is scaled up. */
const UNIT = 10;
/** Room for the badges, and for the ring round a state. */
const BORDER = 0.3;

const pair = ([x, y]: Point) => `${(x * UNIT).toFixed(1)} ${(y * UNIT).toFixed(1)}`;

/** An arrowhead, and the point inside it where the line ends. */
function head([fromX, fromY]: Point, [x, y]: Point): [SVGElement, Point] {
  const length = Math.hypot(fromX - x, fromY - y) || 1;
  const [dx, dy] = [(fromX - x) / length, (fromY - y) / length];
  const at = (back: number, aside: number): Point => [x + dx * back + dy * aside, y + dy * back - dx * aside];
  const corners = [at(0.05, 0), at(0.72, 0.27), at(0.56, 0), at(0.72, -0.27)];
  return [svg("path", { class: "head", d: `M${corners.map(pair).join("L")}Z` }), at(0.5, 0)];
}

function arrow([from, first, second, to]: Edge["curve"], isTwoWay: boolean): SVGElement {
  const [tip, end] = head(second, to);
  const [tail, start] = isTwoWay ? head(first, from) : [null, from];
  const d = `M${pair(start)}C${[first, second, end].map(pair).join(" ")}`;
  const strokes = ["reach", "shaft"].map((kind) => svg("path", { class: kind, d }));
  return svg("g", { class: "arrow" }, ...strokes, tip, tail);
}

function state({ at, name, labels }: Geometry["nodes"][number], index: number, { radius, leading }: Geometry) {
  const [rx, ry] = [radius[0] * UNIT, radius[1] * UNIT];
  const lines = [...name, ...labels].map((text, row, all) => {
    const y = ((row - (all.length - 1) / 2) * leading + 0.3) * UNIT;
    return svg("text", { y, class: row < name.length ? "name" : "labels" }, text);
  });
  const badge = (kind: string, side: number, text: SVGElement) => {
    const transform = `translate(${side * rx * 0.8} ${-ry * 0.8})`;
    return svg("g", { class: kind, transform }, svg("circle", { r: 5.2 }), text);
  };
  const step = svg("text", { y: 2.5 });
  const element = svg(
    "g",
    { role: "button", "data-state": index, transform: `translate(${pair(at)})` },
    svg("ellipse", { class: "ring", rx: rx + 3, ry: ry + 3 }),
    svg("ellipse", { class: "body", rx, ry }),
    ...lines,
  );
  const badges = svg(
    "g",
    { class: "badges", "aria-hidden": "true", transform: `translate(${pair(at)})` },
    badge("badge step", -1, step),
    badge("badge tick", 1, svg("text", { y: 2.5 }, "✓")),
  );
  return { element, badges, step };
}

export function picture(geometry: Geometry): Drawing {
  const { size, start, edges, nodes } = geometry;
  const states = nodes.map((node, index) => state(node, index, geometry));
  const arrows = edges.map((edge) => ({
    edge,
    element: set(arrow(edge.curve, edge.two_way), { "data-from": edge.from, "data-to": edge.to }),
  }));
  const [width, height] = [size[0] + 2 * BORDER, size[1] + 2 * BORDER];
  const viewBox = `${pair([-BORDER, -BORDER])} ${pair([width, height])}`;
  const element = svg(
    "svg",
    { class: "picture", role: "group", "aria-label": "States", viewBox },
    start && arrow([start[0], start[0], start[0], start[1]], false),
    ...arrows.map((each) => each.element),
    ...states.flatMap((each) => [each.element, each.badges]),
  );
  element.style.setProperty("--width", String(width));
  return {
    element,
    mark(marks) {
      for (const each of marks.diagram.states) {
        const drawn = states[each.at];
        if (!drawn) continue;
        set(drawn.element, { class: marks.classesOf(each), "aria-label": marks.wordsFor(each) });
        if (drawn.step.textContent !== marks.stepOf(each)) fill(drawn.step, marks.stepOf(each));
      }
      for (const { edge, element } of arrows) {
        const kinds = [marks.classOfArrow(edge.from, edge.to), edge.two_way && marks.classOfArrow(edge.to, edge.from)];
        set(element, { class: ["arrow", ...kinds].filter(Boolean).join(" ") });
      }
    },
  };
}

/** A state without its marks. */
export type Row = Pick<State, "at" | "name" | "labels" | "successors" | "is_cut_short">;

export function rowOf({ at, name, labels, successors, is_cut_short }: State): Row {
  return { at, name, labels, successors, is_cut_short };
}

function row({ at, name, labels, successors, is_cut_short }: Row) {
  const [state, step] = [html("span", { role: "button", "data-state": at }, name), html("td", { class: "step" })];
  const targets = successors.map(([, to]) => to).concat(is_cut_short ? ["…"] : []);
  const texts = [`{${labels.join(", ")}}`, targets.length > 0 && `→ ${targets.join(", ")}`];
  const cells = texts.map((text) => html("td", {}, text));
  return { element: html("tr", {}, html("th", { scope: "row" }, state), ...cells, step), state, step };
}

export function table(states: Row[], stateCount: number): Drawing {
  const rows = states.map(row);
  const caption = states.length < stateCount && `${states.length} of ${stateCount.toLocaleString("en")} states`;
  const body = html("tbody", {}, ...rows.map((each) => each.element));
  return {
    element: html("table", { class: "rows" }, caption && html("caption", {}, caption), body),
    mark(marks) {
      marks.diagram.states.forEach((each, index) => {
        const drawn = rows[index];
        if (!drawn) return;
        set(drawn.state, { class: marks.classesOf(each), "aria-label": marks.wordsFor(each) });
        const signs = `${marks.stepOf(each)} ${each.satisfies ? "✓" : ""}`.trim();
        if (drawn.step.textContent !== signs) fill(drawn.step, signs);
      });
    },
  };
}
