// A worksheet or a page of feedback, shown as the file that it is. It runs no script, and the page's policy holds in it.

import { openDialog } from "../dialogs/dialog";
import { button, html } from "../dom";
import { download } from "../files";

export function paperFrame(title: string) {
  const element = html("iframe", { title, sandbox: "allow-same-origin allow-modals" });
  const find = (id: string) => element.contentDocument?.getElementById(id);
  let section = "";
  const goTo = (id: string) => {
    section = id;
    element.contentWindow?.scrollTo(0, find(id)?.offsetTop ?? 0);
  };
  element.addEventListener("load", () => {
    goTo(section);
    // A link would be taken for one from this page's own address.
    element.contentDocument?.addEventListener("click", (event) => {
      const link = (event.target as Element).closest("a")?.getAttribute("href");
      if (link) event.preventDefault();
      if (link?.startsWith("#")) goTo(link.slice(1));
    });
  });
  const show = (text: string) => (element.srcdoc = text);
  return { element, show, goTo };
}

export function showPaper(title: string, name: string, text: string): void {
  const frame = paperFrame(title);
  frame.show(text);
  const print = button({ class: "primary" }, () => frame.element.contentWindow?.print(), "Print");
  openDialog(
    "paper",
    title,
    frame.element,
    html(
      "div",
      { class: "actions" },
      button({}, () => download({ name, text }), "Download"),
      print,
    ),
  );
}
