// What this tab has open, so that it is there again after a reload.

import type { TextFile, Whereabouts } from "../../generated/protocol";
import { note, recall } from "../notes";

/** A file that the user has opened, or the one that came with the link or the page, or the course. */
export type Opened = TextFile | "given" | "course";

function recalled(name: string): unknown {
  const [address, value] = JSON.parse(recall("sessionStorage", name) ?? "[]") as unknown[];
  return address === location.href ? value : undefined;
}

const keep = (name: string, value: unknown) => note("sessionStorage", name, JSON.stringify([location.href, value]));

export function recallBookmark(): { opened: Opened; whereabouts: Whereabouts } {
  const opened = recalled("opened") as Opened | undefined;
  const whereabouts = opened && (recalled("whereabouts") as Whereabouts | undefined);
  return { opened: opened ?? "given", whereabouts: whereabouts ?? "list" };
}

export function noteOpened(opened: Opened): void {
  // A file that is too large to note must not leave an earlier one in its place.
  if (!keep("opened", opened)) keep("opened", null);
}

export function noteWhereabouts(whereabouts: Whereabouts): void {
  keep("whereabouts", whereabouts);
}
