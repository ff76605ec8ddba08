// What the page has to say on its own account: about storage, a crash, or a long wait.

import type { SavedWork } from "../core/saved-work";
import { button, fill, html, iconButton, whenChanged } from "../dom";

const PATIENCE_MS = 1500;

const TROUBLES = {
  refused: "This browser refuses to store your work, so it is lost when the page closes.",
  full: "This browser's storage is full, so your latest work is lost when the page closes.",
};

export function noticesPart(exportProgress: () => void, stop: () => void) {
  const [storage, news, wait] = [html("div"), html("div"), html("div")];
  const element = html("div", { class: "notices", role: "alert" }, storage, news, wait);
  const notice = (tone: string, text: string, action: HTMLElement) =>
    html("div", { class: "notice", "data-tone": tone }, html("p", {}, text), action);
  const dismiss = () => fill(news);
  let timer: number | undefined;
  return {
    element,
    notify: (text: string) => fill(news, notice("neutral", text, iconButton("close", "Dismiss", dismiss))),
    drawTrouble: whenChanged((trouble: SavedWork["trouble"]) =>
      fill(storage, trouble && notice("warning", TROUBLES[trouble], button({}, exportProgress, "Download my work"))),
    ),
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
