import type { SourceFile } from "./source-file.js";

/** The largest source file, in bytes. */
export const fileSizeLimit = 32 * 1024 * 1024;

/** `problem` completes the sentence "cannot read FILE: …". */
export type Decoded = { readonly file: SourceFile } | { readonly problem: string };

/** In every JavaScript host, though not in the language's own library. */
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/**
 * Reads bytes as UTF-8, as UTF-16, or failing those as Latin-1, which keeps every byte as it is.
 * A byte-order mark is dropped.
 */
export function decodeSource(name: string, bytes: Uint8Array): Decoded {
  if (bytes.length > fileSizeLimit) {
    return { problem: `it is larger than the limit of ${fileSizeLimit / 2 ** 20} MB` };
  }
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    return { problem: "it is in UTF-32; save it as UTF-8" };
  }
  const wide = detectUtf16(bytes);
  if (wide) {
    const text = decodeStrictly(wide === "big" ? swapPairs(bytes) : bytes, "utf-16le");
    if (text !== undefined && !text.includes("\0")) return { file: { name, text } };
    return { problem: "it is not text, or it is damaged UTF-16" };
  }
  if (looksBinary(bytes)) return { problem: "it is a binary file, not source text" };
  const text = decodeStrictly(bytes, "utf-8");
  if (text !== undefined) return { file: { name, text } };
  const body = startsWith(bytes, 0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes;
  return { file: { name, text: decodeLatin1(body), encoding: "latin1" } };
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** By its mark or, without one, by the zeros among its first characters, which are ASCII. */
function detectUtf16(bytes: Uint8Array): "little" | "big" | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "little";
  if (startsWith(bytes, 0xfe, 0xff)) return "big";
  const isText = (index: number): boolean => (bytes[index] ?? 0) >= 9;
  if (isText(0) && bytes[1] === 0 && isText(2) && bytes[3] === 0) return "little";
  if (bytes[0] === 0 && isText(1) && bytes[2] === 0 && isText(3)) return "big";
  return undefined;
}

function swapPairs(bytes: Uint8Array): Uint8Array {
  return Uint8Array.from(bytes, (byte, index) => bytes[index ^ 1] ?? byte);
}

/** Whether the start of the file has a zero byte, or many other control characters. */
function looksBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 4096);
  let controls = 0;
  for (let index = 0; index < sample.length; index++) {
    const byte = sample[index] as number;
    if (byte < 9 || (byte > 13 && byte < 32)) controls += 1;
  }
  return sample.includes(0) || controls > 2 + sample.length / 20;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** `TextDecoder` would read Windows-1252 under this name, and change some bytes. */
function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 4096) {
    text += String.fromCharCode(...bytes.subarray(start, start + 4096));
  }
  return text;
}
