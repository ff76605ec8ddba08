// Files in and out: from the user's disk and to it, and inside a link or a copy of the page. Those two carry a file as
// `name=…&file=…`, in letters that mean nothing to HTML.

import type { TextFile } from "../generated/protocol";
import { html } from "./dom";

export interface FileBytes {
  name: string;
  bytes: Uint8Array;
}

/** A file that the user has picked or dropped. In a folder, its name is its path from there. */
export interface Picked {
  name: string;
  file: Blob;
  isInAFolder: boolean;
}

export const stem = (name: string) => name.replace(/\.\w*$/, "");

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
  return { name: `${stem(file.name)}.html`, text: `<!doctype html>\n${copy.outerHTML}\n` };
}

/** What the link carries, or else the page. It is empty if neither has a file. */
export function givenFields(): URLSearchParams {
  const carriers = [location.hash.slice(1), blank.querySelector("#file")?.textContent ?? ""];
  const fields = carriers.map((text) => new URLSearchParams(text)).find((each) => each.has("name") || each.has("file"));
  return fields ?? new URLSearchParams();
}

/** It throws if the file is damaged. */
export async function unwrapped(fields: URLSearchParams): Promise<FileBytes | undefined> {
  if (fields.size === 0) return undefined;
  return { name: fields.get("name") ?? "exercises.ctl", bytes: await unpacked(fromBase64(fields.get("file") ?? "")) };
}

/** Long enough for a browser that first asks where to save. */
const DOWNLOAD_MS = 60_000;

export function download({ name, text }: { name: string; text: BlobPart }): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** An unseen input, whose `click()` lets the user pick files. */
export function filePicker(take: (picked: Picked[]) => void): HTMLInputElement {
  const input = html("input", { type: "file", multiple: "", hidden: "" });
  input.addEventListener("change", () => {
    take([...(input.files ?? [])].map((file) => picked(file, file.webkitRelativePath)));
    // Or picking the same file again, once it is mended, would be no change.
    input.value = "";
  });
  return input;
}

export function acceptDrops(take: (picked: Picked[]) => void): void {
  const watch = (type: "dragover" | "dragleave" | "drop") => {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void dropped(event.dataTransfer).then(take);
    });
  };
  (["dragover", "dragleave", "drop"] as const).forEach(watch);
}

/** `path` begins with the folder that was picked, and is empty if none was. */
function picked(file: File, path: string): Picked {
  return { name: path.replace(/^\/?[^/]*\//, "") || file.name, file, isInAFolder: path !== "" };
}

async function dropped({ items }: DataTransfer): Promise<Picked[]> {
  const all = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesIn(entry) : file ? [picked(file, "")] : [];
  });
  return (await Promise.all(all)).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile)
    return [picked(await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)), entry.fullPath)];
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as Picked[]];
  // A folder is listed a part at a time.
  const next = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
  for (let part = await next(); part.length > 0; part = await next())
    found.push(...(await Promise.all(part.map(filesIn))).flat());
  return found;
}

/** One byte more than the core reads, so that it is the core that refuses a file for its size. */
export const MOST_BYTES = (128 << 20) + 1;

export const utf8 = (text: string) => new TextEncoder().encode(text);

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/** In the alphabet that is safe in an address. */
function toBase64(bytes: Uint8Array): string {
  const letters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function packed(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  return through(new CompressionStream("gzip"), bytes);
}

export function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  return through(new DecompressionStream("gzip"), bytes);
}

/** It stops after `MOST_BYTES`, since a short link could unpack to more than memory holds. */
async function through(filter: CompressionStream, bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const writer = filter.writable.getWriter();
  // The reader meets the same errors.
  Promise.all([writer.write(bytes), writer.close()]).catch(() => undefined);
  const [reader, chunks] = [filter.readable.getReader(), [] as Uint8Array[]];
  let length = 0;
  for (let next = await reader.read(); !next.done && length < MOST_BYTES; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
  }
  const whole = new Uint8Array(length);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
