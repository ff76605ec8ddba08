// The model's pane: a picture or a table, with marks, whose states can be clicked and joined by dragging.

import type { Diagram, Geometry } from "../../generated/protocol";
import { fill, html, iconButton, moveFocus, set, svg, whenChanged } from "../dom";
import type { Send } from "../tutor";
import { type Drawing, Marks, picture, type Row, rowOf, table } from "./drawings";

const HOW_TO_EDIT = "Drag between states for an arrow, or out and back for a loop. Click an arrow to remove it.";
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** A state, its tag and the walk that led there, which is a lasso if it ends at one of its own states. */
export type Lit = { state: number | null; tag: number[]; path?: number[] } | null;

export class ModelPart {
  readonly element: HTMLElement;
  readonly frame = html("div", { class: "frame" });
  private readonly legend = html("p", { class: "legend" });
  private readonly advice = html("p", { class: "advice" }, HOW_TO_EDIT);
  private readonly switcher = iconButton("table", "Table", () => this.showTable(!this.isTable));
  private shown: { diagram: Diagram; geometry: Geometry | null; offered: number[] } | undefined;
  private drawing: Drawing | undefined;
  private lit: Lit = null;
  private pointed: number | null = null;
  /** The state that Tab stops at. */
  private chosen = 0;
  isTable = false;

  constructor(
    private readonly send: Send,
    private readonly pick: (state: number) => void,
    enlarge: () => void,
  ) {
    const heading = html("div", { class: "heading" }, html("h2", {}, "Model"), this.legend);
    const top = html("div", { class: "top" }, heading, this.switcher, iconButton("enlarge", "Large model", enlarge));
    this.element = html("section", { class: "model card" }, top, this.frame, this.advice);
    this.frame.addEventListener("click", ({ target }) => this.activate(target));
    this.frame.addEventListener("keydown", (event) => this.press(event));
    this.frame.addEventListener("pointerdown", (event) => {
      const drawn = this.drawing?.element;
      if (!this.shown?.diagram.editing || !(drawn instanceof SVGSVGElement)) return;
      dragArrow(event, drawn, (from, to) => this.toggleArrow(from, to));
    });
  }

  /** `offered` are the states that the menu has choices for. */
  draw(diagram: Diagram | null, geometry: Geometry | null, offered: number[]): void {
    this.chosen = diagram?.current ?? this.chosen;
    this.element.hidden = !diagram;
    this.shown = diagram ? { diagram, geometry, offered } : undefined;
    this.lit = null;
    this.redraw();
  }

  showTable(isTable: boolean): void {
    this.isTable = isTable;
    this.redraw();
  }

  /** Lights these in the place of the view's own marks, or with `null` those again. */
  light(lit: Lit): void {
    this.lit = lit?.state === null ? null : lit;
    this.mark();
  }

  pointAt(state: number | null): void {
    if (this.pointed === state) return;
    this.pointed = state;
    this.mark();
  }

  private readonly build = whenChanged((source: Geometry | [Row[], number]) => {
    const focused = this.frame.contains(document.activeElement) ? stateAt(document.activeElement) : undefined;
    this.drawing = Array.isArray(source) ? table(...source) : picture(source);
    fill(this.frame, this.drawing.element);
    for (const state of this.states()) set(state, { tabindex: -1 });
    if (focused !== undefined) this.elementOf(focused)?.focus();
  });

  private redraw(): void {
    if (!this.shown) return;
    const { diagram, geometry } = this.shown;
    const isTable = this.isTable || !geometry;
    this.build(isTable ? [diagram.states.map(rowOf), diagram.state_count] : geometry);
    set(this.switcher, { "aria-pressed": String(isTable), hidden: !geometry && "" });
    this.element.classList.toggle("edited", Boolean(diagram.editing));
    this.advice.hidden = isTable || !diagram.editing;
    this.element.classList.toggle("about-all", diagram.is_about_all);
    const entries = this.mark()?.legend() ?? [];
    fill(this.legend, ...entries.map(([name, meaning]) => html("span", { class: name }, meaning)));

    const chosen = diagram.states.find(({ at }) => at === this.chosen) ?? diagram.states[0];
    // The states are one stop for Tab, and the arrow keys move among them.
    const stop = chosen && this.elementOf(chosen.at);
    for (const state of this.states()) set(state, { tabindex: state === stop ? 0 : -1 });
    if (isTable && stop) this.scrollTo(stop);
  }

  /** Brings a row into sight without scrolling the page. */
  private scrollTo(row: Element): void {
    const [{ top, bottom }, frame] = [row.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    if (top < frame.top || bottom > frame.bottom) this.frame.scrollTop += top - frame.top - frame.height / 3;
  }

  private mark(): Marks | undefined {
    if (!this.shown) return undefined;
    const [{ diagram, offered }, lit] = [this.shown, this.lit];
    const states = lit && diagram.states.map((state) => ({ ...state, is_in_tag: lit.tag.includes(state.at) }));
    const shown = lit && states ? { ...diagram, states, current: lit.state, path: lit.path ?? [] } : diagram;
    const marks = new Marks(shown, offered, lit ? null : this.pointed);
    this.drawing?.mark(marks);
    return marks;
  }

  private states = () => [...this.frame.querySelectorAll<HTMLElement | SVGElement>("[data-state]")];
  private elementOf = (at: number) => this.states().find((state) => stateAt(state) === at);

  private activate(target: EventTarget | null): void {
    const state = stateAt(target);
    this.chosen = state ?? this.chosen;
    const ends = target instanceof Element ? target.closest<SVGElement>(".edited [data-from]")?.dataset : undefined;
    if (state !== undefined) this.pick(state);
    else if (ends) this.toggleArrow(Number(ends.from), Number(ends.to));
  }

  private toggleArrow(from: number, to: number): void {
    this.send({ model: { "toggle-arrow": [from, to] } });
  }

  private press(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) moveFocus(this.states(), step);
    else if (event.key === "Enter" || event.key === " ") this.activate(event.target);
    else return;
    event.preventDefault();
  }
}

function stateAt(target: EventTarget | null): number | undefined {
  const place = target instanceof Element ? target.closest("[data-state]")?.getAttribute("data-state") : undefined;
  return place ? Number(place) : undefined;
}

/** Follows a press on a state until it is let go. */
function dragArrow(press: PointerEvent, picture: SVGSVGElement, draw: (from: number, to: number) => void): void {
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
