// One textbook tree: a whole proof, a named part of one, or a close-up. A line keeps its element from view to view.

import type { Derivation, Line } from "../../generated/protocol";
import { fill, html, set } from "../dom";
import type { Lit } from "../model/model";
import { math } from "../parts/math";
import { type Measured, type Placed, textbook } from "./layout";

/** A larger proof would not move smoothly. */
const MOST_ANIMATED_LINES = 59;
/** Ems over a line for its bar or note, and before it for the selection's marker. */
const [OVER, MARKER] = [1.1, 0.8];

export class DerivationPart {
  private readonly heading = html("p", { class: "caption", "aria-hidden": "true" });
  private readonly content = html("div", { class: "lines" });
  private readonly equations = html("div", { class: "equations" });
  readonly element = html("div", { class: "derivation", role: "group" }, this.heading, this.content, this.equations);
  /** In pre-order, by what they say. */
  private lines = new Map<string, DrawnLine>();

  constructor(
    private readonly select: (line: number) => void,
    private readonly light: (lit: Lit) => void,
  ) {}

  /** `flag` is the tone of what the tutor says about the selected line. */
  draw({ heading, lines, equations }: Derivation, flag: string | undefined): this {
    // A new proof is simply there, and a close-up changes altogether. Only growth is animated.
    this.content.classList.toggle("animated", this.lines.size > 0 && !heading && lines.length <= MOST_ANIMATED_LINES);
    set(this.element, { "aria-label": heading });
    fill(this.heading, heading);
    const equation = (spans: Derivation["equations"][number], index: number) =>
      html("p", { role: "treeitem", "aria-selected": "false" }, index === 0 ? "where " : "and ", math(spans));
    fill(this.equations, ...equations.map(equation));
    this.keepLines(lines);
    const drawn = [...this.lines.values()];
    lines.forEach((line, index) => drawn[index]?.update(line, flag));
    return this;
  }

  /** Places the lines, and gives their size in ems. */
  arrange(): { width: number; height: number } {
    const [drawn, em] = [[...this.lines.values()], parseFloat(getComputedStyle(this.content).fontSize)];
    const measured = drawn.map((line) => line.measure(em));
    const placed = textbook(measured);
    const reaches = placed.map(({ x, barFrom, barWidth }, index) => {
      const { width = 0, labelWidth = 0, noteWidth = 0 } = measured[index] ?? {};
      const overhang = (noteWidth - width) / 2;
      return [
        x + Math.min(barFrom, -overhang, -MARKER),
        x + Math.max(barFrom + barWidth + labelWidth, width + overhang),
      ];
    });
    const [left, top] = [Math.min(...reaches.flat()), Math.min(...placed.map(({ y }) => y)) - OVER];
    const size = { width: Math.max(...reaches.flat()) - left, height: -top };
    placed.forEach((place, index) => drawn[index]?.place({ ...place, x: place.x - left, y: place.y - top }));
    Object.assign(this.content.style, { width: `${size.width}em`, height: `${size.height}em` });
    return size;
  }

  enlarge(factor: number): void {
    this.content.style.fontSize = `${factor}em`;
  }

  private keepLines(lines: Line[]): void {
    const [before, seen] = [this.lines, new Map<string, number>()];
    this.lines = new Map();
    for (const line of lines) {
      const words = JSON.stringify([line.sequent, line.wrap]);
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
    drawn.element.addEventListener("click", () => drawn.line.at !== null && this.select(drawn.line.at));
    drawn.element.addEventListener("pointermove", () => this.light(drawn.line.lit));
    drawn.element.addEventListener("pointerleave", () => this.light(null));
    return drawn;
  }
}

/** A proof that stands in a text, to be looked at and no more. */
export function proofFigure(parts: Derivation[]): HTMLElement {
  const ignore = () => undefined;
  const drawn = parts.map((part) => new DerivationPart(ignore, ignore).draw(part, undefined));
  const attributes = { class: "proof-figure", role: "tree", "aria-label": "Proof", tabindex: 0 };
  const element = html("div", attributes, ...drawn.map((part) => part.element));
  // It can be measured only once it is on the page.
  new ResizeObserver(() => {
    if (element.clientWidth > 0) for (const part of drawn) part.arrange();
  }).observe(element);
  return element;
}

const WORDS = {
  proved: "proved",
  undoubted: "not doubted",
  open: "open",
  hopeless: "cannot be proved",
  gap: "out of sight",
};

let made = 0;

class DrawnLine {
  readonly element = html("div", { class: "line", role: "treeitem", id: `line-${made++}` });
  private readonly sequent: HTMLElement;
  private readonly label = html("span", { class: "rule" });
  private readonly bar = html("span", { class: "bar", "aria-hidden": "true" }, this.label);
  private readonly note = html("span", { class: "over", "aria-hidden": "true" });
  private readonly words = html("span", { class: "unseen" });
  private shownOver = "";
  private size: Omit<Measured, "level"> | undefined;

  constructor(public line: Line) {
    this.sequent = html("span", { class: line.wrap ? "sequent broken" : "sequent" }, math(line.sequent));
    if (line.wrap) this.sequent.style.maxWidth = `${line.wrap}em`;
    fill(this.element, this.sequent, this.words, this.bar, this.note);
  }

  /** `line` has the same sequent as before. */
  update(line: Line, flag: string | undefined): void {
    const { rule, note, level, is_selected } = (this.line = line);
    const status = line.status ?? "gap";
    set(this.element, {
      "aria-level": level + 1,
      "aria-selected": String(is_selected),
      "data-status": status,
      "data-tone": is_selected && flag,
    });
    const over = JSON.stringify([rule, note, status]);
    if (this.shownOver === over) return;
    [this.shownOver, this.size] = [over, undefined];
    fill(this.label, rule);
    fill(this.note, note);
    this.bar.hidden = !rule;
    const how = rule ? `by ${rule}` : note?.replace(/^[✓?✗] ?/, "");
    fill(this.words, [how, WORDS[status]].filter(Boolean).join(", "));
  }

  /** It is quick only if every line has been updated first. */
  measure(em: number): Measured {
    this.size ??= {
      width: this.sequent.offsetWidth / em,
      height: this.sequent.offsetHeight / em,
      labelWidth: this.label.offsetWidth / em,
      noteWidth: this.note.offsetWidth / em,
    };
    return { level: this.line.level, ...this.size };
  }

  place({ x, y, barFrom, barWidth }: Placed): void {
    // A line glides from where it stood, and a new one has stood nowhere.
    this.element.classList.toggle("placed", this.element.style.translate !== "");
    this.element.style.translate = `${x}em ${y}em`;
    this.bar.style.left = `${barFrom}em`;
    this.bar.style.width = `${barWidth}em`;
  }
}
