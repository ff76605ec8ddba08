// A handle between two panes. It is dragged, or moved with the arrow keys; Enter or a double click puts it back.

import { html, set } from "../dom";
import { FOR_GOOD, type Notes } from "../storage/notes";

/** In percent of the two panes' parent. */
const STEP = 4;

interface Split {
  label: string;
  /** The pane whose size is set: the one after the handle if they stand side by side, or else the one before it. */
  isSideBySide: boolean;
  /** The styles read the pane's share from the root's property `--name`. */
  name: string;
  range: [number, number];
}

export function splitter({ label, isSideBySide, name, range: [least, most] }: Split, notes: Notes) {
  const element = html("div", {
    class: `splitter ${name}`,
    role: "separator",
    tabindex: 0,
    title: `${label}: drag, or use the arrow keys. A double click puts it back.`,
    "aria-label": label,
    "aria-orientation": isSideBySide ? "vertical" : "horizontal",
    "aria-valuemin": least,
    "aria-valuemax": most,
    "aria-valuenow": least,
  });
  const [length, sign] = isSideBySide ? (["width", -1] as const) : (["height", 1] as const);
  const position = (event: PointerEvent) => (isSideBySide ? event.x : event.y);
  let wanted: number | undefined;

  /** The percent of the parent that so many pixels are. */
  const percent = (pixels: number) => {
    const parent = element.parentElement;
    if (!parent) return 0;
    const { paddingLeft, paddingRight } = getComputedStyle(parent);
    const padding = isSideBySide ? parseFloat(paddingLeft) + parseFloat(paddingRight) : 0;
    return (100 * pixels) / (parent.getBoundingClientRect()[length] - padding || 1);
  };
  const share = () => {
    const pane = isSideBySide ? element.nextElementSibling : element.previousElementSibling;
    return percent(pane?.getBoundingClientRect()[length] ?? 0);
  };
  const announce = () => void set(element, { "aria-valuenow": Math.round(share()) });
  const resize = (to: number | undefined) => {
    wanted = to && Math.min(Math.max(to, least), most);
    document.documentElement.style.setProperty(`--${name}`, wanted ? `${wanted}%` : null);
    announce();
  };
  const keep = () => void notes.keep(`splitter/${name}`, String(wanted ?? ""), FOR_GOOD);
  const settle = (to: number | undefined) => {
    resize(to);
    keep();
  };

  void notes.recall(`splitter/${name}`).then((kept) => kept && resize(Number(kept) || undefined));
  element.addEventListener("focus", announce);
  element.addEventListener("dblclick", () => settle(undefined));
  element.addEventListener("keydown", (event) => {
    const [back, on] = isSideBySide ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const sizes = { [back]: share() - sign * STEP, [on]: share() + sign * STEP, Home: least, End: most };
    if (event.key !== "Enter" && !(event.key in sizes)) return;
    settle(sizes[event.key]);
    event.preventDefault();
  });
  element.addEventListener("pointerdown", (press) => {
    if (press.button !== 0) return;
    // The focus stays in the menu, where the keys are of use.
    press.preventDefault();
    const [before, ended] = [share(), new AbortController()];
    const move = (event: PointerEvent) =>
      resize(Math.max(1, before + sign * percent(position(event) - position(press))));
    const end = () => {
      ended.abort();
      keep();
    };
    element.setPointerCapture(press.pointerId);
    element.addEventListener("pointermove", move, { signal: ended.signal });
    element.addEventListener("lostpointercapture", end, { signal: ended.signal });
  });
  return element;
}
