// The desk's editor: the file's text, and beside it all that `lint` says, the models, and a start for each task.

import type { Contents, Problem, Review, TextFile } from "../../generated/protocol";
import { offerActions } from "../dialogs/dialog";
import { numberedText, unsavedWarning } from "../dialogs/editors";
import { button, fill, html, whenChanged } from "../dom";
import { download } from "../files";
import { modelFigure } from "../model/still";
import { VERBATIM } from "../parts/field";
import { cited } from "../parts/text";
import type { Tutor } from "../tutor";
import { draftsOver } from "./drafts";

const PAUSE_MS = 200;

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

const KINDS = { error: ["Error", "refusal"], warning: ["Warning", "warning"], note: ["Note", "hint"] } as const;

interface Actions {
  pickFile: () => void;
  goBack: (start: TextFile | undefined) => void;
  preview: () => void;
  open: () => void;
}

export class Writing {
  readonly element: HTMLElement;
  /** Of the text as it was at the last pause. */
  review: Review | undefined;
  private readonly editor = numberedText("The file's text", "");
  private readonly name = html("input", { ...VERBATIM, "aria-label": "The file's name" });
  private readonly problems = html("div", { class: "problems", role: "status" });
  private readonly contents = html("div", { class: "contents" });
  private readonly startAgain = button({}, () => this.show(this.start ?? EXAMPLE));
  /** What the text is typed over. Nothing, for a new file. */
  private start: TextFile | undefined;
  private readonly back;
  /** The `start` of the text that was here before, whose draft is stored. */
  private before: TextFile | undefined;
  private timer: number | undefined;

  constructor(
    private readonly tutor: Tutor,
    { pickFile, goBack, preview, open }: Actions,
  ) {
    this.back = button({ hidden: "" }, () => goBack(this.before));
    for (const input of [this.editor.input, this.name]) input.addEventListener("input", () => this.changed());
    const above = html(
      "div",
      { class: "actions" },
      this.name,
      this.back,
      this.startAgain,
      button({}, pickFile, "Pick a file"),
      button({}, () => download(this.file), "Download"),
    );
    const below = html(
      "div",
      { class: "actions" },
      button({ class: "apart" }, () => this.offerStarters(), "Add an exercise"),
      button({ title: "Work on it yourself, with your saved work" }, open, "Open"),
      button({ class: "primary" }, preview, "Preview as a student"),
    );
    const text = html("div", { class: "text" }, unsavedWarning(), above, this.editor.element, below);
    const findings = html(
      "section",
      { class: "findings", "aria-label": "Checks", tabindex: 0 },
      this.problems,
      this.contents,
    );
    this.element = html("div", { class: "write" }, text, findings);
  }

  get file(): TextFile {
    return { name: this.name.value.trim() || (this.start ?? EXAMPLE).name, text: this.editor.input.value };
  }

  get isExample(): boolean {
    return this.file.text === EXAMPLE.text;
  }

  /** Shows what was last typed over this file, or over nothing, or else that itself. */
  async load(file: TextFile | undefined): Promise<void> {
    const draft = await draftsOver(this.tutor.notes, file).recall();
    this.back.hidden = this.isExample || this.file.text === "" || this.start?.text === file?.text;
    fill(this.back, `Return to ${this.file.name}`);
    [this.before, this.start] = [this.start, file];
    fill(this.startAgain, file ? "Back to the file" : "Start afresh");
    this.show(draft ?? file ?? EXAMPLE);
  }

  async check(): Promise<Review | undefined> {
    clearTimeout(this.timer);
    const reply = await this.tutor.atTheDesk({ review: this.file.name }, this.file.text);
    this.review = reply && "review" in reply ? reply.review : undefined;
    const { problems = [], summary = "", contents } = this.review ?? {};
    const allWell = problems.length === 0 && html("p", { "data-tone": "success" }, summary);
    fill(this.problems, allWell, ...problems.map((problem) => this.problemButton(problem)));
    // While the text cannot be read, the last picture is still a help in mending it.
    this.contents.classList.toggle("outdated", !contents);
    if (contents) this.drawContents(contents);
    return this.review;
  }

  /** The draft stays until the next key, so a click by mistake loses nothing. */
  private show({ name, text }: TextFile): void {
    this.editor.show(text);
    this.name.value = name;
    this.startAgain.hidden = text === (this.start ?? EXAMPLE).text;
    void this.check();
  }

  private changed(): void {
    draftsOver(this.tutor.notes, this.start).keep(this.file);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.check(), PAUSE_MS);
  }

  private problemButton({ severity, place, text }: Problem): HTMLElement {
    const [kind, tone] = KINDS[severity];
    const title = html("strong", {}, place ? `${kind} in line ${place[0]}: ` : `${kind}: `);
    return button({ "data-tone": tone }, () => goTo(this.editor.input, place ?? [1, 1]), title, cited(text));
  }

  private readonly drawContents = whenChanged(({ exercises, models }: Contents) => {
    const row = ([name, line, found]: Contents["exercises"][number]) =>
      html(
        "tr",
        {},
        html(
          "th",
          {},
          button({ class: "link" }, () => goTo(this.editor.input, [line, 1]), name),
        ),
        html("td", {}, found),
      );
    fill(
      this.contents,
      exercises.length > 0 && html("h3", {}, "Exercises"),
      exercises.length > 0 && html("table", {}, html("tbody", {}, ...exercises.map(row))),
      ...models.flatMap(([name, model]) => [html("h3", {}, `Model ${name}`), modelFigure(model)]),
    );
  });

  private offerStarters(): void {
    const add = async (task: string) => {
      const { name, text } = this.file;
      const reply = await this.tutor.atTheDesk({ extend: { name, task } }, text);
      if (!reply || !("text" in reply)) return;
      this.editor.show(reply.text);
      this.changed();
      goTo(this.editor.input, [reply.text.slice(0, reply.text.lastIndexOf("\nexercise ") + 1).split("\n").length, 10]);
    };
    const starters = this.review?.starters ?? [];
    offerActions(
      "What does the student give?",
      starters.map(([label, detail]) => ({ label, detail, run: () => void add(label) })),
    );
  }
}

function goTo(input: HTMLTextAreaElement, [line, column]: [number, number]): void {
  const lines = input.value.split("\n");
  const letters = Array.from(lines[line - 1] ?? "").slice(0, column - 1);
  const at = [...lines.slice(0, line - 1), letters.join("")].join("\n").length;
  input.setSelectionRange(at, at + 1);
  input.scrollTop = (input.scrollHeight * (line - 1)) / lines.length - input.clientHeight / 2;
  input.focus();
}
