// A map: a row for each visit, with the state in its shape, an arrow for each move, and one back for each closed loop.

import type { Aim, MapRow, Note, ProofMap } from "../../generated/protocol";
import { classes, fill, html, svg } from "../dom";
import type { Lit } from "../model/model";
import { math } from "../parts/math";

/** What the pointer does, unless the map is only a figure. */
interface Pointer {
  aim: (aim: Aim) => void;
  light: (lit: Lit) => void;
}

const SIGNS = { proved: "✓", undoubted: "·", open: "?", hopeless: "✗" };
/** In ems: between the arrows that lead back to different rows, and the length of an arrowhead. */
const [LANE, HEAD] = [0.6, 0.42];

/** Letters, with the indentation. */
const BROAD = 18;

let made = 0;

export class MapPart {
  readonly element = html("div", { class: "map", role: "group" });
  private readonly arrows = svg("svg", { class: "ways", "aria-hidden": "true" });
  private rows: { row: MapRow; shape: HTMLElement }[] = [];
  /** The levels that loops lead back to, the deepest first. */
  private lanes: number[] = [];
  private readonly observer = new ResizeObserver(() => this.join());

  constructor(private readonly pointer?: Pointer) {}

  /** `flag` is the tone of what the tutor says about the selected line. */
  draw({ rows }: ProofMap, flag?: string): this {
    const drawn = rows.map((row) => this.row(row, flag));
    this.rows = drawn;
    const levels = rows.flatMap(({ back }) => (back === null ? [] : (rows[back]?.level ?? [])));
    this.lanes = [...new Set(levels)].sort((one, other) => other - one);
    this.element.style.setProperty("--lanes", `${LANE * this.lanes.length}em`);
    this.element.classList.toggle(
      "broad",
      rows.some(({ level, state }) => 3 * level + (state?.length ?? 0) > BROAD),
    );
    fill(this.element, this.arrows, ...drawn.map(({ element }) => element));
    // Observing anew has the arrows drawn once the rows have their places, and before they are painted.
    this.observer.disconnect();
    this.observer.observe(this.element);
    return this;
  }

  private row(row: MapRow, flag: string | undefined) {
    const shape = html("span", { class: row.state === null ? "dots" : "shape" }, row.state ?? "⋮");
    const aside = row.role === "tagged" && html("span", { class: "unseen" }, "in the tag");
    const place = html("span", { class: "place" }, shape, aside);
    place.style.setProperty("--level", String(row.level));

    const rest = html(
      "span",
      { class: "rest" },
      html("span", { class: "subject" }, row.subject.length > 0 && math(row.subject)),
      html("span", { class: "rule" }, row.rule),
      html("span", { class: "notes" }, ...row.notes.map((note) => this.note(note))),
    );
    const element = html(
      "div",
      {
        class: classes({
          visit: true,
          [row.role]: true,
          "has-selection": row.has_selection,
          bare: !row.rule && row.subject.length === 0,
        }),
        role: "treeitem",
        id: `visit-${made++}`,
        "aria-level": row.level + 1,
        "aria-selected": String(row.has_selection),
        "data-tone": row.has_selection && flag,
      },
      place,
      rest,
    );
    // A row that is drawn under a resting pointer is not being pointed at.
    element.addEventListener("pointermove", () => this.pointer?.light(row.lit));
    element.addEventListener("pointerleave", () => this.pointer?.light(null));
    return { row, shape, element: this.aimed(element, row.aim) };
  }

  private note({ status, formula, words, is_selected, aim }: Note): HTMLElement {
    const text = [status && SIGNS[status], words].filter(Boolean).join(" ");
    const attributes = { class: classes({ finding: true, selected: is_selected }), "data-status": status };
    return this.aimed(html("span", attributes, `${text} `, formula.length > 0 && math(formula)), aim);
  }

  private aimed(element: HTMLElement, aim: Aim | null): HTMLElement {
    if (!aim || !this.pointer) return element;
    element.classList.add("visit" in aim ? "folded" : "aimed");
    element.addEventListener("click", (event) => {
      event.stopPropagation();
      this.pointer?.aim(aim);
    });
    return element;
  }

  private join(): void {
    if (!this.element.isConnected) return;
    const [origin, em] = [this.element.getBoundingClientRect(), parseFloat(getComputedStyle(this.element).fontSize)];
    const boxes = this.rows.map(({ shape }) => {
      const { left, right, top, bottom } = shape.getBoundingClientRect();
      return {
        left: left - origin.x,
        right: right - origin.x,
        y: (top + bottom) / 2 - origin.y,
        bottom: bottom - origin.y,
      };
    });
    const firstLane = Math.max(...boxes.map(({ right }) => right)) + (LANE + 0.2) * em;
    const [bend, head] = [0.35 * em, HEAD * em];
    const tip = (x: number, y: number, way: number) => `M${x} ${y}l${-way * head} ${-head / 2}v${head}z`;
    const way = (kind: string, line: string, end: string | false) =>
      svg("g", { class: kind }, svg("path", { d: line }), end && svg("path", { class: "head", d: end }));

    const ways = this.rows.flatMap(({ row }, index) => {
      const [own, from, back] = [boxes[index], boxes[row.parent ?? -1], boxes[row.back ?? -1]];
      if (!own) return [];
      const lane = firstLane + LANE * em * this.lanes.indexOf(this.rows[row.back ?? -1]?.row.level ?? 0);
      const turn = (dx: number, dy: number) => `q${dx * bend} ${dy * bend} `;
      const stub = from && row.has_later && `M${from.left + 0.7 * em} ${own.y - bend}v${bend + 0.7 * em}`;
      return [
        stub && way("stay", stub, false),
        from &&
          way(
            row.is_move || row.state === null ? "move" : "stay",
            `M${from.left + 0.7 * em} ${from.bottom}V${own.y - bend}${turn(0, 1)}${bend} ${bend}H${own.left - 1}`,
            row.is_move && tip(own.left, own.y, 1),
          ),
        back &&
          way(
            "back",
            `M${own.right} ${own.y}H${lane - bend}${turn(1, 0)}${bend} ${-bend}` +
              `V${back.y + bend}${turn(0, -1)}${-bend} ${-bend}H${back.right + 1}`,
            tip(back.right, back.y, -1),
          ),
      ];
    });
    fill(this.arrows, ...ways);
  }
}

/** A map that stands in a text. */
export function mapFigure(map: ProofMap): HTMLElement {
  const attributes = { class: "map-figure", role: "tree", "aria-label": "Computation tree", tabindex: 0 };
  return html("div", attributes, new MapPart().draw(map).element);
}
