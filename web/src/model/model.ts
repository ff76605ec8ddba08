// The model's pane: a picture or a table, with marks, whose states can be clicked, moved, and joined by dragging.

import type { Diagram, Geometry } from "../../generated/protocol";
import { fill, html, iconButton, moveFocus, set, svg, whenChanged } from "../dom";
import { splitter } from "../parts/splitter";
import { Notes } from "../storage/notes";
import type { Send } from "../tutor";
import { type Drawing, Marks } from "./marks";
import { Moves } from "./moves";
import { Picture } from "./picture";
import { minus, plus, type Point } from "./plane";
import { type Row, rowOf, table } from "./table";
import { Viewport } from "./viewport";

const HOW_TO_EDIT =
  "Drag between states for an arrow, or out and back for a loop. Click an arrow to remove it. Shift-drag moves a state.";
const WAYS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowRight: [1, 0], ArrowDown: [0, 1] };
/** A press that moves fewer pixels is a click. */
const SLIP = 5;

/** A state, its tag and the walk that led there, which is a lasso if it ends at one of its own states. */
export type Lit = { state: number | null; tag: number[]; path?: number[] } | null;

type Source = { geometry: Geometry; isEdited: boolean; revision: number } | [Row[], number];

export class ModelPart {
  readonly element: HTMLElement;
  private readonly viewport = new Viewport(() => this.refit());
  readonly frame = this.viewport.frame;
  private readonly legend = html("p", { class: "legend" });
  private readonly advice = html("p", { class: "advice" }, HOW_TO_EDIT);
  private readonly switcher = iconButton("table", "Table", () => this.showTable(!this.isTable));
  private readonly restorer = iconButton("fit", "Put the states back", () => this.putBack());
  /** They hold no work, so a failure to store them is passed over. */
  private readonly preferences = new Notes(() => undefined);
  private readonly moves = new Moves(this.preferences, () => this.rebuild());
  private readonly besideTheStage = splitter(
    { label: "Width of the side", name: "side-share", isSideBySide: true, range: [20, 70] },
    this.preferences,
  );
  private readonly overTheMenu = splitter(
    { label: "Height of the model", name: "model-share", isSideBySide: false, range: [15, 85] },
    this.preferences,
  );
  private shown: { diagram: Diagram; geometry: Geometry | null; offered: number[] } | undefined;
  private drawing: Drawing | undefined;
  /** Counts the times that states have changed places other than by being moved in the picture. */
  private revision = 0;
  private lit: Lit = null;
  private pointed: number | null = null;
  /** The state that was last brought into sight. Until that is another, the student may scroll away from it. */
  private followed: number | undefined;
  /** The state that Tab stops at. */
  private chosen = 0;
  isTable = false;

  constructor(
    private readonly send: Send,
    private readonly pick: (state: number) => void,
    enlarge: () => void,
  ) {
    const heading = html("div", { class: "heading" }, html("h2", {}, "Model"), this.legend);
    const tools = [this.restorer, this.switcher, iconButton("enlarge", "Large model", enlarge)];
    const top = html("div", { class: "top" }, heading, ...tools);
    this.element = html("section", { class: "model card" }, top, this.viewport.element, this.advice);
    this.frame.addEventListener("click", ({ target }) => this.activate(target));
    this.frame.addEventListener("keydown", (event) => this.press(event));
    this.frame.addEventListener("pointerdown", (event) => this.grab(event));
    // A finger on a state drags it and does not scroll. The styles cannot say so for a part of an SVG picture.
    const hold = (event: TouchEvent) => this.picture && stateAt(event.target) !== undefined && event.preventDefault();
    this.frame.addEventListener("touchmove", hold, { passive: false });
  }

  /** `offered` are the states that the menu has choices for. */
  draw(diagram: Diagram | null, geometry: Geometry | null, offered: number[]): void {
    this.chosen = diagram?.current ?? this.chosen;
    this.element.hidden = !diagram;
    this.shown = diagram ? { diagram, geometry, offered } : undefined;
    this.lit = null;
    this.placeSplitters();
    this.redraw();
  }

  showTable(isTable: boolean): void {
    this.isTable = isTable;
    this.redraw();
  }

  /** Lights these in the place of the view's own marks, or with `null` those again. */
  light(lit: Lit): void {
    if (lit === this.lit) return;
    this.lit = lit?.state === null ? null : lit;
    this.mark();
  }

  pointAt(state: number | null): void {
    if (this.pointed === state) return;
    this.pointed = state;
    this.mark();
  }

  /** The pane goes from the side to the stage and back, and its handles go with it. */
  private placeSplitters(): void {
    if (this.element.nextSibling !== this.overTheMenu) this.element.after(this.overTheMenu);
    if (!this.besideTheStage.isConnected)
      this.element.closest("main")?.querySelector(".side")?.before(this.besideTheStage);
  }

  private readonly build = whenChanged((source: Source) => {
    const focused = this.frame.contains(document.activeElement) ? stateAt(document.activeElement) : undefined;
    this.drawing = Array.isArray(source)
      ? table(...source)
      : new Picture(source.geometry, this.moves.of(source.geometry), source.isEdited);
    fill(this.frame, this.drawing.element);
    if (this.picture) this.element.style.setProperty("--least-height", `${Math.ceil(this.picture.leastHeight)}px`);
    else this.element.style.removeProperty("--least-height");
    this.refit();
    for (const state of this.states()) set(state, { tabindex: -1 });
    if (focused !== undefined) this.elementOf(focused)?.focus();
  });

  private get picture(): Picture | undefined {
    return this.drawing instanceof Picture ? this.drawing : undefined;
  }

  private rebuild(): void {
    this.revision++;
    this.redraw();
  }

  private refit(): void {
    this.picture?.fit(this.viewport.room);
    this.followed = undefined;
    this.mark();
  }

  private redraw(): void {
    if (!this.shown) return;
    const { diagram, geometry } = this.shown;
    const [isTable, isEdited] = [this.isTable || !geometry, Boolean(diagram.editing)];
    set(this.switcher, { "aria-pressed": String(isTable), hidden: !geometry && "" });
    this.element.classList.toggle("edited", isEdited);
    this.element.classList.toggle("about-all", diagram.is_about_all);
    this.advice.hidden = isTable || !isEdited;
    this.restorer.hidden = isTable || !geometry || !this.moves.of(geometry).some(Boolean);
    const rows = (): Source => [diagram.states.map(rowOf), diagram.state_count];
    this.build(isTable || !geometry ? rows() : { geometry, isEdited, revision: this.revision });
    this.mark();

    const chosen = diagram.states.find(({ at }) => at === this.chosen) ?? diagram.states[0];
    // The states are one stop for Tab, and the arrow keys move among them.
    const stop = chosen && this.elementOf(chosen.at);
    for (const state of this.states()) set(state, { tabindex: state === stop ? 0 : -1 });
  }

  private mark(): void {
    if (!this.shown) return;
    const [{ diagram, offered }, lit] = [this.shown, this.lit];
    const states = lit && diagram.states.map((state) => ({ ...state, is_in_tag: lit.tag.includes(state.at) }));
    const shown = lit && states ? { ...diagram, states, current: lit.state, path: lit.path ?? [] } : diagram;
    const marks = new Marks(shown, offered, lit ? null : this.pointed);
    this.drawing?.mark(marks);
    this.showLegend(marks.legend());
    const focus = marks.focus === undefined ? undefined : this.elementOf(marks.focus);
    if (focus && marks.focus !== this.followed) this.viewport.follow(focus);
    this.followed = marks.focus;
    this.viewport.showSigns();
  }

  private readonly showLegend = whenChanged((entries: [string, string][]) => {
    fill(this.legend, ...entries.map(([name, meaning]) => html("span", { class: name }, meaning)));
  });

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
    const [way, state, { picture }] = [WAYS[event.key], stateAt(event.target), this];
    if (way && event.shiftKey && picture && state !== undefined) {
      // A state hops over those that are in its way.
      let to: Point | undefined;
      for (let ems = 1; !to && ems < 40; ems++) to = picture.move(state, plus(picture.placeOf(state), way, ems));
      this.keepMove(state, to);
    } else if (way) moveFocus(this.states(), way[0] + way[1]);
    else if (event.key === "Enter" || event.key === " ") this.activate(event.target);
    else return;
    event.preventDefault();
  }

  /** Dragging a state moves it. In the editor it draws an arrow, unless Shift is held. */
  private grab(press: PointerEvent): void {
    const [state, { picture }] = [stateAt(press.target), this];
    if (state === undefined || !picture || press.button !== 0) return;
    const at = ({ x, y }: PointerEvent) => picture.pointAt(x, y);
    const start = at(press);
    if (this.shown?.diagram.editing && !press.shiftKey) {
      const [line, under] = [svg("path"), ({ x, y }: PointerEvent) => stateAt(document.elementFromPoint(x, y))];
      drag(press, picture.element, {
        begins: (event) => under(event) !== state,
        move: (event) => picture.element.append(picture.pulled(start, at(event), line)),
        end: (event) => {
          line.remove();
          const to = event.type === "pointerup" ? under(event) : undefined;
          if (to !== undefined) this.toggleArrow(state, to);
        },
      });
    } else {
      const grip = minus(picture.placeOf(state), start);
      let place: Point | undefined;
      drag(press, picture.element, {
        begins: ({ x, y }) => Math.hypot(x - press.x, y - press.y) > SLIP,
        move: (event) => void (place = picture.move(state, plus(at(event), grip)) ?? place),
        end: () => this.keepMove(state, place),
      });
    }
  }

  private keepMove(state: number, place: Point | undefined): void {
    if (!place || !this.shown?.geometry) return;
    this.moves.put(this.shown.geometry, state, place);
    this.picture?.settle();
    this.redraw();
  }

  private putBack(): void {
    if (this.shown?.geometry) this.moves.forget(this.shown.geometry);
    this.rebuild();
    this.elementOf(this.chosen)?.focus();
  }
}

function stateAt(target: EventTarget | null): number | undefined {
  const place = target instanceof Element ? target.closest("[data-state]")?.getAttribute("data-state") : undefined;
  return place ? Number(place) : undefined;
}

interface Drag {
  /** Whether the pointer has gone far enough for the press to be no click. */
  begins: (event: PointerEvent) => boolean;
  move: (event: PointerEvent) => void;
  end: (event: PointerEvent) => void;
}

/** Follows a press until it is let go. */
function drag(press: PointerEvent, sheet: Element, { begins, move, end }: Drag): void {
  const ended = new AbortController();
  let hasBegun = false;
  const listen = (type: "pointermove" | "pointerup" | "pointercancel", act: (event: PointerEvent) => void) =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && act(event), { signal: ended.signal });
  listen("pointermove", (event) => {
    // Once it is a drag, it must not end in a click on the state.
    if (!hasBegun && (hasBegun = begins(event))) sheet.setPointerCapture(event.pointerId);
    if (hasBegun) move(event);
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    listen(type, (event) => {
      ended.abort();
      if (hasBegun) end(event);
    });
  }
}
