// An exercise file inside a link, or inside a copy of the page. Both carry it as `name=…&file=…`, in letters that
// mean nothing to HTML.

import type { TextFile } from "../core/protocol";
import { fromBase64, packed, toBase64, unpacked, utf8 } from "./bytes";

export interface FileBytes {
  name: string;
  bytes: Uint8Array;
}

/** The page as it was before anything was drawn in it. */
const blank = document.documentElement.cloneNode(true) as HTMLElement;

async function wrapped({ name, text }: TextFile): Promise<string> {
  return new URLSearchParams({ name, file: toBase64(await packed(utf8(text))) }).toString();
}

export async function linkTo(file: TextFile): Promise<string> {
  const address = new URL(location.href);
  address.hash = await wrapped(file);
  return address.href;
}

export async function pageWith(file: TextFile): Promise<TextFile> {
  const copy = blank.cloneNode(true) as HTMLElement;
  copy.querySelector("#file")?.replaceChildren(await wrapped(file));
  return { name: `${file.name.replace(/\.\w*$/, "")}.html`, text: `<!doctype html>\n${copy.outerHTML}\n` };
}

/** The file that came with the link, or else with the page. It throws if that is damaged. */
export async function givenFile(): Promise<FileBytes | undefined> {
  const carriers = [location.hash.slice(1), blank.querySelector("#file")?.textContent ?? ""];
  const fields = carriers.map((text) => new URLSearchParams(text)).find((each) => each.has("name") || each.has("file"));
  if (!fields) return undefined;
  return { name: fields.get("name") ?? "exercises.ctl", bytes: await unpacked(fromBase64(fields.get("file") ?? "")) };
}
