/** What is exported is kept for good, so `exports.txt` lists it, and a change to it shows. */
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { inPackages } from "../build/places.js";
import { published, readManifest } from "./workspace.js";

const entryPoints = published.flatMap((folder) => {
  const { name, exports = {} } = readManifest(inPackages(folder));
  return Object.entries(exports).flatMap(([path, { "knot-source": source }]) =>
    source ? [{ name: join(name, path), file: inPackages(folder, source) }] : [],
  );
});

test("the packages export what is listed", async () => {
  const program = ts.createProgram(
    entryPoints.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, customConditions: ["knot-source"], noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const lines = entryPoints.flatMap(({ name, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    return checker.getExportsOfModule(module).map((symbol) => `${name} ${symbol.name}\n`);
  });
  await expect(lines.sort().join("")).toMatchFileSnapshot("exports.txt");
});
