// Starts the core, joins it to the page, and carries out its effects.

import type { Block, Display, Effect } from "../generated/protocol";
import { Desk } from "./desk/desk";
import { openDialog, read } from "./dialogs/dialog";
import { editText } from "./dialogs/editors";
import { askWhose, showFiles } from "./dialogs/files";
import { set } from "./dom";
import { acceptDrops, filePicker, type Picked } from "./files";
import { Keyboard, KeyTable } from "./keyboard";
import { headerPart } from "./parts/bars";
import { noticesPart, reminderPart } from "./parts/notices";
import { loadFonts, remarks } from "./parts/text";
import { Screen } from "./screen";
import { Tutor } from "./tutor";

let keys = new KeyTable([]);
let help: Block[] = [];
/** The editor of an answer, which belongs to the scene that has opened it. */
let editor: HTMLDialogElement | undefined;

const tutor: Tutor = new Tutor({
  draw(frame, effects) {
    if (frame.view.scene !== screen.view?.scene) editor?.close();
    header.draw(frame.view.header);
    // The tree is measured as it is drawn, so it has to be on the page.
    if (!screen.main.isConnected) document.body.append(screen.main, reminder.element, screen.toolbar.element);
    screen.draw(frame, effects.includes("announce"));
    effects.forEach(perform);
  },
  notify: (text) => notices.notify(text),
  refuse: (reason) => read({ title: "This file cannot be used", blocks: [{ verbatim: reason.split("\n") }] }),
  setBusy(isBusy) {
    notices.setBusy(isBusy);
    set(document.body, { "data-busy": String(isBusy) });
  },
  showTrouble: (trouble) => notices.showTrouble(trouble),
  noticeWork: () => reminder.noticeWork(),
  showProgress: (progress) => desk.showProgress(progress),
  showPreview: (isPreviewing) => notices.showPreview(isPreviewing),
});
const exportProgress = () => void tutor.ask("export-progress");
const screen = new Screen(tutor, (control) => keys.nameFor(control));
const desk: Desk = new Desk(tutor);
const picker = filePicker((files) => void take(files));
const header = headerPart(
  tutor.notes,
  () => tutor.send("list"),
  () => showFiles(tutor, desk, () => picker.click()),
);
const notices = noticesPart(
  exportProgress,
  () => tutor.stop(),
  () => void desk.open(),
);
const reminder = reminderPart(tutor.notes, exportProgress);

/** One student's hand-ins may be the user's own. Whatever else the tutor has no use for is there to be marked. */
async function take(files: Picked[]): Promise<void> {
  if (desk.isInUse) return desk.take(files);
  const untaken = await tutor.take(files);
  const [student, ...others] = new Set(untaken.map((file) => file.student));
  const mark = () => void desk.take(files, "Mark");
  if (student !== undefined && others.length === 0) askWhose(student, () => void tutor.take(untaken, true), mark);
  else if (untaken.length > 0) mark();
}

/** A new message is in the view already, and steps that could be narrated can be replayed instead. */
function perform(effect: Effect): void {
  if (effect === "quit") notices.notify("To leave, close this page.");
  if (typeof effect === "string") return;
  if ("read" in effect) read(effect.read);
  if ("edit" in effect) editor = editText(tutor, effect.edit);
  if ("show" in effect) show(effect.show);
}

function show(display: Display): void {
  switch (display) {
    case "help":
      read({ title: "Keys and commands", blocks: help });
      break;
    case "message":
      openDialog("reading", "The last message", remarks(screen.view?.message ?? []));
      break;
    case "model":
    case "table":
      screen.model.showTable(display === "table");
      screen.enlarge("model");
      break;
    case "outline":
    case "map":
    case "tree":
      screen.tree.show(display === "tree" ? "tree" : "map");
  }
}

async function start(): Promise<void> {
  document.body.append(header.element, notices.element, picker);
  const [result] = await Promise.all([tutor.ask("manual"), loadFonts()]);
  if (!result || !("manual" in result)) return;
  keys = new KeyTable(result.manual.keys);
  help = [keys.help(), { paragraph: "After a colon you can type:" }, result.manual.commands];

  const keyboard = new Keyboard(keys, screen, tutor.send);
  addEventListener("keydown", (event) => keyboard.press(event));
  addEventListener("hashchange", () => void tutor.resume());
  addEventListener("beforeunload", (event) => {
    if (tutor.hasUnsaved) event.preventDefault();
  });
  acceptDrops((files) => void take(files));
  await tutor.resume();
  await tutor.notes.tidy().catch(() => undefined);
}

void start();
