/** The examples in the manuals of the calculi pass strict TypeScript, and print what they show. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { build } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { inPackages, root } from "../../build/places.js";
import { readManifest, scope } from "../workspace.js";

/** Each block of code in a page, with the `text` block that comes right after it. */
function examplesOf(page: string) {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = text.matchAll(/^```[jt]s\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm);
  return [...blocks].map(([, code = "", output], index) => ({
    name: `${page}, example ${index + 1}`,
    code,
    output,
  }));
}

function tutorial(name: string) {
  const blocks = examplesOf(name);
  return { name, code: blocks.map(({ code }) => code).join("\n"), output: blocks.at(-1)!.output! };
}

const libraries = Object.keys(readManifest(inPackages("calculi")).dependencies ?? {});
const examples = [
  ...["calculi", ...libraries.map((name) => name.slice(scope.length))].flatMap((folder) =>
    examplesOf(`packages/${folder}/README.md`),
  ),
  ...["docs/extending-core.md", "docs/writing-a-calculus.md"].map(tutorial),
].map((example, index) => ({ ...example, file: join(root, `example-${index}.mts`) }));

const options: ts.CompilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.NodeNext,
  customConditions: ["knot-source"],
  types: [],
};
const host = ts.createCompilerHost(options);
host.readFile = (path) => examples.find(({ file }) => file === path)?.code ?? ts.sys.readFile(path);
const files = examples.map(({ file }) => file);
const program = ts.createProgram(files, options, host);

async function run(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: root },
    bundle: true,
    conditions: ["knot-source"],
    write: false,
  });
  const lines: string[] = [];
  const log = (...values: unknown[]) => lines.push(format(...values));
  new Function("console", outputFiles[0]!.text)({ log });
  return lines.join("\n");
}

test.for(examples)("$name", async ({ file, code, output }) => {
  const source = program.getSourceFile(file);
  const errors = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ];
  expect(ts.formatDiagnostics(errors, host)).toBe("");
  const printed = await run(code);
  if (output !== undefined) expect(printed.trimEnd()).toBe(output.trimEnd());
});
