// The teacher's desk: one file, from writing it to marking it. It keeps its contents while it is closed.

import type { Adjustment, TextFile } from "../../generated/protocol";
import type { Progress } from "../core/worker";
import { openDialog } from "../dialogs/dialog";
import { button, fill, html, set } from "../dom";
import { filePicker, type Picked } from "../files";
import { cited } from "../parts/text";
import { FOR_GOOD } from "../storage/notes";
import type { Tutor } from "../tutor";
import { Adjustments } from "./adjustments";
import { handingOut } from "./handing-out";
import { Marking } from "./marking";
import { published } from "./publishing";
import { type Brought, Tray } from "./tray";
import { Writing } from "./writing";

const STEPS = ["Write", "Hand out", "Mark"] as const;
type Step = (typeof STEPS)[number];

export class Desk {
  private dialog: HTMLDialogElement | undefined;
  private step: Step = "Write";
  /** The tutor's file when the desk was last opened. Nothing, before that. */
  private seen: string | null | undefined;
  private readonly tabs = STEPS.map((step) => button({ class: "quiet" }, () => void this.show(step), step));
  private readonly panel = html("div", { class: "panel" });
  private readonly progress = html("div", { class: "progress" });
  private readonly tray;
  private readonly adjustments;
  private readonly writing;
  private readonly marking;
  private readonly pickFiles;

  constructor(private readonly tutor: Tutor) {
    const take = (picked: Picked[]) => void this.take(picked);
    const [files, folder] = [filePicker(take), set(filePicker(take), { webkitdirectory: "" })];
    const pickFiles = (this.pickFiles = () => files.click());
    const leaveFor = (opening: Promise<boolean | undefined>) =>
      void opening.then((isOpen) => isOpen && this.dialog?.close());
    this.tray = new Tray(tutor);
    this.adjustments = new Adjustments(tutor.notes);
    this.writing = new Writing(tutor, {
      pickFile: pickFiles,
      goBack: (file) => void this.load(file),
      preview: () => leaveFor(tutor.preview(this.writing.file)),
      open: () => leaveFor(tutor.open(this.writing.file)),
    });
    this.marking = new Marking(tutor, this.tray, this.adjustments, {
      pickFiles,
      pickFolder: () => folder.click(),
      take,
      swap: (earlier, text) => void this.swap(earlier, text),
    });
  }

  /** Whether files that are dropped on the page are meant for it. */
  get isInUse(): boolean {
    return Boolean(this.dialog?.open) || this.tutor.isPreviewing;
  }

  /** It has the file that the tutor has newly opened, or else the one that it had last. */
  async open(step = this.step): Promise<void> {
    const { file, notes } = this.tutor;
    if (file && file.text !== this.seen && file.text !== this.writing.file.text) await this.load(file);
    else if (this.seen === undefined)
      await this.writing.load((JSON.parse((await notes.recall("desk")) ?? "null") as TextFile | null) ?? undefined);
    await this.appear(step);
  }

  /** Without a file, it is for a new one. */
  async edit(file: TextFile | undefined): Promise<void> {
    await this.load(file);
    await this.appear("Write");
  }

  async take(picked: Picked[], step = this.step): Promise<void> {
    if (!this.dialog?.open) await this.open(step);
    this.marking.clear();
    const [adjustments, { core }] = [[] as Adjustment[], this.tutor];
    for (const [at, each] of picked.entries()) {
      const brought = await this.tray.add(each);
      if (this.tutor.core !== core) break;
      if (!brought) continue;
      const { name, taken } = brought;
      if (picked.length > 1) this.showProgress({ doing: "Reading the files", done: at + 1, of: picked.length });
      if ("adjustments" in taken) adjustments.push(...taken.adjustments);
      if (
        "earlier" in taken &&
        (step !== "Mark" || this.writing.isExample || taken.earlier === this.writing.file.text)
      ) {
        this.tray.remove([brought]);
        await this.load({ name, text: taken.earlier });
      } else if (!("roster" in taken && step === "Hand out")) {
        step = "Mark";
      }
    }
    this.showProgress(undefined);
    await this.show(step, adjustments);
  }

  showProgress(progress: Progress | undefined): void {
    if (!progress) {
      fill(this.progress);
      return;
    }
    // The button stays, or it could not be clicked.
    if (!this.progress.firstChild)
      fill(
        this.progress,
        html("span"),
        html("progress"),
        button({}, () => this.tutor.stop(), "Stop"),
      );
    const [words, bar] = this.progress.children;
    words?.replaceChildren(`${progress.doing}: ${progress.done} of ${progress.of}`);
    if (bar) set(bar, { value: progress.done, max: progress.of, "aria-label": progress.doing });
  }

  private async load(file: TextFile | undefined): Promise<void> {
    this.adjustments.putAway();
    await this.writing.load(file);
    void this.tutor.notes.keep("desk", JSON.stringify(file ?? null), FOR_GOOD);
  }

  private async swap(earlier: Brought, text: string): Promise<void> {
    const old = this.writing.file;
    this.tray.remove([earlier]);
    await this.load({ name: earlier.name, text });
    await this.take([{ name: old.name, file: new Blob([old.text]), isInAFolder: false }]);
  }

  private async appear(step: Step): Promise<void> {
    await this.tutor.endPreview();
    this.seen = this.tutor.file?.text ?? null;
    if (step === "Write") fill(this.panel, this.writing.element);
    if (!this.dialog?.open) {
      this.dialog = openDialog("desk", "Teacher's desk", this.panel, this.progress);
      this.dialog.querySelector("h2")?.after(html("nav", { "aria-label": "Steps" }, ...this.tabs));
      this.dialog.querySelector("textarea")?.focus();
    }
    await this.show(step);
  }

  private async show(step: Step, adjustments: Adjustment[] = []): Promise<void> {
    this.step = step;
    this.tabs.forEach((tab, at) => set(tab, { "aria-pressed": String(STEPS[at] === step) }));
    const panel = await this.prepare(step, adjustments);
    if (this.step === step && panel.parentElement !== this.panel) fill(this.panel, panel);
  }

  private async prepare(step: Step, adjustments: Adjustment[]): Promise<HTMLElement> {
    if (step === "Write") return this.writing.element;
    const [contents, { file }] = [(await this.writing.check())?.contents, this.writing];
    if (!contents)
      return html(
        "p",
        { class: "problem" },
        `${file.name} has an error.`,
        button({}, () => void this.show("Write"), "Mend it"),
      );
    if (step === "Hand out") {
      await this.tray.catchUp();
      const { warnings = [] } = (await published(this.tutor, file)) ?? {};
      const said = warnings.map((warning) => html("p", { class: "problem" }, cited(warning)));
      return html(
        "div",
        { class: "mark" },
        ...said,
        handingOut(this.tutor, file, contents, this.tray.roster, this.pickFiles),
      );
    }
    this.marking.turnTo(file);
    this.adjustments.follow(file.name, contents.title);
    this.adjustments.add(adjustments);
    await this.marking.mark();
    return this.marking.element;
  }
}
