// A model as an SVG graph. The core has laid it out.

import type { Edge, Geometry, Point } from "../core/view";
import { fill, set, svg } from "../dom";
import type { Drawing } from "./marks";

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
