// The pane of a proof or an unfolding. It tells the core how much room there is, and draws what the core has fitted in.

import type { Aim, Choice, Look, Pane, Style, View } from "../../generated/protocol";
import { button, fill, html, set, whenChanged } from "../dom";
import type { Lit } from "../model/model";
import type { Send } from "../tutor";
import { DerivationPart } from "./derivation";
import { MapPart } from "./map";

/** Ems of the pane that hold no text, across and down. */
const [SIDES, EDGES] = [2.2, 0.6];
/** A tree in one piece is enlarged to fill the pane, up to this. */
const MOST_ENLARGED = 1.6;
/** So many more ems of height show another step. */
const WORTH_A_LOOK = 4;

export class TreePane {
  readonly element: HTMLElement;
  private readonly heading = html("div", { class: "heading" });
  private readonly frame = html("div", { class: "frame", role: "tree", tabindex: 0 });
  private readonly news = html("p", { class: "news", "aria-hidden": "true" });
  private readonly spoken = html("p", { class: "unseen", "aria-live": "polite" });
  private readonly styles = { map: this.styleButton("map", "Map"), tree: this.styleButton("tree", "Textbook tree") };
  private readonly choices = html("div", { class: "styles" });
  private readonly map: MapPart;
  private trees: DerivationPart[] = [];
  private pane: Pane | null = null;
  /** The room when the core was last told of it, and the ems of its height that were held back. */
  private told: { width: number; height: number; slack: number } | undefined;
  private flag: string | undefined;
  /** The requests that only look, and have not been answered. */
  private looks = 0;

  /** `light` hears what the pointer is over. */
  constructor(
    private readonly send: Send,
    private readonly ask: (look: Look) => Promise<unknown>,
    private readonly light: (lit: Lit) => void,
  ) {
    this.map = new MapPart({ aim: this.aim, light });
    const switcher = html(
      "div",
      { class: "styles", role: "group", "aria-label": "View" },
      ...Object.values(this.styles),
    );
    const top = html("div", { class: "top" }, this.heading, switcher, this.choices);
    this.element = html("section", { class: "tree card" }, top, this.frame, this.spoken);
    new ResizeObserver(() => this.arrange()).observe(this.frame);
    this.frame.addEventListener("dblclick", ({ target }) => {
      if (target instanceof Element && target.closest("[aria-selected=true]")) send({ tree: "fold" });
    });
    this.frame.addEventListener("keydown", (event) => {
      if ((event.key !== "ArrowUp" && event.key !== "ArrowDown") || !this.pane?.style) return;
      event.preventDefault();
      // A textbook tree grows upwards.
      send({ tree: { move: (event.key === "ArrowDown") === Boolean(this.pane.map) ? 1 : -1 } });
    });
  }

  show(style: Style): void {
    this.look({ style });
  }

  switch(): void {
    this.show(this.pane?.style === "map" ? "tree" : "map");
  }

  /** Goes on by this many windows. */
  turn(by: number): void {
    if (this.pane?.map) this.look({ turn: by });
    else this.frame.scrollBy(0, by * 0.8 * this.frame.clientHeight);
  }

  /**
   * It is to be followed by `arrange`, once the rest of the page has been drawn. `pane` is `null` until the core knows
   * the room. `flag` is the tone of what the tutor has just said.
   */
  draw({ tree, unfolded }: View, pane: Pane | null, flag: string | undefined): void {
    const title = tree?.title ?? unfolded?.title;
    this.element.hidden = !title;
    this.element.classList.toggle("finished", Boolean(tree?.is_finished));
    this.pane = pane;
    if (this.looks === 0 || flag) this.flag = flag;

    // What one position has needed is not held against all the later ones.
    if (this.looks === 0 && (this.told?.slack ?? 0) > 2) this.told = undefined;
    this.looks = Math.max(0, this.looks - 1);
    if (!pane) [this.told, this.trees] = [undefined, []];
    const hasTag = pane?.map?.rows.some(({ role }) => role === "tagged");
    const legend = hasTag && html("p", { class: "in-tag" }, "in the selected goal's tag");
    fill(
      this.heading,
      html("h2", {}, title),
      html("p", {}, (tree?.progress ?? unfolded?.notes ?? []).join(" · ")),
      legend,
    );
    this.drawChoices(unfolded?.choices ?? []);
    for (const [style, each] of Object.entries(this.styles)) {
      set(each, { "aria-pressed": String(style === pane?.style), hidden: !tree && "" });
    }
    if (this.spoken.textContent !== (pane?.news ?? "")) fill(this.spoken, pane?.news);
    fill(this.news, pane?.news);

    const make = () => new DerivationPart((line) => this.aim({ line }), this.light);
    this.trees = (pane?.trees ?? []).map((each, index) => (this.trees[index] ?? make()).draw(each, this.flag));
    const map = pane?.map && this.map.draw(pane.map, this.flag).element;
    const wanted = [pane?.news && this.news, map, ...this.trees.map(({ element }) => element)].filter(Boolean);
    // Putting an element in again would end its animation.
    if (wanted.length !== this.frame.children.length || wanted.some((each, at) => each !== this.frame.children[at])) {
      fill(this.frame, ...wanted);
    }
    const levels = this.isWhole ? Math.max(...(pane?.trees[0]?.lines ?? []).map(({ level }) => level + 1)) : 99;
    this.element.style.setProperty("--levels", String(Math.ceil(1.25 * (pane ? levels : 1))));
    const kind = pane?.map ? "map" : this.isWhole ? "whole" : "parts";
    set(this.frame, { "aria-label": title, "aria-activedescendant": this.selected()?.id, "data-shows": kind });
  }

  arrange(): void {
    const { frame } = this;
    if (frame.offsetWidth === 0) return;
    const em = parseFloat(getComputedStyle(frame).fontSize);
    // Where the pane grows with the proof, the style sheet says how high it may get.
    const most = this.pane?.map ? 0 : parseFloat(getComputedStyle(frame).getPropertyValue("--most-height")) || 0;
    const width = Math.floor(frame.offsetWidth / em - SIDES);
    const height = Math.floor(4 * (Math.max(frame.offsetHeight, most) / em - EDGES)) / 4;

    for (const tree of this.trees) {
      const size = tree.arrange();
      const spare = Math.min(width / size.width, (frame.offsetHeight / em - 2 * EDGES) / size.height);
      tree.enlarge(this.isWhole ? Math.max(1, Math.min(spare, MOST_ENLARGED)) : 1);
    }
    this.tell(width, height, (frame.scrollHeight - Math.max(frame.clientHeight, most)) / em);
    this.followSelection();
  }

  /** Each message changes the pane's height. That is worth a request only if it would change what is shown. */
  private tell(width: number, height: number, excess: number): void {
    const { told, frame } = this;
    const gain = height - (told?.height ?? 0);
    let slack = Math.min(told?.slack ?? 0, 1.5);
    if (told?.width === width && gain < (frame.querySelector(".folded") ? 0.5 : WORTH_A_LOOK)) {
      if (excess < 0.1 || this.looks > 0) return;
      if (gain >= 0) {
        // The core only estimates the page's fonts. Where it has fitted in too much, it is told of less room.
        slack = Math.min(told.slack + excess + 0.3, height / 3);
        if (!(this.pane?.map ?? this.isWhole) || slack <= told.slack) return;
      }
    }
    this.told = { width, height, slack };
    this.look({ room: [width, height - slack] });
  }

  private readonly drawChoices = whenChanged((choices: Choice[]) => {
    const made = choices.map(({ label, command }) => button({ class: "quiet" }, () => this.send(command), label));
    fill(this.choices, ...made);
  });

  private get isWhole(): boolean {
    return !this.pane?.map && this.pane?.trees.length === 1 && !this.pane.trees[0]?.heading;
  }

  private selected(): Element | null {
    return this.frame.querySelector("[role=treeitem][aria-selected=true]");
  }

  /** Scrolls the pane, and not the page. */
  private followSelection(): void {
    const [line, frame] = [this.selected()?.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    if (!line || this.isWhole || this.pane?.map) return;
    const around = 2 * line.height;
    if (line.top - around < frame.top || line.bottom + around > frame.bottom) {
      this.frame.scrollTop += line.top - frame.top - frame.height / 2;
    }
  }

  private readonly aim = (aim: Aim) => {
    if ("line" in aim) this.send({ tree: { select: aim.line } });
    else if ("state" in aim) this.send({ point: aim.state });
    else this.look({ reveal: aim.visit });
  };

  private look(look: Look): void {
    this.looks++;
    void this.ask(look);
  }

  private styleButton(style: Style, label: string): HTMLButtonElement {
    return button({ class: "quiet" }, () => this.show(style), label);
  }
}
