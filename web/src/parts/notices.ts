// What the page has to say on its own account: about storage, a crash, or a long wait.

import { button, fill, html, iconButton, set, whenChanged } from "../dom";
import type { Trouble } from "../storage/database";
import { A_WEEK, type Notes } from "../storage/notes";

const PATIENCE_MS = 1500;

const TROUBLES = {
  refused: "This browser refuses to store your work, so it is lost when the page closes.",
  full: "This browser's storage is full, so your latest work is lost when the page closes.",
};

const PREVIEW = "This is what a new student gets. Nothing that you do here is saved.";
const NOT_PERSISTENT = "This browser may delete your saved work, as Safari does after 7 days without a visit.";

export function noticesPart(exportProgress: () => void, stop: () => void, endPreview: () => void) {
  const [preview, storage, news, wait] = [html("div"), html("div"), html("div"), html("div")];
  const element = html("div", { class: "notices", role: "alert" }, preview, storage, news, wait);
  const notice = (tone: string, text: string, action: HTMLElement) =>
    html("div", { class: "notice", "data-tone": tone }, html("p", {}, text), action);
  const dismiss = () => fill(news);
  let timer: number | undefined;
  return {
    element,
    notify: (text: string) => fill(news, notice("neutral", text, iconButton("close", "Dismiss", dismiss))),
    showPreview(isPreviewing: boolean) {
      fill(preview, isPreviewing && notice("hint", PREVIEW, button({}, endPreview, "Back to the desk")));
    },
    showTrouble: whenChanged((trouble: Trouble | undefined) => {
      fill(storage, trouble && notice("warning", TROUBLES[trouble], button({}, exportProgress, "Download my work")));
      set(document.body, { "data-trouble": trouble });
    }),
    setBusy(isBusy: boolean) {
      const offerToStop = () => fill(wait, notice("neutral", "The tutor is still working.", button({}, stop, "Stop")));
      if (isBusy) {
        timer ??= window.setTimeout(offerToStop, PATIENCE_MS);
      } else {
        clearTimeout(timer);
        timer = undefined;
        fill(wait);
      }
    },
  };
}

/** Asks the browser never to delete the saved work by itself, and says whether it has promised that. */
async function isPersistent(): Promise<boolean> {
  // A browser may ask the user, who need not answer. A page from plain HTTP cannot even ask.
  const silence = new Promise<boolean>((done) => setTimeout(done, PATIENCE_MS, false));
  const ask = async () => (await navigator.storage.persisted()) || navigator.storage.persist();
  return Promise.race([ask(), silence]).catch(() => false);
}

/** The offer of a copy, where the browser promises nothing. Once it is answered, it stays away for a week. */
export function reminderPart(notes: Notes, exportProgress: () => void) {
  const element = html("aside", { class: "reminder", "aria-label": "Keeping your work", "aria-live": "polite" });
  const dismiss = () => {
    fill(element);
    void notes.keep("reminded", "", A_WEEK);
  };
  const keepACopy = () => {
    exportProgress();
    dismiss();
  };
  const remind = async () => {
    if ((await notes.recall("reminded")) !== undefined || (await isPersistent())) return;
    const buttons = [button({}, keepACopy, "Download a copy"), iconButton("close", "Not now", dismiss)];
    fill(element, html("p", {}, NOT_PERSISTENT), ...buttons);
    // On a phone, the choice in hand may have stood just there.
    document.querySelector("main :focus")?.scrollIntoView({ block: "nearest" });
  };
  let reminding: Promise<void> | undefined;
  return { element, noticeWork: () => void (reminding ??= remind()) };
}
