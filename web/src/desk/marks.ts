// Draws the marks of a class: what the teacher has to look at, and the table.

import type { Overview, OverviewCell, OverviewRow } from "../../generated/protocol";
import { button, classes, html } from "../dom";

/** A longer list starts out folded. */
const MOST_UNFOLDED = 5;

function folding(heading: string, items: string[], isOpen = items.length <= MOST_UNFOLDED): HTMLElement {
  const summary = html("summary", {}, heading, html("span", { class: "pill" }, String(items.length)));
  return html("details", { open: isOpen && "" }, summary, html("ul", {}, ...items.map((item) => html("li", {}, item))));
}

export function notices({ notices: all, set_aside }: Overview): HTMLElement {
  const files = set_aside.length > 0 && folding("Files set aside", set_aside, false);
  return html(
    "section",
    { class: "to-see", "aria-label": "Notices" },
    ...all.map(([heading, items]) => folding(heading, items)),
    files,
  );
}

/** `open` is told the student, and the column if a mark was clicked. */
export function table(
  { columns, scaled_to, rows }: Overview,
  open: (row: OverviewRow, column?: number) => void,
): HTMLElement {
  const heading = (name: string, most: string) => html("th", { scope: "col" }, name, html("small", {}, `of ${most}`));
  const mark = (row: OverviewRow) => (cell: OverviewCell, column: number) => {
    const { points, verdict, is_full, needs_the_teacher, adjustment } = cell;
    const kind = classes({ link: true, full: is_full, doubtful: needs_the_teacher, adjusted: adjustment !== null });
    const sign = adjustment !== null ? "*" : needs_the_teacher && "?";
    // The name leads to the same place, and so spares the keyboard a stop at every mark.
    const attributes = {
      class: kind,
      title: verdict,
      tabindex: -1,
      "aria-label": `${row.student}, ${columns[column]?.[0] ?? ""}: ${points}, ${verdict}`,
    };
    return html(
      "td",
      {},
      button(attributes, () => open(row, column), points, sign),
    );
  };
  const line = (row: OverviewRow) =>
    html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        button({ class: "link" }, () => open(row), row.student),
      ),
      ...(row.cells.length > 0 ? row.cells.map(mark(row)) : columns.map(() => html("td"))),
      scaled_to !== null && html("td", {}, !row.unmarked && row.scaled),
      html("td", { class: "why" }, row.unmarked && `no mark: ${row.unmarked}`),
    );
  const head = html(
    "tr",
    {},
    html("th", { scope: "col" }, "student"),
    ...columns.map(([name, most]) => heading(name, most)),
    scaled_to !== null && heading("scaled", scaled_to),
    html("td"),
  );
  const caption = html(
    "caption",
    {},
    "Click a name or a mark to see the work and adjust it. * is adjusted, and ? waits for you.",
  );
  return html(
    "div",
    { class: "marks" },
    html("table", {}, caption, html("thead", {}, head), html("tbody", {}, ...rows.map(line))),
  );
}
