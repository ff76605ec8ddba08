// The desk's marking: what has been brought, the choices that `grade` has, the teacher's adjustments, and the results.

import type { Adjustment, Choices, DeskCall, Marks, TextFile } from "../../generated/protocol";
import { button, type Child, fill, html, iconButton } from "../dom";
import { download, type Picked } from "../files";
import { cited } from "../parts/text";

import type { Tutor } from "../tutor";
import type { Adjustments, AdjustmentSet } from "./adjustments";
import { notices, table } from "./marks";
import { showPaper } from "./paper";
import { type HandedOut, handedOut } from "./publishing";
import { type Register, showStudent } from "./student";
import type { Brought, Tray } from "./tray";

const SWITCHES = [
  ["partial", "Partial credit"],
  ["merge", "Each exercise's best in any hand-in"],
  ["scale", "Scale to the platform's maximum"],
  ["semicolon", "Semicolons in the CSV"],
] as const;

interface Actions {
  pickFiles: () => void;
  pickFolder: () => void;
  take: (picked: Picked[]) => void;
  /** Makes an earlier version the file that counts, and the other way round. */
  swap: (earlier: Brought, text: string) => void;
}

const when = (time: number) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
const plural = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export class Marking implements Register {
  private readonly slots = html("div", { class: "slots" });
  private readonly options = html("div", { class: "options" });
  private readonly results = html("div", { class: "results" });
  readonly element = html("div", { class: "mark" }, this.slots, this.options, this.results);
  private readonly choices: Choices = { partial: false, merge: false, scale: false, semicolon: false, column: null };
  private readonly column = html("select");
  private file: TextFile = { name: "", text: "" };

  private marks: Marks | undefined;
  /** The core that has made them. */
  private core = 0;

  constructor(
    private readonly tutor: Tutor,
    private readonly tray: Tray,
    private readonly adjustments: Adjustments,
    private readonly actions: Actions,
  ) {
    const toggle = ([name, label]: (typeof SWITCHES)[number]) => {
      const input = html("input", { type: "checkbox" });
      input.addEventListener("change", () => ((this.choices[name] = input.checked), void this.mark()));
      return html("label", {}, input, label, html("code", {}, `--${name}`));
    };
    this.column.addEventListener("change", () => ((this.choices.column = this.column.value), void this.mark()));
    fill(this.options, ...SWITCHES.map(toggle), html("label", { class: "column" }, "Assignment", this.column));
  }

  turnTo(file: TextFile): void {
    this.file = file;
  }

  /** The marks in sight would be taken for those of the files that are being read. */
  clear(): void {
    fill(this.results);
  }

  readonly overview = () => this.marks?.overview ?? undefined;
  readonly adjustment = (at: number) => this.adjustments.all[at];

  readonly page = async (page: number) => {
    const reply = await this.fromTheMarks({ page });
    return reply && "text" in reply ? reply.text : "";
  };

  readonly adjust = async (at: number | undefined, adjustment: Adjustment | undefined) => {
    const changed = this.adjustments.all.toSpliced(
      at ?? this.adjustments.all.length,
      1,
      ...(adjustment ? [adjustment] : []),
    );
    const marks = await this.ask(changed);
    if (!marks?.overview) {
      await this.mark();
      return marks?.problem ?? "The marking was stopped.";
    }
    this.adjustments.keep(changed);
    await this.draw(marks);
    return undefined;
  };

  async mark(): Promise<void> {
    await this.draw(this.isDue ? await this.ask(this.adjustments.all) : undefined);
  }

  private get isDue(): boolean {
    return this.tray.all.some(({ taken }) => !("earlier" in taken));
  }

  private async fromTheMarks(call: DeskCall) {
    if (this.core !== this.tutor.core) await this.mark();
    return this.tutor.atTheDesk(call);
  }

  private async ask(adjustments: Adjustment[]): Promise<Marks | undefined> {
    const { name, text } = this.file;
    const reply =
      (await this.tray.catchUp()) &&
      (await this.tutor.atTheDesk({ mark: { name, choices: this.choices, adjustments } }, text));
    return reply && "marks" in reply ? reply.marks : undefined;
  }

  private async draw(marks: Marks | undefined): Promise<void> {
    [this.marks, this.core] = [marks, this.tutor.core];
    const { columns = [], column = null } = marks ?? {};
    fill(this.column, ...columns.map((heading) => html("option", {}, heading)));
    this.column.selectedIndex = columns.indexOf(column ?? "");
    this.column.parentElement?.toggleAttribute("hidden", columns.length === 0);
    this.drawSlots(await handedOut(this.tutor.notes));
    const offers = marks ? await this.adjustments.offered() : [];
    fill(this.results, ...offers.map((set) => this.offer(set)), ...this.drawnResults());
  }

  private offer({ name, time, all }: AdjustmentSet): HTMLElement {
    const use = () => (this.adjustments.add(all, time), void this.mark());
    const text = `Not in these marks: ${plural(all.length, "adjustment")} that you made for ${name} on ${when(time)}.`;
    return html("p", { class: "problem" }, text, button({}, use, "Use them"));
  }

  private drawnResults(): Child[] {
    const { overview, problem, culprit = null } = this.marks ?? {};
    if (problem) {
      const { student, exercise } = this.adjustments.all[culprit ?? -1] ?? {};
      const drop = () => (
        this.adjustments.keep(this.adjustments.all.filter((_, at) => at !== culprit)),
        void this.mark()
      );
      const about = student !== undefined && `The adjustment of ${exercise ?? ""} for ${student} cannot be made. `;
      return [
        html(
          "p",
          { class: "problem", role: "alert" },
          cited(`${about || ""}${problem}`),
          about && button({}, drop, "Remove it"),
        ),
      ];
    }
    if (!overview && this.isDue)
      return [
        html(
          "p",
          { class: "problem" },
          "The marking has stopped.",
          button({}, () => void this.mark(), "Mark again"),
        ),
      ];
    if (!overview)
      return [
        html(
          "p",
          { class: "nothing" },
          `Drop the platform's zip and its roster here, to mark them by ${this.file.name}. Nothing leaves this browser.`,
        ),
      ];
    const save = (call: DeskCall) => () => void this.fromTheMarks(call);
    const showOwnPage = async () => showPaper("How the class did", "index.html", await this.page(overview.own_page));
    const actions = html(
      "div",
      { class: "actions" },
      html("p", { class: "apart" }, `By ${this.file.name}. ${overview.summary}`),
      button({}, () => void showOwnPage(), "How the class did"),
      button({}, save("feedback"), "Download the feedback"),
      button({ class: "primary" }, save("upload"), "Download the upload"),
    );
    return [actions, notices(overview), table(overview, ({ key }, column) => showStudent(this, key, column))];
  }

  private drawSlots(versions: HandedOut[]): void {
    const { pickFiles, pickFolder, take, swap } = this.actions;
    const link = (label: string, action: () => void) => button({ class: "link" }, action, label);
    const item = (text: string, remove: () => void, ...more: Child[]) =>
      html(
        "li",
        {},
        html("span", {}, text, ...more),
        iconButton("close", `Remove ${text}`, () => (remove(), void this.mark())),
      );
    const slot = (title: Child, purpose: string, items: HTMLElement[], ...links: Child[]) =>
      html(
        "section",
        { class: "card" },
        html("h3", {}, title),
        items.length > 0 ? html("ul", {}, ...items) : html("p", {}, purpose),
        html("p", { class: "links" }, ...links),
      );
    const { all } = this.tray;

    const downloads = all.filter(({ taken }) => "download" in taken);
    const sum = (what: "files" | "hand_ins") =>
      downloads.reduce((count, { taken }) => count + ("download" in taken ? taken.download[what] : 0), 0);
    const found = downloads
      .slice(0, 1)
      .map(() =>
        item(`${plural(sum("hand_ins"), "hand-in")} in ${plural(sum("files"), "file")}`, () =>
          this.tray.remove(downloads),
        ),
      );

    const rosters = all.flatMap((it) =>
      "roster" in it.taken ? item(`${it.name}, ${it.taken.roster}`, () => this.tray.remove([it])) : [],
    );

    const earlier = all.flatMap((it) => ("earlier" in it.taken ? { it, text: it.taken.earlier } : []));
    const isNew = ({ name, text }: HandedOut) =>
      name === this.file.name && ![this.file, ...earlier].some((known) => known.text === text);
    const offer = ({ name, text, time }: HandedOut) => {
      return link(`Add the one that went out on ${when(time)}`, () =>
        take([{ name: `${name} of ${when(time)}`, file: new Blob([text]), isInAFolder: false }]),
      );
    };
    const version = ({ it, text }: (typeof earlier)[number]) =>
      item(
        it.name,
        () => this.tray.remove([it]),
        link("Download", () => download({ name: it.name, text })),
        link("It is the newest", () => swap(it, text)),
      );

    const adjustments = this.adjustments.all;
    const saveAdjustments = () => void this.tutor.atTheDesk({ adjustments });

    const made = adjustments
      .slice(0, 1)
      .map(() =>
        item(`${plural(adjustments.length, "adjustment")}, kept in this browser`, () => this.adjustments.putAway()),
      );
    fill(
      this.slots,
      slot(
        "Hand-ins",
        "The platform's zip, a folder or single files.",
        found,
        link("Add files", pickFiles),
        link("Add a folder", pickFolder),
      ),
      slot(
        "Roster",
        "A Canvas gradebook export, a Moodle worksheet or a list.",
        rosters,
        link("Add a roster", pickFiles),
      ),
      slot(
        html("span", {}, "Earlier versions ", html("code", {}, "--earlier")),
        "If you corrected the file after it went out.",
        earlier.map(version),
        link("Add a version", pickFiles),
        ...versions.filter(isNew).map(offer),
      ),
      slot(
        "Adjustments",
        "Your own marks. Click one in the table.",
        made,
        link("Add a CSV", pickFiles),
        made.length > 0 && link("Download the adjustments", saveAdjustments),
      ),
    );
  }
}
