// The dialogs that stand in for the user's editor: for an answer that is written out, and for an exercise file.

import type { Problem, TextFile } from "../../generated/protocol";
import { button, fill, html } from "../dom";
import { download } from "../files";
import { note, recall } from "../notes";
import { VERBATIM } from "../parts/field";
import type { Send, Tutor } from "../tutor";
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
  input.value = text;
  input.addEventListener("input", count);
  input.addEventListener("scroll", () => (numbers.scrollTop = input.scrollTop));
  count();
  return { input, element: html("div", { class: "numbered" }, numbers, input) };
}

/** What was typed over an offered text, and closed without being checked. */
const unchecked = new Map<string, string>();

export function editText(text: string, send: Send): void {
  const { input, element } = numberedText("Your text", unchecked.get(text) ?? text);
  const check = () => {
    unchecked.delete(text);
    dialog.close();
    send({ edited: input.value });
  };
  const actions = html("div", { class: "actions" }, button({ class: "primary" }, check, "Save and check"));
  const dialog = openDialog("writing", "Write it all out", element, actions);
  input.addEventListener("input", () => unchecked.set(text, input.value));
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    check();
  });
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
    const result = await tutor.ask({ check: typed().name }, input.value);
    if (!result || !("problems" in result)) return;
    const allWell = result.problems.length === 0 && html("p", { "data-tone": "success" }, "No errors.");
    fill(problems, allWell, ...result.problems.map((problem) => problemButton(problem, input)));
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
