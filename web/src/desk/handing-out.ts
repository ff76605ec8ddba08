// What goes to the students: their copy of the file, and sheets on paper.

import type { Contents, TextFile } from "../../generated/protocol";
import { button, type Child, html } from "../dom";
import { download, stem } from "../files";
import { words } from "../parts/menu";
import type { Tutor } from "../tutor";
import { showPaper } from "./paper";
import { waysOut } from "./publishing";

/** `roster` says what that is, if there is one. */
export function handingOut(
  tutor: Tutor,
  file: TextFile,
  contents: Contents,
  roster: string | undefined,
  pickRoster: () => void,
): HTMLElement {
  const forEach = html("input", { type: "checkbox", checked: contents.has_variants && "" });
  const print = async (is_key: boolean, is_latex: boolean) => {
    const paper = { is_key, is_latex, is_for_each: Boolean(roster) && forEach.checked };
    const reply = await tutor.atTheDesk({ print: { name: file.name, paper } }, file.text);
    if (!reply || !("text" in reply)) return;
    const name = `${stem(file.name)}-${is_key ? "key" : "sheet"}`;
    if (is_latex) download({ name: `${name}.tex`, text: reply.text });
    else showPaper(is_key ? "Answer key" : "Worksheet", `${name}.html`, reply.text);
  };
  const choice = (label: string, detail: string, run: () => unknown) =>
    button({ class: "choice", "data-label": label }, run, words({ label, detail }));
  const group = (title: string, ...children: Child[]) => html("section", {}, html("h3", {}, title), ...children);
  const needsRoster = contents.has_variants
    ? "Each student has a variant, and their sheets need a roster."
    : "With a roster, each sheet has a name.";
  return html(
    "div",
    { class: "hand-out" },
    group("On screen", ...waysOut(tutor, file).map(({ label, detail, run }) => choice(label, detail, run))),
    group(
      "On paper",
      choice("Worksheet", "to read and print", () => print(false, false)),
      choice("Answer key", "with the hints and a solution of each", () => print(true, false)),
      choice("Worksheet as LaTeX", "", () => print(false, true)),
      choice("Answer key as LaTeX", "", () => print(true, true)),
      roster
        ? html("label", {}, forEach, `One for each student, from ${roster}`)
        : html("p", {}, `${needsRoster} `, button({ class: "link" }, pickRoster, "Add a roster")),
    ),
    group(
      "For yourself",
      choice("Save your own file", "it has the answers, and marking needs each version that went out", () =>
        download(file),
      ),
    ),
  );
}
