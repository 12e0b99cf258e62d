import type { SourceFile } from "./source-file.js";

/** The largest source file, in bytes. */
export const fileSizeLimit = 32 * 1024 * 1024;

/** `problem` completes the sentence "cannot read FILE: …". */
export type Decoded = { readonly file: SourceFile } | { readonly problem: string };

/** In every JavaScript host, though not in the language's own library. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array | Uint16Array): string };

const marks: Readonly<Record<string, string>> = { "255,254": "utf-16le", "254,255": "utf-16be" };

/**
 * Reads bytes as their byte-order mark says, or else as UTF-8. What is not that is Latin-1, which
 * keeps every byte as it is. The mark is dropped.
 */
export function decodeSource(name: string, bytes: Uint8Array): Decoded {
  if (bytes.length > fileSizeLimit) {
    return { problem: `it is larger than the limit of ${fileSizeLimit / 2 ** 20} MB` };
  }
  const marked = marks[bytes.subarray(0, 2).join()];
  let file: SourceFile;
  try {
    file = { name, text: new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes) };
  } catch {
    if (marked) return { problem: "it is damaged UTF-16" };
    // A Latin-1 byte is its own code unit. `TextDecoder` takes that name for Windows-1252.
    const text = new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
    file = { name, text: text.replace(/^\xef\xbb\xbf/, ""), encoding: "latin1" };
  }
  if (!file.text.includes("\0")) return { file };
  return { problem: "it is a binary file, or in UTF-32 or unmarked UTF-16; save text as UTF-8" };
}
