// Bytes to text and back.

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
export function toBase64(bytes: Uint8Array): string {
  const letters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function packed(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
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
