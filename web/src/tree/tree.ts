// The proof, as a textbook tree or as an outline. A line keeps its element from one view to the next.

import type { Line, Tree } from "../../generated/protocol";
import { fill, html, iconButton, set } from "../dom";
import { math } from "../parts/text";
import type { Send } from "../tutor";
import { type Box, Camera, watchGestures } from "./camera";
import { LINE_HEIGHT, type Measured, outline, type Placed, textbook } from "./layout";

const ZOOM_STEP = 1.25;
/** A larger proof would not move smoothly. */
const MOST_ANIMATED_LINES = 59;

export class TreePart {
  readonly element: HTMLElement;
  private readonly heading = html("div", { class: "heading" });
  private readonly content = html("div", { class: "lines" });
  private readonly frame = html("div", { class: "frame", role: "tree", tabindex: 0 }, this.content);
  private readonly camera = new Camera(this.frame, this.content);
  private readonly switcher = iconButton("outline", "Outline", () => this.showOutline(!this.isOutline));
  /** In pre-order, by what they say and where they stand. */
  private lines = new Map<string, DrawnLine>();
  private selected: DrawnLine | undefined;
  private scene = "";
  isOutline = false;

  /** `pointAt` hears which line the pointer is over. */
  constructor(
    private readonly send: Send,
    private readonly pointAt: (line: Line | null) => void,
  ) {
    const tools = [
      set(this.switcher, { "aria-pressed": "false" }),
      iconButton("minus", "Zoom out", () => this.camera.zoom(1 / ZOOM_STEP)),
      iconButton("plus", "Zoom in", () => this.camera.zoom(ZOOM_STEP)),
      iconButton("fit", "Fit the proof", () => this.camera.showAll()),
    ];
    const top = html("div", { class: "top" }, this.heading, ...tools);
    this.element = html("section", { class: "tree card" }, top, this.frame);
    watchGestures(this.frame, this.camera);
    new ResizeObserver(() => this.arrange()).observe(this.frame);
    this.frame.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
      event.preventDefault();
      // A textbook tree grows upwards.
      send({ tree: { move: (event.key === "ArrowDown") === this.isOutline ? 1 : -1 } });
    });
  }

  showOutline(isOutline: boolean): void {
    this.isOutline = isOutline;
    this.frame.classList.toggle("outline", isOutline);
    set(this.switcher, { "aria-pressed": String(isOutline) });
    this.camera.reset();
    this.arrange();
  }

  /** Scrolls by this many windows. */
  turn(by: number): void {
    this.camera.pan(0, -by * 0.8 * this.frame.clientHeight);
  }

  /** It is to be followed by `arrange`, once the rest of the page has been drawn. */
  draw(tree: Tree | null, scene: string, flag: string | undefined): void {
    this.element.hidden = !tree;
    if (!tree || scene !== this.scene) {
      fill(this.content);
      this.lines.clear();
      this.camera.reset();
    }
    // A new proof is simply there. Only growth is animated.
    const isSettled = this.frame.classList.toggle("settled", this.lines.size > 0);
    this.scene = scene;
    if (!tree) return;
    this.frame.classList.toggle("animated", isSettled && tree.lines.length <= MOST_ANIMATED_LINES);
    this.element.classList.toggle("finished", tree.is_finished);
    fill(this.heading, html("h2", {}, tree.title), html("p", {}, tree.progress.join(" · ")));
    this.element.style.setProperty("--levels", String(1 + Math.max(...tree.lines.map(({ level }) => level))));
    this.keepLines(tree.lines);
    const drawn = [...this.lines.values()];
    this.selected = drawn[tree.lines.findIndex(({ at, status }) => at === tree.selected && status !== "gap")];
    tree.lines.forEach((line, index) => drawn[index]?.update(line, drawn[index] === this.selected, flag));
    set(this.frame, { "aria-label": tree.title, "aria-activedescendant": this.selected?.element.id });
  }

  arrange(): void {
    const drawn = [...this.lines.values()];
    const size = { width: this.frame.clientWidth, height: this.frame.clientHeight };
    if (drawn.length === 0 || size.width === 0) return;
    const em = parseFloat(getComputedStyle(this.content).fontSize);
    const measured = drawn.map((line) => line.measure(em));
    const boxes = (this.isOutline ? outline : textbook)(measured).map((place, index): Box => {
      drawn[index]?.place(place);
      const { labelWidth = 0, noteWidth = 0 } = measured[index] ?? {};
      const left = place.x + place.barFrom;
      const right = left + place.barWidth + labelWidth + (this.isOutline ? noteWidth + 1 : 0);
      return {
        left: (left - 0.8) * em,
        right: right * em,
        top: (place.y - 1.3) * em,
        bottom: (place.y + LINE_HEIGHT) * em,
      };
    });
    const whole = boxes.reduce(union);
    this.camera.follow(whole, boxes[drawn.findIndex((line) => line === this.selected)] ?? whole, size);
  }

  private keepLines(lines: Line[]): void {
    const [before, seen] = [this.lines, new Map<string, number>()];
    this.lines = new Map();
    for (const line of lines) {
      const words = JSON.stringify(line.sequent);
      const key = `${seen.get(words) ?? 0}${words}`;
      seen.set(words, (seen.get(words) ?? 0) + 1);
      this.lines.set(key, before.get(key) ?? this.newLine(line));
    }
    for (const [key, { element }] of before) if (!this.lines.has(key)) element.remove();
    let next = this.content.firstChild;
    for (const { element } of this.lines.values()) {
      if (element === next) next = next.nextSibling;
      else this.content.insertBefore(element, next);
    }
  }

  private newLine(line: Line): DrawnLine {
    const drawn = new DrawnLine(line);
    drawn.element.addEventListener("click", () => this.send({ tree: { select: drawn.line.at } }));
    drawn.element.addEventListener("dblclick", () => this.send({ tree: "fold" }));
    drawn.element.addEventListener("pointerenter", () => this.pointAt(drawn.line));
    drawn.element.addEventListener("pointerleave", () => this.pointAt(null));
    return drawn;
  }
}

function union(one: Box, other: Box): Box {
  const [left, top] = [Math.min(one.left, other.left), Math.min(one.top, other.top)];
  return { left, top, right: Math.max(one.right, other.right), bottom: Math.max(one.bottom, other.bottom) };
}

const SIGNS = { proved: "✓", open: "?", hopeless: "✗", gap: "" };
const WORDS = { proved: "proved", open: "open", hopeless: "cannot be proved", gap: "out of sight" };

let made = 0;

class DrawnLine {
  readonly element = html("div", { class: "line", role: "treeitem", id: `line-${made++}` });
  private readonly sequent: HTMLElement;
  private readonly label = html("span", { class: "rule" });
  private readonly bar = html("span", { class: "bar", "aria-hidden": "true" }, this.label);
  private readonly note = html("span", { class: "over", "aria-hidden": "true" });
  private readonly words = html("span", { class: "unseen" });
  private shownOver = "";
  private widths: Omit<Measured, "level"> | undefined;

  constructor(public line: Line) {
    this.sequent = html("span", { class: "sequent" }, math(line.sequent));
    fill(this.element, this.sequent, this.words, this.bar, this.note);
  }

  /** `line` has the same sequent as before. `flag` is the tone of what the tutor says about it. */
  update(line: Line, isSelected: boolean, flag: string | undefined): void {
    const { over, status, level } = (this.line = line);
    set(this.element, {
      "aria-level": level + 1,
      "aria-selected": String(isSelected),
      "data-status": status,
      "data-tone": isSelected && flag,
    });
    const rule = over !== "nothing" && "rule" in over ? over.rule : "";
    const note = rule ? "" : `${SIGNS[status]} ${over !== "nothing" && "note" in over ? over.note : ""}`.trim();
    if (this.shownOver === rule + note + status) return;
    [this.shownOver, this.widths] = [rule + note + status, undefined];
    fill(this.label, rule);
    fill(this.note, note);
    this.bar.hidden = !rule;
    const how = rule ? `by ${rule}` : note.slice(1);
    fill(this.words, [how.trim(), WORDS[status]].filter(Boolean).join(", "));
  }

  /** It is quick only if every line has been updated first. */
  measure(em: number): Measured {
    this.widths ??= {
      width: this.sequent.offsetWidth / em,
      labelWidth: this.label.offsetWidth / em,
      noteWidth: this.note.offsetWidth / em,
    };
    return { level: this.line.level, ...this.widths };
  }

  place({ x, y, barFrom, barWidth }: Placed): void {
    // A line glides from where it stood, and a new one has stood nowhere.
    this.element.classList.toggle("placed", this.element.style.translate !== "");
    this.element.style.translate = `${x}em ${y}em`;
    this.bar.style.left = `${barFrom}em`;
    this.bar.style.width = `${barWidth}em`;
  }
}
