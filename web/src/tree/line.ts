// One line of a proof on the page: its sequent, and the bar or the sign over it.

import type { Line } from "../core/view";
import { fill, html, set } from "../dom";
import { math } from "../parts/math";
import type { Measured, Placed } from "./layout";

const SIGNS = { proved: "✓", open: "?", hopeless: "✗", gap: "" };
const WORDS = { proved: "proved", open: "open", hopeless: "cannot be proved", gap: "out of sight" };

let made = 0;

export class DrawnLine {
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
