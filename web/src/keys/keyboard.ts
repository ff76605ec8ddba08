// What a key press does. The highlight of the terminal's menus is the focus here.

import type { Intent } from "../core/protocol";
import type { Send, View } from "../core/view";
import { read, topDialog } from "../dialogs/dialog";
import { moveFocus } from "../dom";
import { offerFor } from "../parts/toolbar";
import type { Screen } from "../screen";
import type { KeyTable } from "./table";

export class Keyboard {
  /** The start of a label that is being typed, in a grid of choices. */
  private sought = "";

  constructor(
    private readonly table: KeyTable,
    private readonly screen: Screen,
    private readonly send: Send,
  ) {}

  press(event: KeyboardEvent): void {
    const { view } = this.screen;
    if (!view || event.defaultPrevented || event.isComposing) return;
    const mode = modeOf(view, event);
    if (!mode) return;
    const isDone =
      (mode === "choosing" && this.pickByName(view, event)) ||
      this.table.intents(mode, event).some((intent) => this.perform(intent, mode, view));
    if (isDone) event.preventDefault();
  }

  /** A digit picks its choice, and in a grid of figures so does a name. */
  private pickByName({ menu }: View, { key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (key === "Shift" || ctrlKey || metaKey || altKey) return false;
    const [buttons, sought] = [this.screen.menu.buttons(), this.sought + key.toLowerCase()];
    const label = (button: HTMLElement) => button.dataset.label?.toLowerCase() ?? "";
    const inGrid = menu.is_grid && key.length === 1 ? buttons.filter((each) => each.matches(".short")) : [];
    const [first, second] = inGrid.filter((each) => label(each).startsWith(sought));
    const isWhole = first && !second && label(first) === sought;
    const wasSeeking = this.sought !== "";
    this.sought = first && !isWhole ? sought : "";
    first?.focus();
    const picked = isWhole ? first : buttons.find((each) => each.getAttribute("aria-keyshortcuts") === key);
    picked?.click();
    // A slip in a name must not set off the key that it happens to be.
    return Boolean(first ?? picked) || (wasSeeking && (key.length === 1 || key === "Escape" || key === "Backspace"));
  }

  /** Says whether the intent could do anything. */
  private perform(intent: Intent, mode: string, view: View): boolean {
    const { screen } = this;
    if (typeof intent === "string") return this.performPlain(intent, mode, view);
    if ("move" in intent) return this.move(intent.move, mode);
    if ("sideways" in intent) return this.sideways(intent.sideways, mode, view);
    if ("use" in intent) return this.use(intent.use, view);
    if ("tree" in intent || "show" in intent) this.send(intent);
    else if ("scroll-model" in intent) screen.model.frame.scrollBy(0, intent["scroll-model"] * 40);
    else if ("turn" in intent && view.tree && !topDialog()) screen.tree.turn(intent.turn);
    else return false;
    return true;
  }

  private performPlain(intent: string, mode: string, view: View): boolean {
    const { screen } = this;
    if (intent === "choose") return this.choose(mode, view);
    if (intent === "close") return this.close();
    if (intent === "open-command-line") screen.showCommandLine();
    else if (intent === "switch-tree") screen.tree.showOutline(!screen.tree.isOutline);
    else if (intent === "switch-model") screen.switchModel();
    else if (intent === "whole-tree") screen.enlarge("tree");
    else if (intent === "whole-line" && view.tree) showLine(view.tree.written_out);
    else return false;
    return true;
  }

  private use(control: string, view: View): boolean {
    const offer = offerFor(view.offers, control);
    if (offer) {
      topDialog()?.close();
      this.send(offer.command);
    }
    return Boolean(offer);
  }

  private close(): boolean {
    const dialog = topDialog();
    if (dialog) dialog.close();
    else this.screen.enlarge(undefined);
    return true;
  }

  private choose(mode: string, view: View): boolean {
    if (document.activeElement instanceof HTMLButtonElement) return false;
    if (mode === "reading") return this.close();
    if (!this.use("proceed", view)) this.screen.focusStart();
    return true;
  }

  private move(by: number, mode: string): boolean {
    if (!["choosing", "typing", "browsing", "more"].includes(mode)) return false;
    const inDialog = topDialog()?.querySelectorAll<HTMLElement>(".choice");
    const stops = inDialog ? [...inDialog] : this.screen.stops();
    if (Math.abs(by) > 1) stops.at(by < 0 ? 0 : -1)?.focus();
    else moveFocus(stops, by);
    return true;
  }

  /** Along a grid, or from chapter to chapter. */
  private sideways(by: number, mode: string, view: View): boolean {
    if (mode === "choosing" && view.menu.is_grid) return this.move(by, mode);
    if (mode !== "browsing") return false;
    const isStop = (each: HTMLElement) => each.matches(".heading, :focus");
    moveFocus(this.screen.stops().filter(isStop), by);
    return true;
  }
}

const showLine = (paragraph: string) => read({ title: "The selected line", blocks: [{ paragraph }] });

/** Which keys of the table are in force, if any are. */
function modeOf(view: View, event: KeyboardEvent): string | undefined {
  const dialog = topDialog();
  if (dialog) return ["reading", "more"].find((mode) => dialog.classList.contains(mode));
  if (event.target instanceof HTMLTextAreaElement) return isForTheText(event, event.target) ? undefined : "typing";
  if (document.querySelector("main[data-enlarged]")) return "viewing";
  return view.page ? "studying" : view.list.length > 0 ? "browsing" : "choosing";
}

/** In a field that holds text, only Escape and the arrows that would leave it are not for editing. */
function isForTheText({ key }: KeyboardEvent, { value, selectionStart }: HTMLTextAreaElement): boolean {
  if (key === "ArrowUp") return value.slice(0, selectionStart).includes("\n");
  if (key === "ArrowDown") return value.slice(selectionStart).includes("\n");
  return value !== "" && key !== "Escape" && key !== "F1";
}
