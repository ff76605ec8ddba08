// The ways in which the students' copy of a file goes out, and the record of the versions that have.

import type { TextFile } from "../../generated/protocol";
import { type Action, openDialog } from "../dialogs/dialog";
import { button, html } from "../dom";
import { download, linkTo, pageWith, stem } from "../files";
import { cited } from "../parts/text";
import { FOR_GOOD, type Notes } from "../storage/notes";
import type { Tutor } from "../tutor";

/** A longer address may be cut short by a mail program or a course site. */
const SAFE_LINK_LENGTH = 8000;
const VERSIONS_KEPT = 20;

/** The teacher's own file, as it was when its copy went out. */
export interface HandedOut extends TextFile {
  time: number;
}

export async function handedOut(notes: Notes): Promise<HandedOut[]> {
  return JSON.parse((await notes.recall("handed-out")) ?? "[]") as HandedOut[];
}

export function waysOut(tutor: Tutor, file: TextFile): Action[] {
  const way = (label: string, detail: string, use: (copy: TextFile) => unknown): Action => {
    return { label, detail, run: () => void publish(tutor, file, use) };
  };
  return [
    way("Save a page for students", "this page, with the students' copy inside", async (copy) =>
      download(await pageWith(copy)),
    ),
    way("Copy a link for students", "it carries the students' copy", copyLink),
    way("Save the students' copy", "an exercise file, for the terminal or this page", ({ name, text }) =>
      download({ name: `${stem(name)}-students.ctl`, text }),
    ),
  ];
}

/** The text of the students' copy, and what to know before it goes out. */
export async function published(tutor: Tutor, file: TextFile) {
  const reply = await tutor.atTheDesk({ publish: file.name }, file.text);
  return reply && "published" in reply ? reply.published : undefined;
}

async function publish(tutor: Tutor, file: TextFile, use: (copy: TextFile) => unknown): Promise<void> {
  const { text, warnings = [] } = (await published(tutor, file)) ?? {};
  if (text === undefined) return;
  const goOn = async () => {
    await use({ name: file.name, text });
    const others = (await handedOut(tutor.notes)).filter((earlier) => earlier.text !== file.text);
    await tutor.notes.keep(
      "handed-out",
      JSON.stringify([{ ...file, time: Date.now() }, ...others].slice(0, VERSIONS_KEPT)),
      FOR_GOOD,
    );
  };
  if (warnings.length === 0) return goOn();
  const actions = html(
    "div",
    { class: "actions" },
    button({ class: "primary" }, () => dialog.close(), "Go back"),
    button({}, () => (dialog.close(), void goOn()), "Hand it out as it is"),
  );
  const dialog = openDialog(
    "asking",
    "Before it goes out",
    ...warnings.map((warning) => html("p", {}, cited(warning))),
    actions,
  );
}

async function copyLink(file: TextFile): Promise<void> {
  const link = await linkTo(file);
  const input = html("input", { readonly: "", "aria-label": "The link", value: link });
  const remarks = [
    (await copy(link)) ? "The link has been copied." : "Copy the link from here.",
    location.protocol === "file:" &&
      "It leads to this page on your disk. For others, make it from a page on a web site.",
    link.length > SAFE_LINK_LENGTH && "It is so long that it may be cut short on the way. A saved page is safer.",
  ];
  openDialog("link", "A link for students", ...remarks.map((remark) => remark && html("p", {}, remark)), input);
  input.select();
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
