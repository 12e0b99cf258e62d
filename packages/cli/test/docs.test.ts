/**
 * Runs the examples, and the code blocks of the README and docs/.
 *
 * - `sml` is a program. A `text` block right after it is its output, or its diagnostics. A line that
 *   ends in `(* rejected *)` must be refused, and is left out otherwise.
 * - A block with `file=NAME` is written to the page's folder.
 * - `console` holds commands, each followed by what it prints.
 */
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, diagnose, root, type Block } from "./pages.js";
import { Folder, knot } from "./support.js";

const rejected = /\(\* rejected \*\)$/;

function withOnly(text: string, kept?: number) {
  const lines = text.split("\n");
  return lines.map((line, index) => (rejected.test(line) && index !== kept ? "" : line)).join("\n");
}

async function runProgram(folder: Folder, text: string, next: Block | undefined) {
  const shown = next?.language === "text" && next.adjoins && !next.file ? next.text : undefined;
  folder.write("example.knot", withOnly(text));
  if (shown && /^(error|warning)\[/.test(shown)) {
    expect((await folder.knot("check", "--verify", "example.knot")).stderr.trimEnd()).toBe(
      shown.trimEnd(),
    );
    return;
  }
  const ended = await folder.knot("run", "--verify", "example.knot");
  expect(ended, text).toEqual({ status: 0, stdout: shown ?? "", stderr: "" });
  text.split("\n").forEach((line, index) => {
    if (!rejected.test(line)) return;
    const [first] = diagnose("example.knot", { "example.knot": withOnly(text, index) });
    expect(first, line).toMatchObject({ severity: "error", line: index + 1 });
  });
}

function shell(folder: Folder, command: string) {
  const PATH = [folder.at(".bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  return new Promise<string>((resolve) => {
    const done = (_: unknown, stdout: string, stderr: string) => resolve(stdout + stderr);
    execFile("sh", ["-c", command], { cwd: folder.path, env: { PATH } }, done).stdin!.end();
  });
}

async function runSession(folder: Folder, text: string) {
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...output] = step.split("\n");
    expect((await shell(folder, command!)).trimEnd(), command).toBe(output.join("\n").trimEnd());
  }
}

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));
const read = (page: string) => readFileSync(join(root, page), "utf8");

/** The programs of docs/errors.md are mistakes, which errors.test.ts checks. */
function runnableBlocks(page: string) {
  return blocksOf(read(page)).filter(
    ({ language }) => page !== "docs/errors.md" || language === "console",
  );
}

const isRun = ({ language, file }: Block) =>
  !file && (language === "sml" || language === "console");

test.each(pages.filter((page) => runnableBlocks(page).some(isRun)))(
  "the code of %s",
  async (page) => {
    const folder = new Folder({ ".bin/.keep": "" });
    symlinkSync(knot, folder.at(".bin/knot"));
    symlinkSync(join(root, "docs"), folder.at("docs"));
    const blocks = runnableBlocks(page);
    for (const [index, { language, file, text }] of blocks.entries()) {
      if (file) folder.write(file, text);
      else if (language === "sml") await runProgram(folder, text, blocks[index + 1]);
      else if (language === "console") await runSession(folder, text);
    }
  },
);

test("every link between pages leads to a file", () => {
  const broken = pages.flatMap((page) => {
    const prose = read(page)
      .replace(/^```[^]*?^```$/gm, "")
      .replace(/`[^`\n]*`/g, "");
    const targets = [...prose.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map((match) => match[1]!);
    return targets
      .filter((target) => !existsSync(join(root, dirname(page), target)))
      .map((target) => `${page}: ${target}`);
  });
  expect(broken).toEqual([]);
});

const examples = join(root, "docs/examples");

test.each(readdirSync(examples).filter((name) => !name.endsWith(".out")))(
  "the example %s",
  async (name) => {
    const entry = join(examples, name, /\.\w+$/.test(name) ? "" : "main.mlb");
    const stdout = readFileSync(entry.replace(/\.\w+$/, ".out"), "utf8");
    const ended = await new Folder().knot(
      "run",
      "--verify",
      "--safe-recursion",
      "--no-cache",
      entry,
    );
    expect(ended).toEqual({ status: 0, stdout, stderr: "" });
  },
);
