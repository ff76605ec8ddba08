// Everything that comes from a file or goes to one.

import type { Desk } from "../desk/desk";
import { waysOut } from "../desk/publishing";
import type { Tutor } from "../tutor";
import { type Action, offerActions } from "./dialog";

const action = (label: string, detail: string, run: () => unknown): Action => ({ label, detail, run });

export function showFiles(tutor: Tutor, desk: Desk, pickFile: () => void): void {
  const { file } = tutor;
  const handIn = action("Hand in", "download your work on it, for the teacher", () => tutor.send({ "hand-in": "" }));
  if (tutor.isPreviewing) {
    offerActions("Files", [handIn, action("Back to the desk", "", () => desk.open())]);
    return;
  }
  offerActions("Files", [
    action("Open a file", "exercises, a lab file or a hand-in; or drop it on the page", pickFile),
    action("Type a file", "it is checked as you go", () => desk.edit(undefined)),
    ...(file
      ? [
          action("Back to the course", "", () => tutor.open(null)),
          file.name,
          handIn,
          action("Edit this file", "", () => desk.edit(file)),
        ]
      : []),
    "All your work",
    action("Export progress", "to keep it, or to go on in another browser", () => tutor.ask("export-progress")),
    action("Import progress", "it is added to the work that is here", pickFile),
    "For teachers",
    action("Teacher's desk", "write a file, hand it out, and mark it", () => desk.open()),
    ...(file ? waysOut(tutor, file) : []),
  ]);
}

/** Whose hand-in it is decides whether it joins the saved work. */
export function askWhose(student: string, load: () => void, mark: () => void): void {
  offerActions(`This is a hand-in by ${student}`, [
    action("It is mine", "add it to my work, to go on with it", load),
    action("Mark it", "at the teacher's desk, apart from my own work", mark),
  ]);
}
