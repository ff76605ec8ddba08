// Everything that comes from a file or goes to one.

import type { TextFile } from "../../generated/protocol";
import { html } from "../dom";
import { download, linkTo, pageWith } from "../files";
import type { Tutor } from "../tutor";
import { type Action, offerActions, openDialog } from "./dialog";
import { editFile } from "./editors";

/** A longer address may be cut short by a mail program or a course site. */
const SAFE_LINK_LENGTH = 8000;

const action = (label: string, detail: string, run: () => unknown): Action => ({ label, detail, run });

export function showFiles(tutor: Tutor, pickFile: () => void): void {
  const { file } = tutor;
  offerActions("Files", [
    action("Open a file", "exercises, a lab file or a hand-in; or drop it on the page", pickFile),
    action("Type a file", "errors are shown as you go", () => editFile(tutor)),
    ...(file ? [action("Back to the course", "", () => tutor.open(null)), file.name, ...about(file, tutor)] : []),
    "All your work",
    action("Export progress", "to keep it, or to go on in another browser", () => tutor.ask("export-progress")),
    action("Import progress", "it is added to the work that is here", pickFile),
  ]);
}

function about(file: TextFile, tutor: Tutor): Action[] {
  const published = (use: (copy: TextFile) => Promise<void>) => async () => {
    const result = await tutor.ask({ publish: file.name }, file.text);
    if (result && "published" in result) await use(result.published);
  };
  const savePage = async (copy: TextFile) => download(await pageWith(copy));
  return [
    action("Hand in", "download your work on it, for the teacher", () => tutor.send({ "hand-in": "" })),
    action("Edit this file", "", () => editFile(tutor, file)),
    action("Save a page for students", "this page, with the students' copy inside", published(savePage)),
    action("Copy a link for students", "it carries the students' copy", published(copyLink)),
  ];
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
