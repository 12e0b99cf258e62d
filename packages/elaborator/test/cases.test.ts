/**
 * The files in cases/. A line that ends in `(* error: code *)` or `(* warning: code *)` must get
 * just that message, and no other line may get any. Without its erroneous lines, a file passes the
 * kernel, and binds each specification that stands in a comment `(* gives: … *)`.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeEnvironment } from "@knotml/elaborator";
import { diagnosticToRecord } from "@knotml/source";
import { expect, test } from "vitest";
import { elaborate } from "./support.js";

const folder = join(import.meta.dirname, "cases");
const message = /\(\* ((?:error|warning): [a-z-]+) \*\)$/;
const isError = (line: string) => message.exec(line)?.[1]!.startsWith("error");

function messagesOf(name: string, lines: string[]) {
  const { diagnostics, files } = elaborate(name, lines.join("\n"));
  const records = diagnostics.map((each) => diagnosticToRecord(each, files));
  return records.map(({ line, severity, code }) => `${line} ${severity}: ${code}`).sort();
}

function markedIn(lines: string[]) {
  const marks = lines.map((line) => message.exec(line)?.[1]);
  return marks.flatMap((mark, index) => (mark ? [`${index + 1} ${mark}`] : [])).sort();
}

test.each(readdirSync(folder))("%s", (name) => {
  const lines = readFileSync(join(folder, name), "utf8").split("\n");
  const keeping = (kept?: number) =>
    lines.map((line, index) => (isError(line) && index !== kept ? "" : line));

  for (const kept of [undefined, ...lines.keys()]) {
    if (kept !== undefined && !isError(lines[kept]!)) continue;
    expect(messagesOf(name, keeping(kept))).toEqual(markedIn(keeping(kept)));
  }

  const unit = elaborate(name, keeping().join("\n"));
  expect(unit.bindings).not.toHaveLength(0);
  expect(unit.verify()).toBeUndefined();
  const given = lines.flatMap((line) => /\(\* gives: (.*) \*\)$/.exec(line)?.[1] ?? []);
  const described = describeEnvironment(unit.exports).split("\n");
  expect(given.filter((specification) => !described.includes(specification))).toEqual([]);
});
