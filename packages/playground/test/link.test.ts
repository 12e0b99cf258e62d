import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { readLink, writeLink } from "@knotml/playground";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pinnedLinks } from "./pinned-links.js";

const [hello] = pinnedLinks;
const damaged = { problem: expect.stringContaining("damaged") };
const linkOf = (bytes: string | Buffer) => `#v1.${deflateSync(bytes).toString("base64url")}`;

test.each(pinnedLinks)("a stored link in $program.language opens", async (pinned) => {
  expect(await readLink(pinned.fragment)).toEqual({ program: pinned.program });
});

test("the manual's link is one of those", () => {
  const manual = readFileSync(join(import.meta.dirname, "../../../docs/playground.md"), "utf8");
  expect(manual).toContain(hello.fragment);
});

test("a link is written as the manual says", async () => {
  const fragment = (await writeLink(hello.program))!;
  expect(fragment).toMatch(/^#v1\.[\w-]+$/);
  const json = inflateSync(Buffer.from(fragment.slice(4), "base64url")).toString();
  expect(JSON.parse(json)).toEqual({ language: "knot", text: hello.program.text });
});

test("any program comes back from its link", async () => {
  const text = fc.string({ unit: "binary", size: "medium" });
  const programs = fc.record({ language: fc.constant("knot"), text, input: text });
  const comesBack = fc.asyncProperty(programs, async (program) => {
    expect(await readLink((await writeLink(program))!)).toEqual({ program });
  });
  await fc.assert(comesBack, { seed: 2005, numRuns: 50 });
});

test("a link that is cut short anywhere is damaged", async () => {
  for (let length = 1; length < hello.fragment.length; length += 1) {
    expect(await readLink(hello.fragment.slice(0, length)), `${length}`).toEqual(damaged);
  }
});

test("a changed character never gives another program", async () => {
  const { fragment } = pinnedLinks[2];
  for (let index = 8; index < fragment.length - 1; index += 1) {
    const other = fragment[index] === "A" ? "w" : "A";
    const changed = fragment.slice(0, index) + other + fragment.slice(index + 1);
    expect(await readLink(changed), `${index}`).toEqual(damaged);
  }
});

test.each([
  ["no JSON", "val x = 1"],
  ["null", "null"],
  ["no text", '{"language":"knot"}'],
  ["a number for its input", '{"language":"knot","text":"","input":1}'],
  ["bad UTF-8", Buffer.from('{"language":"knot","text":"\xff"}', "latin1")],
])("a link with %s is damaged", async (_, contents) => {
  expect(await readLink(linkOf(contents))).toEqual(damaged);
});

test("a later format is told from damage", async () => {
  expect(await readLink("#v2.abc")).toEqual({ problem: expect.stringContaining("format 2") });
});

test("a program past the size limit is neither written nor read", async () => {
  const program = { language: "knot", text: " ".repeat(4_000_000), input: "" };
  expect(await writeLink(program)).toBeUndefined();
  const reading = await readLink(linkOf(JSON.stringify(program)));
  expect(reading).toEqual({ problem: expect.stringContaining("4 MB") });
});
