// Typing an exercise file, with its errors shown as one goes.

import type { Problem, TextFile } from "../core/protocol";
import { button, fill, html } from "../dom";
import { download } from "../files/transfer";
import { note, recall } from "../notes";
import { VERBATIM } from "../parts/field";
import type { Tutor } from "../tutor";
import { openDialog } from "./dialog";
import { numberedText } from "./text-editor";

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

/** What was last typed over each file, by the file's own text. The newest outlasts the page too. */
const drafts = new Map<string, TextFile>();

function draftOver(start: TextFile): TextFile {
  const [over, kept] = JSON.parse(recall("localStorage", "typed-file") ?? "[]") as [string?, TextFile?];
  return drafts.get(start.text) ?? (kept && (start === EXAMPLE || over === start.text) ? kept : start);
}

/** It starts on `start`, or else on what was typed last. */
export function editFile(tutor: Tutor, start: TextFile = EXAMPLE): void {
  const draft = draftOver(start);
  const { input, element } = numberedText("The file's text", draft.text);
  const name = html("input", { ...VERBATIM, "aria-label": "The file's name", value: draft.name });
  const problems = html("div", { class: "problems", role: "status" });
  const typed = (): TextFile => ({ name: name.value.trim() || draft.name, text: input.value });

  const check = async () => {
    const outcome = await tutor.ask({ check: typed().name }, input.value);
    if (!outcome || !("problems" in outcome)) return;
    const allWell = outcome.problems.length === 0 && html("p", { "data-tone": "success" }, "No errors.");
    fill(problems, allWell, ...outcome.problems.map((problem) => problemButton(problem, input)));
  };
  let timer: number | undefined;
  const changed = () => {
    drafts.set(start.text, typed());
    note("localStorage", "typed-file", JSON.stringify([start.text, typed()]));
    clearTimeout(timer);
    timer = window.setTimeout(() => void check(), PAUSE_MS);
  };
  input.addEventListener("input", changed);
  name.addEventListener("input", changed);

  const open = async () => {
    if (await tutor.open(typed())) dialog.close();
  };
  const buttons = [
    button({}, () => download(typed()), "Download"),
    button({ class: "primary" }, () => void open(), "Open"),
  ];
  const actions = html("div", { class: "actions" }, name, ...buttons);
  const dialog = openDialog("writing", "Exercise file", element, problems, actions);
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
