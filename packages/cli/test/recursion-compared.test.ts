/** Runs the three programs behind each row of docs/recursion-compared.md. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { findCalculus } from "@knotml/calculi";
import { Session, type Calculus } from "@knotml/source";
import { expect, test } from "vitest";
import { Folder } from "./support.js";

const programs = join(import.meta.dirname, "recursion-compared");
const page = readFileSync(join(import.meta.dirname, "../../../docs/recursion-compared.md"), "utf8");

const rows = [...page.matchAll(/^\| \[.*\]\((.*)\) *\|(.*)\|$/gm)].map(([, link, cells]) => ({
  name: basename(link!),
  cells: cells!.split("|").map((cell) => cell.trim()),
}));

async function runKnot(name: string) {
  const file = join(programs, name, "program.knot");
  const { status, stdout, stderr } = await new Folder().knot("run", "--verify", "--no-cache", file);
  const rejection = /^error\[(.*?)\]/m.exec(stderr);
  if (rejection) return `rejected: \`${rejection[1]}\``;
  const warning = /^warning\[/m.test(stderr) ? "warns, then " : "";
  if (status === 0) return `${warning}gives \`${stdout}\``;
  return `${warning}fails: \`${/uncaught exception (\w+)/.exec(stderr)?.[1] ?? stderr}\``;
}

function runCalculus(name: string, calculus: Calculus) {
  const text = readFileSync(join(programs, name, `program.${calculus.name}`), "utf8");
  const reports = [...new Session(calculus).run(text)];
  const failed = reports.find((report) => report.diagnostic !== undefined);
  if (failed === undefined) return `gives \`${reports.at(-1)?.value}\``;
  return `${failed.type === undefined ? "rejected" : "fails"}: \`${failed.diagnostic?.code}\``;
}

test("the table has one row for each program", () => {
  expect(rows.map(({ name }) => name).sort()).toEqual(readdirSync(programs).sort());
});

test.each(rows)("$name", async ({ name, cells }) => {
  const calculi = ["generativity", "firstclass"].map((each) =>
    runCalculus(name, findCalculus(each)!),
  );
  expect([await runKnot(name), ...calculi]).toEqual(cells);
});
