// The bar at the top: where one is, and the way to the list and to files.

import type { Header } from "../core/view";
import { button, fill, html, set, whenChanged } from "../dom";
import { note, recall } from "../notes";
import { icon, iconButton } from "./icons";

function switchTheme(): void {
  const root = document.documentElement;
  const systems = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (root.dataset.theme ?? systems) === "dark" ? "light" : "dark";
  // Whoever comes back to the system's choice follows it from then on.
  set(root, { "data-theme": next !== systems && next });
  note("localStorage", "theme", root.dataset.theme ?? "");
}

export function headerPart(showList: () => void, showFiles: () => void) {
  const theme = recall("localStorage", "theme");
  set(document.documentElement, { "data-theme": theme !== "" && theme });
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
    iconButton("theme", "Light or dark", switchTheme),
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
