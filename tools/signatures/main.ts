/** Compares the signatures that a folder of SML declares with Knot's of the same names. */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Compiler, Library, memoryHost } from "@knotml/compiler";
import { parseProgram } from "@knotml/syntax";
import { inPackages, readFolder } from "../build/places.js";

const usage = `Usage: npm run compare-signatures -- FOLDER [--rename THEIRS=OURS]

Two signatures agree if each matches the other. Those that Knot does not have are only listed.

  --rename THEIRS=OURS   where a part of the names differs, as in _EXT=_2015`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rename: { type: "string", default: "=" } },
});

const library = new Library(readFileSync(inPackages("compiler/generated/library.pack"), "latin1"));

function errorsIn(text: string): string[] {
  const compiler = new Compiler(memoryHost({ "main.sml": text }), library);
  const { diagnostics } = compiler.check(["main.sml"], { smlnj: true });
  return diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
}

const [theirPart = "", ourPart = ""] = options.rename.split("=");
const nameInKnot = (name: string): string => name.replace(theirPart, ourPart);
const knotHas = (name: string): boolean => errorsIn(`signature S = ${name}`).length === 0;

/** The text of each signature's declaration. */
function declarationsIn(folder: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [path, text] of readFolder(folder, /\.(sig|sml)$/)) {
    const { program } = parseProgram({ name: path, text });
    for (const declaration of program.phrases.flatMap(({ declarations }) => declarations)) {
      if (declaration.tag !== "Signature") continue;
      const written = text.slice(declaration.span.start, declaration.span.end);
      for (const { name, signature } of declaration.bindings)
        if (signature.tag !== "Name") texts.set(name.text, written);
    }
  }
  return texts;
}

/** A declaration, after those that it mentions and Knot lacks. */
function withHelpers(name: string, texts: ReadonlyMap<string, string>, seen: Set<string>): string {
  seen.add(name);
  const text = texts.get(name) ?? "";
  const helpers = (text.match(/\w+/g) ?? []).flatMap((word) =>
    texts.has(word) && !seen.has(word) && !knotHas(word) ? [withHelpers(word, texts, seen)] : [],
  );
  return [...helpers, text].join("\n");
}

function differences(name: string, texts: ReadonlyMap<string, string>): string[] {
  const both = `signature Ours = ${nameInKnot(name)} ${withHelpers(name, texts, new Set())}\n`;
  const unreadable = errorsIn(both);
  if (unreadable.length > 0) return unreadable.map((message) => `theirs is refused: ${message}`);
  const matching = (given: string, wanted: string, label: string): string[] =>
    errorsIn(`${both} functor Match (X : ${given}) : ${wanted} = X`).map((each) => label + each);
  return [...matching("Ours", name, "Knot's lacks: "), ...matching(name, "Ours", "Knot's adds: ")];
}

const [folder] = positionals;
if (folder === undefined) {
  console.error(usage);
  process.exit(2);
}

const texts = declarationsIn(folder);
const names = [...texts.keys()].sort();
const shared = names.filter((name) => knotHas(nameInKnot(name)));
let agreeing = 0;
for (const name of shared) {
  const found = differences(name, texts);
  if (found.length === 0) agreeing++;
  else console.log([name, ...found].join("\n  "));
}
console.log(`Not in Knot: ${names.filter((name) => !shared.includes(name)).join(" ")}`);
console.log(`${agreeing} of ${shared.length} agree`);
process.exitCode = agreeing === shared.length ? 0 : 1;
