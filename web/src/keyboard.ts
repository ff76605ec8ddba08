// What a key press does, by the terminal's table of keys. The highlight of the terminal's menus is the focus here.

import type { Binding, Block, Control, Intent, Key, Mode, View } from "../generated/protocol";
import { read, topDialog } from "./dialogs/dialog";
import { moveFocus } from "./dom";
import { offerFor } from "./parts/bars";
import type { Screen } from "./screen";
import type { Send } from "./tutor";

/** The table's names for what `KeyboardEvent.key` gives. */
const NAMES: Record<string, string> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
  PageUp: "page-up",
  PageDown: "page-down",
  Home: "home",
  End: "end",
  Enter: "enter",
  Escape: "esc",
  Backspace: "backspace",
  Delete: "delete",
  F1: "f1",
};

/** Tab moves the focus, Space presses a button or scrolls, and the others are the browser's own. */
const LEFT_TO_THE_BROWSER = ["tab", "back-tab", " ", "ctrl-c", "ctrl-n"];

const OWN_ROWS = [
  ["↑↓", "On the command line: what you typed earlier"],
  ["Tab", "Go to the next button or pane; in the model, the arrow keys go from state to state"],
  ["Drag, Shift-arrows", "Move a state of the model; in the editor, drag with Shift"],
  ["Double click", "Fold or unfold a line of the proof"],
];

const nameOf = (key: Key) => (typeof key === "string" ? key : "char" in key ? key.char : `ctrl-${key.ctrl}`);
const uses = (intent: Intent, control: Control) =>
  typeof intent === "object" && "use" in intent && intent.use === control;
const suitsAPage = ([key, intent]: [Key, Intent]) =>
  !LEFT_TO_THE_BROWSER.includes(nameOf(key)) && !uses(intent, "quit");

function pressed({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string | undefined {
  // On many keyboards, Ctrl with Alt is how a symbol is typed.
  if (metaKey || (ctrlKey && !altKey)) return shiftKey ? undefined : `ctrl-${key}`;
  if (key.length === 1) return altKey && /\w/.test(key) ? undefined : key;
  return altKey || !NAMES[key] ? undefined : `${shiftKey && key.startsWith("Arrow") ? "shift-" : ""}${NAMES[key]}`;
}

export class KeyTable {
  private readonly bindings: Binding[];

  constructor(all: Binding[]) {
    const ours = all.map((binding) => ({ ...binding, keys: binding.keys.filter(suitsAPage) }));
    this.bindings = ours.filter(({ keys }) => keys.length > 0);
  }

  /** What a key may mean. The first that can do anything counts. */
  intents(mode: Mode, event: KeyboardEvent): Intent[] {
    const inForce = this.bindings.filter(({ modes }) => modes.includes(mode)).flatMap(({ keys }) => keys);
    return inForce.filter(([key]) => nameOf(key) === pressed(event)).map(([, intent]) => intent);
  }

  nameFor(control: Control): string | undefined {
    return this.bindings.find(({ keys }) => keys.some(([, intent]) => uses(intent, control)))?.name;
  }

  help(): Block {
    const rows = this.bindings
      .filter(({ help, modes }) => help && modes.includes("choosing"))
      .map(({ name, help }) => [name, help]);
    return { table: { headings: [], rows: [...rows, ...OWN_ROWS] } };
  }
}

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
  private perform(intent: Intent, mode: Mode, view: View): boolean {
    const { screen } = this;
    if (typeof intent === "string") return this.performPlain(intent, mode, view);
    if ("move" in intent) return this.move(intent.move, mode);
    if ("sideways" in intent) return this.sideways(intent.sideways, mode, view);
    if ("use" in intent) return this.use(intent.use, view);
    if ("tree" in intent || "show" in intent) this.send(intent);
    else if ("scroll-model" in intent) screen.model.frame.scrollBy(0, intent["scroll-model"] * 40);
    else if ("turn" in intent && (view.tree ?? view.unfolded) && !topDialog()) screen.tree.turn(intent.turn);
    else return false;
    return true;
  }

  private performPlain(intent: Intent, mode: Mode, view: View): boolean {
    const { screen } = this;
    if (intent === "choose") return this.choose(mode, view);
    if (intent === "close") return this.close();
    if (intent === "open-command-line") screen.showCommandLine();
    else if (intent === "switch-tree") screen.tree.switch();
    else if (intent === "switch-model") screen.switchModel();
    else if (intent === "whole-tree") screen.enlarge("tree");
    else if (intent === "whole-line" && view.tree) showLine(view.tree.written_out);
    else return false;
    return true;
  }

  private use(control: Control, view: View): boolean {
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

  private choose(mode: Mode, view: View): boolean {
    if (document.activeElement instanceof HTMLButtonElement) return false;
    if (mode === "reading") return this.close();
    if (!this.use("proceed", view)) this.screen.focusStart();
    return true;
  }

  private move(by: number, mode: Mode): boolean {
    if (!["choosing", "typing", "browsing", "more"].includes(mode)) return false;
    const inDialog = topDialog()?.querySelectorAll<HTMLElement>(".choice");
    const stops = inDialog ? [...inDialog] : this.screen.stops();
    if (Math.abs(by) > 1) stops.at(by < 0 ? 0 : -1)?.focus();
    else moveFocus(stops, by);
    return true;
  }

  /** Along a grid, or from chapter to chapter. */
  private sideways(by: number, mode: Mode, view: View): boolean {
    if (mode === "choosing" && view.menu.is_grid) return this.move(by, mode);
    if (mode !== "browsing") return false;
    const isStop = (each: HTMLElement) => each.matches(".heading, :focus");
    moveFocus(this.screen.stops().filter(isStop), by);
    return true;
  }
}

const showLine = (paragraph: string) => read({ title: "The selected line", blocks: [{ paragraph }] });

/** Which keys of the table are in force, if any are. */
function modeOf(view: View, event: KeyboardEvent): Mode | undefined {
  const dialog = topDialog();
  if (dialog) return (["reading", "more"] as const).find((mode) => dialog.classList.contains(mode));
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
