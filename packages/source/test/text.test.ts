import { decodeSource, fileSizeLimit, linesOf } from "@knotml/source";
import { describe, expect, test } from "vitest";

describe("decodeSource", () => {
  const text = 'val s = "é"';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["little-endian UTF-16", utf16],
    ["big-endian UTF-16", Buffer.from(utf16).swap16()],
  ])("reads %s", (_, bytes) =>
    expect(decodeSource("a", bytes)).toEqual({ file: { name: "a", text } }),
  );

  test("keeps every byte of what is not UTF-8", () => {
    expect(decodeSource("a", Uint8Array.of(0x22, 0xe9, 0x80, 0x22))).toEqual({
      file: { name: "a", text: '"\xe9\x80"', encoding: "latin1" },
    });
    expect(decodeSource("a", Uint8Array.of(0xef, 0xbb, 0xbf, 0xff))).toMatchObject({
      file: { text: "\xff" },
    });
  });

  test.each([
    ["binary", Buffer.from("\x7fELF\x02\x01\x01\0\0")],
    ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0)],
    ["unmarked UTF-16", utf16.subarray(2)],
    ["damaged UTF-16", utf16.subarray(0, 7)],
    ["limit of 32 MB", new Uint8Array(fileSizeLimit + 1)],
  ])("refuses by name: %s", (word, bytes) => {
    expect(decodeSource("a", bytes)).toEqual({ problem: expect.stringContaining(word) });
  });
});

test("lines end with LF, CRLF or CR, and columns count characters", () => {
  const text = "a\r\n\n😀\tb\rc";
  const lines = linesOf({ name: "a", text });
  expect([1, 2, 3, 4].map((line) => lines.textOf(line))).toEqual(["a", "", "😀\tb", "c"]);
  expect(lines.positionAt(text.indexOf("b"))).toEqual({ line: 3, column: 3 });
  expect(lines.positionAt(text.length)).toEqual({ line: 4, column: 2 });
});
