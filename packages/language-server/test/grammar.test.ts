/** The grammars of the VS Code extension, run by the editor's own tokeniser. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const extension = join(import.meta.dirname, "../../../tools/vscode");
const readJson = (path: string) => JSON.parse(readFileSync(join(extension, path), "utf8"));
const { grammars } = readJson("package.json").contributes;

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    readJson(grammars.find(({ scopeName }: any) => scopeName === scope).path),
});

/** The coloured tokens of a line, as `text/scope`. */
async function colours(scope: string, line: string) {
  const { tokens } = (await registry.loadGrammar(scope))!.tokenizeLine(line, textmate.INITIAL);
  return tokens
    .filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) =>
        `${line.slice(startIndex, endIndex)}/${scopes[1]!.split(".")[0]}`,
    );
}

test("keywords, names, constants and type variables", async () => {
  expect(
    await colours("source.sml", "fun end' (x1 : 'a) = if List.null x1 then ~1.5 else 0wxFF"),
  ).toEqual([
    "fun/storage",
    "end'/entity",
    ":/keyword",
    "'a/variable",
    "=/keyword",
    "if/keyword",
    "List/entity",
    "then/keyword",
    "~1.5/constant",
    "else/keyword",
    "0wxFF/constant",
  ]);
});

test("comments nest, and a string may hold a quote", async () => {
  const tokens = await colours("source.sml", '(* a (* b *) val *) "\\" val" end');
  expect(tokens.filter((token) => !/comment|string/.test(token))).toEqual(["end/keyword"]);
});

test("Knot's own words are keywords in .knot files only", async () => {
  expect(await colours("source.knot", "unpack p")).toEqual(["unpack/keyword"]);
  expect(await colours("source.sml", "unpack p")).toEqual([]);
});

test("a project's paths are not keywords", async () => {
  expect(await colours("source.mlb", "rec $(A)/basis/end.sml end")).toEqual([
    "rec/keyword",
    "$(A)/basis/end.sml/string",
    "end/keyword",
  ]);
});
