// What has been typed in the file editor, kept by the contents that it was typed over.

import type { TextFile } from "../../generated/protocol";
import { earlierEntry } from "../storage/database";
import { A_MONTH, digest, FOR_GOOD, type Notes, TAB } from "../storage/notes";

/** What has been typed over a file's contents, or over nothing. Two tabs that do so at once each find their own. */
export function draftsOver(notes: Notes, file: TextFile | undefined) {
  const note = `typed-file/${file ? digest(file.text) : "new"}`;
  const keep = (draft: TextFile) => {
    void notes.keep(note, JSON.stringify(draft), FOR_GOOD);
    void notes.keep(`${note}/${TAB}`, JSON.stringify(draft), A_MONTH);
  };
  const recall = async () => {
    const kept = (await notes.recall(`${note}/${TAB}`)) ?? (await notes.recall(note));
    return kept ? (JSON.parse(kept) as TextFile) : earlierDraft(file);
  };
  return { keep, recall };
}

/** Release 1.1 kept one draft, with the text that it was typed over, and offered it for a new file too. */
function earlierDraft(file: TextFile | undefined): TextFile | undefined {
  try {
    const [over, draft] = JSON.parse(earlierEntry("typed-file") ?? "[]") as [string?, TextFile?];
    return !file || over === file.text ? draft : undefined;
  } catch {
    return undefined;
  }
}
