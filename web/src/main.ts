// Starts the core, and joins it to the page.

// First, since it keeps a copy of the page while that is still blank.
import "./files/sharing";

import type { Block } from "./core/view";
import { read } from "./dialogs/dialog";
import { showFiles } from "./dialogs/files";
import { set } from "./dom";
import { perform } from "./effects";
import { acceptDrops, filePicker } from "./files/transfer";
import { loadFonts } from "./fonts";
import { Keyboard } from "./keys/keyboard";
import { KeyTable } from "./keys/table";
import { headerPart } from "./parts/header";
import { noticesPart } from "./parts/notices";
import { Screen } from "./screen";
import { Tutor } from "./tutor";

let keys = new KeyTable([]);
let help: Block[] = [];

const tutor: Tutor = new Tutor({
  draw(frame, effects) {
    header.draw(frame.view.header);
    // The tree is measured as it is drawn, so it has to be on the page.
    if (!screen.main.isConnected) document.body.append(screen.main, screen.toolbar.element);
    screen.draw(frame, effects.includes("announce"));
    for (const effect of effects) perform(effect, { screen, send: tutor.send, help, notify: notices.notify });
  },
  notify: (text) => notices.notify(text),
  refuse: (reason) => read({ title: "This file cannot be used", blocks: [{ verbatim: reason.split("\n") }] }),
  setBusy(isBusy) {
    notices.setBusy(isBusy);
    notices.drawTrouble(tutor.saved.trouble);
    set(document.body, { "data-busy": String(isBusy) });
  },
});
const screen = new Screen(tutor.send, (control) => keys.nameFor(control));
const picker = filePicker((files) => tutor.take(files));
const header = headerPart(
  () => tutor.send("list"),
  () => showFiles(tutor, () => picker.click()),
);
const notices = noticesPart(
  () => void tutor.ask("export-progress"),
  () => tutor.stop(),
);

async function start(): Promise<void> {
  document.body.append(header.element, notices.element, picker);
  const [outcome] = await Promise.all([tutor.ask("manual"), loadFonts()]);
  if (!outcome || !("manual" in outcome)) return;
  keys = new KeyTable(outcome.manual.keys);
  help = [keys.help(), { paragraph: "After a colon you can type:" }, outcome.manual.commands];

  const keyboard = new Keyboard(keys, screen, tutor.send);
  addEventListener("keydown", (event) => keyboard.press(event));
  addEventListener("hashchange", () => void tutor.resume());
  addEventListener("beforeunload", (event) => {
    if (tutor.saved.hasUnsaved) event.preventDefault();
  });
  acceptDrops((files) => tutor.take(files));
  await tutor.resume();
}

void start();
