// The terminal's table of keys, read for a browser.

import type { Binding, Intent, Key } from "../core/protocol";
import type { Block } from "../core/view";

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
  ["Drag, pinch", "Move and zoom the proof; a double click folds a line"],
];

const nameOf = (key: Key) => (typeof key === "string" ? key : "char" in key ? key.char : `ctrl-${key.ctrl}`);
const uses = (intent: Intent, control: string) =>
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
  intents(mode: string, event: KeyboardEvent): Intent[] {
    const inForce = this.bindings.filter(({ modes }) => modes.includes(mode)).flatMap(({ keys }) => keys);
    return inForce.filter(([key]) => nameOf(key) === pressed(event)).map(([, intent]) => intent);
  }

  nameFor(control: string): string | undefined {
    return this.bindings.find(({ keys }) => keys.some(([, intent]) => uses(intent, control)))?.name;
  }

  help(): Block {
    const rows = this.bindings
      .filter(({ help, modes }) => help && modes.includes("choosing"))
      .map(({ name, help }) => [name, help]);
    return { table: { headings: [], rows: [...rows, ...OWN_ROWS] } };
  }
}
