// What is pointed out on a model. The picture, the table and the legend all use these classes and words.

import type { Diagram, State } from "../../generated/protocol";
import { classes } from "../dom";

/** A model as it is drawn, which can be marked again and again. */
export interface Drawing {
  element: HTMLElement | SVGElement;
  mark(marks: Marks): void;
}

const takes = (walk: number[], from: number, to: number) =>
  walk.some((state, step) => state === from && walk[step + 1] === to);

export class Marks {
  /** The path's loop, from its knot round to its knot again. Empty unless the path ends at one of its own states. */
  private readonly round: number[];

  constructor(
    readonly diagram: Diagram,
    /** The states that the menu offers, and the one that is highlighted there. */
    private readonly offered: number[],
    private readonly pointed: number | null,
  ) {
    const { path } = diagram;
    const knot = path.slice(0, -1).lastIndexOf(path.at(-1) ?? -1);
    this.round = knot < 0 ? [] : path.slice(knot);
  }

  /** The state to keep in sight. */
  get focus(): number | undefined {
    return this.pointed ?? this.diagram.current ?? this.diagram.path[0];
  }

  classesOf(state: State): string {
    return classes({
      state: true,
      current: state.at === this.diagram.current,
      tagged: state.is_in_tag,
      offered: this.offered.includes(state.at),
      pointed: state.at === this.pointed,
      "on-path": this.diagram.path.includes(state.at),
      knot: state.at === this.round[0],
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
      this.loopWordsFor(state),
      state.satisfies && "marked",
    ];
    return words.filter(Boolean).join("; ");
  }

  /** When the path first reaches a state, from 1, or else nothing. */
  stepOf({ at }: State): string {
    return this.diagram.path.includes(at) ? String([...new Set(this.diagram.path)].indexOf(at) + 1) : "";
  }

  /** A state's part in the loop, if it has one. */
  loopWordsFor({ at, successors }: State): string {
    const knot = successors.find(([to]) => to === this.round[0]);
    if (knot && at === this.round.at(-2)) return `loop back to ${knot[1]}`;
    return at === this.round[0] ? "loop starts" : this.round.includes(at) ? "loop" : "";
  }

  classOfArrow(from: number, to: number): string | undefined {
    const { path, current, is_about_all } = this.diagram;
    if (takes(this.round.slice(-2), from, to)) return "on-path closing";
    if (takes(this.round, from, to)) return "on-path on-loop";
    if (takes(path, from, to)) return "on-path";
    const isNext =
      from === current && !is_about_all && (!this.offered.includes(this.pointed ?? -1) || this.pointed === to);
    return isNext ? "next" : undefined;
  }

  /** The class and the meaning of each kind of mark that the view has. */
  legend(): [string, string][] {
    const { current, states, path, editing, is_guess } = this.diagram;
    const all: [boolean, string, string][] = [
      [current !== null, "current", editing ? "selected" : "here"],
      [this.offered.length > 0, "offered", "choose one"],
      [states.some((state) => state.is_in_tag), "tagged", "in the tag"],
      [path.length > this.round.length, "stretch on-path", "path"],
      [this.round.length > 2, "stretch on-loop", "loop"],
      [this.round.length > 0, "stretch closing", this.round.length > 2 ? "back" : "loop"],
      [states.some((state) => state.satisfies), "satisfies", is_guess ? "marked" : "true"],
    ];
    return all.filter(([applies]) => applies).map(([, name, meaning]) => [name, meaning]);
  }
}
