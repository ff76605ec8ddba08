// Puts the parts of a view on the page, and looks after the focus.

import type { Block, Control, Frame, Page, View } from "../generated/protocol";
import { offerActions, showCommandLine, topDialog } from "./dialogs/dialog";
import { fill, html, set, whenChanged } from "./dom";
import { ModelPart } from "./model/model";
import { toolbarPart } from "./parts/bars";
import { fieldPart } from "./parts/field";
import { listPart } from "./parts/list";
import { menuPart, suitsAPage } from "./parts/menu";
import { blocks, keynote, messagePart } from "./parts/text";
import { TreePane } from "./tree/pane";
import type { Send, Tutor } from "./tutor";

/** Where it `isTitled`, the page's title stands over it. */
function textPart(kind: string, label: string, isTitled = false) {
  const element = html("section", { class: kind, "aria-label": label, tabindex: 0 });
  const draw = whenChanged((page: Page | null) => {
    element.hidden = !page?.blocks.length;
    fill(element, page && isTitled && html("h2", {}, page.title), page && blocks(page.blocks));
  });
  return { element, draw };
}

/** An author's text has a paragraph to a line, and an item's starts with a dash. */
function authored(text: string): Page {
  const all: Block[] = [];
  for (const line of text.split("\n").filter(Boolean)) {
    const last = all.at(-1);
    if (!line.startsWith("- ")) all.push({ paragraph: line });
    else if (last && "items" in last) last.items.push(line.slice(2));
    else all.push({ items: [line.slice(2)] });
  }
  return { title: "", blocks: all };
}

export class Screen {
  view: View | undefined;
  readonly main: HTMLElement;
  readonly tree;
  readonly model;
  readonly menu;
  readonly toolbar;
  private readonly field;
  private readonly list;
  private readonly message = messagePart();
  private readonly brief = textPart("brief", "About this");
  private readonly figure = textPart("shown card", "Figure", true);
  private readonly question = textPart("question", "Question");
  private readonly page = textPart("page", "Text");
  private readonly send: Send;

  constructor(
    private readonly tutor: Tutor,
    keyFor: (control: Control) => string | undefined,
  ) {
    const send = (this.send = tutor.send);
    this.model = new ModelPart(send, this.pickState, () =>
      this.enlarge(this.main.dataset.enlarged ? undefined : "model"),
    );
    this.tree = new TreePane(
      send,
      (look) => tutor.ask({ look }),
      (lit) => this.model.light(lit),
    );
    this.field = fieldPart(tutor);
    this.menu = menuPart(send, this.field.element, (state) => this.model.pointAt(state));
    this.list = listPart(send);
    this.toolbar = toolbarPart({ send, keyFor, showMore: this.showMore, showCommandLine: this.showCommandLine });
    const { brief, figure, question, page, tree, message, menu, list } = this;
    const stage = html(
      "div",
      { class: "stage" },
      ...[brief, figure, question, page, tree, message].map((part) => part.element),
    );
    this.main = html("main", {}, stage, html("div", { class: "side" }, menu.element, list.element));
  }

  draw({ view, pane, geometry }: Frame, isAnnounced: boolean): void {
    const before = this.view;
    const choices = view.menu.choices.filter(suitsAPage);
    this.view = view;
    if (view.scene !== before?.scene) this.enlarge(undefined);
    // A proof that is to be looked through has the stage, as one that is being built does.
    const hasLines = view.question?.blocks.some((block) => "verbatim" in block);
    const isShown = view.tree ?? view.unfolded ?? (view.model && (view.figure ?? hasLines));
    this.layOut(isShown ? "proof" : view.model ? "model" : view.list.length > 0 ? "list" : "column");
    this.brief.draw(authored(view.lead || view.brief));
    this.brief.element.classList.toggle("lead", view.lead !== "");
    this.figure.draw(view.figure);
    this.question.draw(view.question);
    this.page.draw(view.page);
    this.message.draw(view.message, view.coaching, isAnnounced);
    this.field.draw(view);
    this.menu.draw({ ...view.menu, choices });
    this.list.draw(view.list);
    this.toolbar.draw(view);
    const offered = choices.flatMap((choice) => (choice.switch ? [] : (choice.state ?? [])));
    this.model.draw(view.model, geometry, offered);
    this.tree.draw(view, pane, isAnnounced ? keynote(view.message)?.tone : undefined);
    this.tree.arrange();
    this.guideTheEye(view, before, isAnnounced);
  }

  private readonly layOut = whenChanged((layout: "proof" | "model" | "list" | "column") => {
    set(this.main, { "data-layout": layout });
    // The model has the stage while no proof needs it.
    (layout === "proof" ? this.menu : this.message).element.before(this.model.element);
    // The question changes as the answer does, and must not push away what is being clicked.
    (layout === "model" ? this.menu : this.figure).element.after(this.question.element);
  });

  /** Moves the focus, and scrolls, to what is new in a view. */
  private guideTheEye(view: View, before: View | undefined, isAnnounced: boolean): void {
    if (view.scene !== before?.scene) {
      this.main.scrollTop = 0;
      this.focusStart();
      return;
    }
    const isAskedAnew = view.menu.identity !== before.menu.identity || view.field?.identity !== before.field?.identity;
    // Whoever has gone to a pane or the toolbar with Tab stays there.
    const isElsewhere = document.querySelector(".frame:focus-visible, :is(.frame, footer) :focus-visible");
    if (document.activeElement === document.body || (isAskedAnew && !isElsewhere)) this.focusStart();
    // On a narrow screen, the brief gives way to the menu once the work has begun.
    if (isAskedAnew && view.tree) this.menu.buttons().slice(0, 2).at(-1)?.scrollIntoView({ block: "nearest" });
    if (isAnnounced && keynote(view.message)) this.message.element.scrollIntoView({ block: "nearest" });
  }

  /** What the arrow keys go through. */
  stops(): HTMLElement[] {
    const all = [this.field.input, ...this.menu.buttons(), ...this.list.buttons(), this.toolbar.more];
    return all.filter((stop) => !stop.closest("[hidden]"));
  }

  /** Puts the focus where the view says that the highlight starts. */
  focusStart(): void {
    if (!this.view || topDialog()) return;
    const { menu, page } = this.view;
    if (menu.start !== "top" && "entry" in menu.start) {
      this.list.buttons()[menu.start.entry]?.focus();
    } else {
      const start = menu.start === "top" ? this.stops()[0] : this.menu.buttons()[menu.start.choice];
      (page ? this.page.element : start)?.focus({ preventScroll: start !== this.field.input });
    }
  }

  /** Gives one pane the whole page, or none. */
  enlarge(pane: "tree" | "model" | undefined): void {
    const wasEnlarged = Boolean(this.main.dataset.enlarged);
    set(this.main, { "data-enlarged": pane && this.view?.[pane] ? pane : undefined });
    if (wasEnlarged && !pane) this.focusStart();
  }

  /** Goes round the picture, the table, and no model at all beside a proof. */
  switchModel(): void {
    const { classList, dataset } = this.main;
    const mayHide = dataset.layout === "proof" && !dataset.enlarged;
    const wasHidden = classList.contains("without-model");
    classList.toggle("without-model", mayHide && this.model.isTable);
    this.model.showTable(!this.model.isTable && !wasHidden);
  }

  /** While sequents are being written about a model, a click on a state writes its name. */
  private readonly pickState = (point: number) => {
    const { field, model } = this.view ?? {};
    const name = model?.states.find(({ at }) => at === point)?.name;
    if (name && field?.is_multiline && !model.is_about_all) this.field.insert(name);
    else this.send({ point });
  };

  readonly showCommandLine = () => showCommandLine(this.tutor);

  private readonly showMore = () => {
    const choices = this.view?.more.filter(suitsAPage) ?? [];
    offerActions(
      "More",
      choices.map(({ label, detail, command }) => ({ label, detail, run: () => this.send(command) })),
    );
  };
}
