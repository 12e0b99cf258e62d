/** docs/errors.md has a section for each code, whose example gives that code, and `knot explain` prints it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, diagnose, root } from "./pages.js";
import { basis, Folder } from "./support.js";

const sections = readFileSync(join(root, "docs/errors.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => ({ code: section.split("\n")[0]!, blocks: blocksOf(section) }));

/** A `console` example is run by docs.test.ts. */
const withPrograms = sections.filter(({ blocks }) => blocks[0]?.language !== "console");

test.each(withPrograms)("the example of $code", ({ code, blocks }) => {
  const entry = blocks.at(-1)!.language === "mlb" ? "example.mlb" : "example.knot";
  const files = Object.fromEntries(blocks.map(({ file, text }) => [file ?? entry, text]));
  if (entry === "example.mlb") files[entry] = `${basis} ${files[entry]}`;
  const mark = `(* ${code} *)`;
  const [file, text] = Object.entries(files).find(([, text]) => text.includes(mark))!;
  const line = text.split("\n").findIndex((each) => each.endsWith(mark)) + 1;
  expect(diagnose(entry, files)[0]).toMatchObject({ code, file, line });

  const repaired = text
    .split("\n")
    .toSpliced(line - 1, 1)
    .join("\n");
  expect(diagnose(entry, { ...files, [file]: repaired })).toEqual([]);
});

test("every code in the compiler's source has a section", () => {
  const codes = ["syntax", "elaborator", "codegen", "generators", "compiler"].flatMap((name) => {
    const folder = join(root, "packages", name, "src");
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      file.endsWith(".ts"),
    );
    const pattern = /(?:\b(?:error|warning|syntaxError|report)\(\s*|\bcode: )"([a-z-]+)"/g;
    return files.flatMap((file) =>
      [...readFileSync(join(folder, file), "utf8").matchAll(pattern)].map((match) => match[1]!),
    );
  });
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !sections.some((section) => section.code === code))).toEqual([]);
});

test("explain prints a section, lists the codes, and refuses others", async () => {
  const folder = new Folder();
  const { stdout } = await folder.knot("explain", "error[type-cycle]");
  expect(stdout).toMatch(/^type-cycle\n\nThe types of a recursive module[^]*\n {4}structure rec A/);
  expect(stdout).not.toContain("type-escape");
  expect((await folder.knot("explain")).stdout.trim().split("\n")).toEqual(
    sections.map(({ code }) => code),
  );
  expect(await folder.knot("explain", "cycle")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("try project-cycle, type-cycle"),
  });
});
