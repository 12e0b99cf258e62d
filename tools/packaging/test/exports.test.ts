/** What is public is kept for good, so nothing is public that the manuals do not show. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { inPackages, root } from "../../build/places.js";
import { published, readManifest, scope } from "../workspace.js";

const entryPoints = published.flatMap((folder) => {
  const { name, exports = {} } = readManifest(inPackages(folder));
  return Object.entries(exports).flatMap(([path, target]) => {
    const file =
      typeof target === "string" ? undefined : (target["knot-source"] ?? target["types"]);
    if (file === undefined || path === "./internal") return [];
    return [{ folder, name: name + path.slice(1), file: inPackages(folder, file) }];
  });
});

const program = ts.createProgram(
  entryPoints.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, customConditions: ["knot-source"], noLib: true, types: [] },
);

function exportsOf(file: string): string[] {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  return checker.getExportsOfModule(module).map(({ name }) => name);
}

const pages = readdirSync(join(root, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(join(root, "docs", name), "utf8"));

/** The words of a page's code spans, and of its blocks of JavaScript or TypeScript. */
function namesShown(markdown: string): string[] {
  const pieces = markdown.matchAll(/^```(\w*).*\n([^]*?)^```$|`([^`]+)`/gm);
  const code = [...pieces].map(
    ([, language = "", block, span]) => span ?? (/^[jt]s$/.test(language) ? block : ""),
  );
  return code.join(" ").match(/[\w$]+/g) ?? [];
}

/** A package's README, and the pages that name the package. */
function manualOf(folder: string): string[] {
  const readme = readFileSync(inPackages(folder, "README.md"), "utf8");
  return [readme, ...pages.filter((page) => page.includes(scope + folder))];
}

test("prose and other languages show no name", () => {
  const page = "Call parse, or `print(x)`.\n```sml\nval check\n```\n```js\nrun()\n```\n";
  expect(namesShown(page)).toEqual(["print", "x", "run"]);
});

test.for(entryPoints)("the manual shows every export of $name", ({ folder, file }) => {
  const shown = new Set(manualOf(folder).flatMap(namesShown));
  const names = exportsOf(file);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !shown.has(name))).toEqual([]);
});

test.each(published)("the README of %s imports nothing internal", (folder) => {
  const readme = readFileSync(inPackages(folder, "README.md"), "utf8");
  expect(readme).not.toMatch(/from "@knotml\/[\w-]+\/internal"/);
});
