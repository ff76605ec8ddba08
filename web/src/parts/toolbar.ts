// The bar at the bottom: what the view offers, as buttons that name their keys.

import type { Offer, Send, View } from "../core/view";
import { button, fill, html, set, whenChanged } from "../dom";
import { suitsAPage } from "./choices";
import { iconButton } from "./icons";

/** The control that goes the other way, for those that come in pairs. */
const OPPOSITES: Record<string, string> = { forwards: "backwards", cycle: "cycle-back" };

/** Of two offers for one control, the first counts. */
export const offerFor = (offers: Offer[], control: string | undefined) =>
  offers.find((offer) => offer.control === control);

interface Actions {
  send: Send;
  keyFor: (control: string) => string | undefined;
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
