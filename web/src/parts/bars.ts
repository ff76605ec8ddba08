// The bar at the top, with where one is and the way to files, and the one at the bottom, with what the view offers.

import type { Control, Header, Offer, View } from "../../generated/protocol";
import { button, fill, html, icon, iconButton, set, whenChanged } from "../dom";
import { earlierEntry } from "../storage/database";
import { FOR_GOOD, type Notes } from "../storage/notes";
import type { Send } from "../tutor";
import { suitsAPage } from "./menu";

function switchTheme(notes: Notes): void {
  const root = document.documentElement;
  const systems = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (root.dataset.theme ?? systems) === "dark" ? "light" : "dark";
  // Whoever comes back to the system's choice follows it from then on.
  set(root, { "data-theme": next !== systems && next });
  void notes.keep("theme", root.dataset.theme ?? "", FOR_GOOD);
}

export function headerPart(notes: Notes, showList: () => void, showFiles: () => void) {
  void notes.recall("theme").then((kept) => {
    const theme = kept ?? earlierEntry("theme");
    set(document.documentElement, { "data-theme": theme !== "" && theme });
  });
  const where = html("div", { class: "where" });
  const arrival = html("p", { class: "unseen", "aria-live": "polite" });
  const announce = whenChanged((text: string) => fill(arrival, text));
  const home = "List of exercises";
  const element = html(
    "header",
    {},
    button({ class: "home square", "aria-label": home, title: home }, showList, icon("turnstile")),
    where,
    arrival,
    button({ class: "quiet files", "aria-label": "Files" }, showFiles, icon("files"), html("span", {}, "Files")),
    iconButton("theme", "Light or dark", () => switchTheme(notes)),
  );
  const draw = whenChanged(({ context, title, position, trouble, announcement }: Header) => {
    announce(announcement);
    document.title = `${title} · ctl-tutor`;
    fill(
      where,
      html("div", { class: "titles" }, context && html("p", {}, context), html("h1", { title }, title)),
      trouble ? html("p", { class: "pill trouble" }, trouble) : position && html("p", { class: "pill" }, position),
    );
  });
  return { element, draw };
}

/** The control that goes the other way, for those that come in pairs. */
const OPPOSITES: Partial<Record<Control, Control>> = { forwards: "backwards", cycle: "cycle-back" };

/** Of two offers for one control, the first counts. */
export const offerFor = (offers: Offer[], control: Control | undefined) =>
  offers.find((offer) => offer.control === control);

interface Actions {
  send: Send;
  keyFor: (control: Control) => string | undefined;
  showMore: () => void;
  showCommandLine: () => void;
}

export function toolbarPart({ send, keyFor, showMore, showCommandLine }: Actions) {
  const offered = html("div", { class: "offers" });
  const tool = (word: string, key: string | undefined, action: () => void, kind = "quiet") =>
    button({ class: kind }, action, key && html("kbd", { "aria-hidden": "true" }, key), word);
  const more = tool("more…", undefined, showMore, "quiet more");
  const element = html("footer", {}, offered, more, tool("command", ":", showCommandLine, "quiet for-keys"));

  const offerButton = (offers: Offer[], { control, word, command }: Offer) => {
    const [name, back] = [word ?? "", offerFor(offers, OPPOSITES[control])];
    const kind = control === "proceed" ? "primary" : "quiet";
    if (!back)
      return set(
        tool(name, keyFor(control), () => send(command), kind),
        { "data-control": control },
      );
    return html(
      "span",
      { class: "pair" },
      iconButton("left", `Previous ${name}`, () => send(back.command)),
      name,
      iconButton("right", `Next ${name}`, () => send(command)),
    );
  };
  const drawOffers = whenChanged((offers: Offer[]) => {
    const shown = offers.filter(
      (offer) => offer.word && offerFor(offers, offer.control) === offer && suitsAPage(offer),
    );
    fill(offered, ...shown.map((offer) => offerButton(offers, offer)));
  });
  const draw = (view: View) => {
    drawOffers(view.offers);
    more.hidden = view.more.length === 0;
  };
  return { element, more, draw };
}
