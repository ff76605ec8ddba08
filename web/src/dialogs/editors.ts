// The dialogs that stand in for the user's editor: for an answer that is written out, and for an exercise file.

import type { Problem, TextFile } from "../../generated/protocol";
import { button, fill, html } from "../dom";
import { download } from "../files";
import { VERBATIM } from "../parts/field";
import { earlierEntry } from "../storage/database";
import { A_MONTH, digest, FOR_GOOD, type Notes, TAB } from "../storage/notes";
import type { Tutor } from "../tutor";
import { openDialog } from "./dialog";

/** A text area with numbered lines, since faults are reported by line. */
function numberedText(label: string, text: string) {
  const input = html("textarea", { ...VERBATIM, "aria-label": label, wrap: "off" });
  const numbers = html("div", { class: "numbers", "aria-hidden": "true" });
  const count = () => {
    const all = input.value.split("\n").map((_, line) => line + 1);
    // The blank lines match the text's own scroll bar.
    numbers.textContent = `${all.join("\n")}\n\n\n`;
    numbers.scrollTop = input.scrollTop;
  };
  const show = (whole: string) => {
    input.value = whole;
    count();
  };
  input.addEventListener("input", count);
  input.addEventListener("scroll", () => (numbers.scrollTop = input.scrollTop));
  show(text);
  return { input, show, element: html("div", { class: "numbered" }, numbers, input) };
}

/** It is seen only while storing fails, since the page's own notice then lies under the dialog. */
const unsavedWarning = () =>
  html("p", { class: "unsaved", role: "alert" }, "This browser is not storing your text. Keep a copy of it elsewhere.");

export function editText(tutor: Tutor, text: string): HTMLDialogElement {
  const { input, element } = numberedText("Your text", text);
  const check = () => {
    dialog.close();
    tutor.send({ edited: input.value });
  };
  const actions = html("div", { class: "actions" }, button({ class: "primary" }, check, "Save and check"));
  const dialog = openDialog("writing", "Write it all out", unsavedWarning(), element, actions);
  input.addEventListener("input", () => tutor.keepEditing(input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    check();
  });
  return dialog;
}

const PAUSE_MS = 150;

const EXAMPLE: TextFile = {
  name: "exercises.ctl",
  text: `title "My exercises"

model lamp {
  off {}    -> off, on
  on  {lit} -> off
}

exercise switch-on {
  prove off |- EF lit
  text "The lamp can be lit."
}
`,
};

/** What has been typed over a file's contents, or over nothing. Two tabs that do so at once each find their own. */
function draftsOver(notes: Notes, file: TextFile | undefined) {
  const note = `typed-file/${file ? digest(file.text) : "new"}`;
  const keep = (draft: TextFile) => {
    void notes.keep(note, JSON.stringify(draft), FOR_GOOD);
    void notes.keep(`${note}/${TAB}`, JSON.stringify(draft), A_MONTH);
  };
  const recall = async () => {
    const kept = (await notes.recall(`${note}/${TAB}`)) ?? (await notes.recall(note));
    return kept ? (JSON.parse(kept) as TextFile) : earlierDraft(file);
  };
  return { keep, recall };
}

/** Release 1.1 kept one draft, with the text that it was typed over, and offered it for a new file too. */
function earlierDraft(file: TextFile | undefined): TextFile | undefined {
  try {
    const [over, draft] = JSON.parse(earlierEntry("typed-file") ?? "[]") as [string?, TextFile?];
    return !file || over === file.text ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** Without a file, it is for a new one. */
export async function editFile(tutor: Tutor, file?: TextFile): Promise<void> {
  const [start, drafts] = [file ?? EXAMPLE, draftsOver(tutor.notes, file)];
  const draft = (await drafts.recall()) ?? start;
  const { input, show, element } = numberedText("The file's text", draft.text);
  const name = html("input", { ...VERBATIM, "aria-label": "The file's name", value: draft.name });
  const problems = html("div", { class: "problems", role: "status" });
  const typed = (): TextFile => ({ name: name.value.trim() || draft.name, text: input.value });

  const check = async () => {
    const result = await tutor.ask({ check: typed().name }, input.value);
    if (!result || !("problems" in result)) return;
    const allWell = result.problems.length === 0 && html("p", { "data-tone": "success" }, "No errors.");
    fill(problems, allWell, ...result.problems.map((problem) => problemButton(problem, input)));
  };
  let timer: number | undefined;
  const changed = () => {
    drafts.keep(typed());
    clearTimeout(timer);
    timer = window.setTimeout(() => void check(), PAUSE_MS);
  };
  input.addEventListener("input", changed);
  name.addEventListener("input", changed);

  const open = async () => {
    if (await tutor.open(typed())) dialog.close();
  };
  // The draft stays until the next key, so a click by mistake loses nothing.
  const startAgain = () => {
    show(start.text);
    name.value = start.name;
    void check();
  };
  const buttons = [
    draft.text !== start.text && button({}, startAgain, file ? "Back to the file" : "Start afresh"),
    button({}, () => download(typed()), "Download"),
    button({ class: "primary" }, () => void open(), "Open"),
  ];
  const actions = html("div", { class: "actions" }, name, ...buttons);
  const dialog = openDialog("writing", "Exercise file", unsavedWarning(), element, problems, actions);
  void check();
}

function problemButton({ is_error, place, text }: Problem, input: HTMLTextAreaElement): HTMLElement {
  const kind = is_error ? "Error" : "Warning";
  const title = html("strong", {}, place ? `${kind} in line ${place[0]}: ` : `${kind}: `);
  return button({ "data-tone": is_error ? "refusal" : "warning" }, () => goTo(input, place ?? [1, 1]), title, text);
}

function goTo(input: HTMLTextAreaElement, [line, column]: [number, number]): void {
  const lines = input.value.split("\n");
  const letters = Array.from(lines[line - 1] ?? "").slice(0, column - 1);
  const at = [...lines.slice(0, line - 1), letters.join("")].join("\n").length;
  input.setSelectionRange(at, at + 1);
  input.scrollTop = (input.scrollHeight * (line - 1)) / lines.length - input.clientHeight / 2;
  input.focus();
}
