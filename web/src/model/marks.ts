// What is pointed out on a model, the same way in the picture and in the table.

import type { Diagram, State } from "../core/view";
import { classes } from "../dom";

export class Marks {
  constructor(
    readonly diagram: Diagram,
    /** The goal's state and its tag, or those of the line under the pointer. */
    private readonly current: number | null,
    private readonly isInTag: (state: State) => boolean,
    /** The states that the menu offers, and the one that is highlighted there. */
    private readonly offered: number[],
    private readonly pointed: number | null,
  ) {}

  classesOf(state: State): string {
    return classes({
      state: true,
      current: state.at === this.current,
      tagged: this.isInTag(state),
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
      state.at === this.current && "here",
      this.isInTag(state) && "in the tag",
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
      from === this.current && !is_about_all && (!this.offered.includes(this.pointed ?? -1) || this.pointed === to);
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
