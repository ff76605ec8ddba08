// A model as rows.

import type { State } from "../../generated/protocol";
import { fill, html, set } from "../dom";
import type { Drawing } from "./marks";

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
        const signs = [marks.stepOf(each), marks.loopWordsFor(each), each.satisfies && "✓"].filter(Boolean).join(" ");
        if (drawn.step.textContent !== signs) fill(drawn.step, signs);
      });
    },
  };
}
