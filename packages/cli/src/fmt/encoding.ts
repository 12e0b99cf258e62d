import type { SourceFile } from "@knotml/source";

/**
 * The inverse of `decodeSource`: `text` in the encoding of `bytes`, from which `file` was read, and
 * with their byte-order mark. A string holds bytes, so another encoding would change the program.
 */
export function encodeLike(bytes: Uint8Array, file: SourceFile, text: string): Buffer {
  const start = Buffer.from(bytes.subarray(0, 3)).toString("hex");
  if (start.startsWith("fffe")) return Buffer.from(`\ufeff${text}`, "utf16le");
  if (start.startsWith("feff")) return Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  const mark = bytes.subarray(0, start === "efbbbf" ? 3 : 0);
  return Buffer.concat([mark, Buffer.from(text, file.encoding ?? "utf8")]);
}
