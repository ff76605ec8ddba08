// One student's work as their feedback shows it, and the form that adjusts a mark.

import type { Adjustment, Overview } from "../../generated/protocol";
import { openDialog } from "../dialogs/dialog";
import { button, fill, html, iconButton, set } from "../dom";
import { cited } from "../parts/text";
import { paperFrame } from "./paper";

export interface Register {
  overview: () => Overview | undefined;
  adjustment: (at: number) => Adjustment | undefined;
  page: (at: number) => Promise<string>;
  /** Puts one in the place of that at `at`, and marks again. If that fails, nothing changes, and it says why. */
  adjust: (at: number | undefined, adjustment: Adjustment | undefined) => Promise<string | undefined>;
}

/** Without a column, it opens at the top of their page. */
export function showStudent(register: Register, key: string, column: number | undefined): void {
  const columns = register.overview()?.columns ?? [];
  const frame = paperFrame("The student's work");
  const nothing = html(
    "p",
    { class: "nothing" },
    "Nothing has come from this student. You can still give them points.",
  );
  const exercise = html("select", {}, ...columns.map(([name]) => html("option", {}, name)));
  const [points, comment] = [
    html("input", { inputmode: "decimal", autocomplete: "off" }),
    html("textarea", { rows: 4 }),
  ];
  const [standing, outcome] = [html("p"), html("p", { role: "status" })];
  const rows = () => register.overview()?.rows ?? [];
  const row = () => rows().find((each) => each.key === key);
  const cell = () => row()?.cells[exercise.selectedIndex];

  const drawForm = () => {
    const [made, most] = [register.adjustment(cell()?.adjustment ?? -1), columns[exercise.selectedIndex]?.[1]];
    [points.value, comment.value, undo.hidden] = [made?.points ?? "", made?.comment ?? "", !made];
    set(points, { placeholder: cell()?.points });
    fill(
      standing,
      `Now ${cell()?.points ?? "none"} of ${most ?? ""}`,
      exercise.selectedIndex < columns.length - 1 && cell() && `: ${cell()?.verdict ?? ""}`,
    );
    fill(outcome);
  };
  const drawAll = async () => {
    const { student = "", page = null } = row() ?? {};
    fill(set(dialog, { "aria-label": student }).querySelector("h2") ?? html("h2"), student);
    [frame.element.hidden, nothing.hidden] = [page === null, page !== null];
    drawForm();
    if (page !== null) frame.show(await register.page(page));
  };
  const change = async (adjustment: Adjustment | undefined) => {
    const problem = await register.adjust(cell()?.adjustment ?? undefined, adjustment);
    if (!problem) await drawAll();
    fill(
      set(outcome, { "data-tone": problem ? "refusal" : "success" }),
      cited(problem ?? (adjustment ? "Saved." : "Taken back.")),
    );
  };
  const save = () => {
    const typed = { points: points.value.trim(), comment: comment.value.trim() };
    if (typed.points || typed.comment)
      void change({ student: key, exercise: columns[exercise.selectedIndex]?.[0] ?? "", ...typed });
    else fill(set(outcome, { "data-tone": "refusal" }), "Give points, a comment, or both.");
  };
  const isUnsaved = () => {
    const made = register.adjustment(cell()?.adjustment ?? -1);
    return points.value.trim() !== (made?.points ?? "") || comment.value.trim() !== (made?.comment ?? "");
  };
  const turn = (by: number) => {
    if (isUnsaved()) {
      fill(set(outcome, { "data-tone": "warning" }), "This is not saved yet. Click Adjust, or undo your typing.");
      return;
    }
    key = rows().at((rows().findIndex((each) => each.key === key) + by) % rows().length)?.key ?? key;
    void drawAll();
  };
  const undo = button({}, () => void change(undefined), "Take it back");
  const section = () => frame.goTo(`section-${exercise.selectedIndex + 1}`);
  exercise.addEventListener("change", () => {
    section();
    drawForm();
  });
  points.addEventListener("keydown", (event) => event.key === "Enter" && save());

  const form = html(
    "div",
    { class: "adjusting" },
    html("label", {}, "Exercise", exercise),
    standing,
    html("label", {}, "Points", points),
    html("label", {}, "Comment for the student", comment),
    html("div", { class: "actions" }, undo, button({ class: "primary" }, save, "Adjust")),
    outcome,
    html(
      "p",
      { class: "pair" },
      iconButton("left", "Previous student", () => turn(-1)),
      "student",
      iconButton("right", "Next student", () => turn(1)),
    ),
  );
  const dialog = openDialog("paper student", "", frame.element, nothing, form);
  exercise.selectedIndex = column ?? 0;
  if (column !== undefined) section();
  void drawAll();
}
