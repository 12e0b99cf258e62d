/** Damages the cases at random, and says what is wrong with the compiler's answer, if anything is. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import { Dice } from "../optimiser/types.js";
import { compilerFor, rendered, type Files } from "../support.js";

const root = join(import.meta.dirname, "../cases");

/** The files of a program. The first is its entry. */
export const corpus: readonly Files[] = casesIn(root);

function casesIn(folder: string): Files[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const read = (path: string): [string, string] => [
    relative(folder, path),
    readFileSync(path, "utf8"),
  ];
  const project = entries.find(({ name }) => /^main\.(mlb|cm)$/.test(name));
  if (project) {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.(sml|sig|fun|knot|mlb|cm|lex|grm)$/.test(name),
    );
    return [
      Object.fromEntries([project.name, ...names.sort()].map((name) => read(join(folder, name)))),
    ];
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return casesIn(path);
    return /\.(sml|knot)$/.test(entry.name) ? [Object.fromEntries([read(path)])] : [];
  });
}

export function numbersFrom(seed: number): Iterator<number> {
  return fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })[0]!;
}

/** Tokens that can stand for each other, so that a damaged program often still parses. */
const families = [
  [":", ":>", ":>>"],
  ["->", "->>"],
  ["type", "eqtype"],
  ["structure", "module", "structure rec", "module rec"],
  ["int", "string", "bool", "real", "unit", "'a", "int list"],
  ["val", "val rec"],
];

const isWord = (token: string): boolean => /^[A-Za-z']/.test(token);
const isCapital = (token: string): boolean => /^[A-Z]/.test(token);
const reserved =
  /^(and|as|case|datatype|else|end|fn|fun|functor|if|in|let|of|rec|sig|signature|struct|structure|then|type|val|where)$/;

function damageTokens(dice: Dice, text: string): string {
  const tokens = text.match(/"(?:[^"\\\n]|\\.)*"|[\w'.]+|[-!%&$#+/:<=>?@\\~`^|*]+|\s+|./gs) ?? [""];
  const solid = [...tokens.keys()].filter((index) => /\S/.test(tokens[index]!));
  const where = (test: (token: string) => boolean): number => {
    const places = solid.filter((index) => test(tokens[index]!));
    return places.length > 0 ? dice.pick(places) : tokens.length;
  };
  const kind = dice.below(10);
  if (kind < 4) {
    const isName = (token: string): boolean => isWord(token) && !reserved.test(token);
    const place = where(isName);
    tokens[place] =
      tokens[where((token) => isName(token) && isCapital(token) === isCapital(tokens[place]!))]!;
  } else if (kind < 8) {
    const family = dice.pick(families);
    const place = where((token) => family.includes(token));
    if (place < tokens.length) tokens[place] = dice.pick(family);
  } else {
    const other =
      kind === 8 ? tokens[where(() => true)]! : dice.pick(["", "(*", '"', "\0", "é", ";", "("]);
    tokens.splice(
      where(() => true),
      dice.below(2),
      other,
    );
  }
  return tokens.join("");
}

function damageLines(dice: Dice, text: string): string {
  const lines = text.split("\n");
  const [from, to] = [dice.below(lines.length), dice.below(lines.length)];
  const kind = dice.below(4);
  if (kind === 0) return lines.slice(0, from).join("\n");
  const moved = kind === 1 ? [lines[from]!] : lines.splice(from, 1);
  if (kind !== 2) lines.splice(to, 0, ...moved);
  return lines.join("\n");
}

export function damagedProgram(numbers: Iterator<number>): Files {
  const dice = new Dice(numbers);
  // A marked mistake is sometimes kept: what damage makes of it may well be a valid program.
  const clean = (text: string): string =>
    text
      .replace(/^.*\(\* rejected.*$/gm, (line) => (dice.below(24) === 0 ? line : ""))
      .replace(/\(\*[^)][^]*?\*\)/g, "");
  const files = Object.fromEntries(
    Object.entries(dice.pick(corpus)).map(([name, text]) => [name, clean(text)]),
  );
  dice.several(2, () => {
    const name = dice.pick(Object.keys(files));
    files[name] = (dice.below(4) === 0 ? damageLines : damageTokens)(dice, files[name]!);
  });
  return files;
}

/**
 * Compiles and verifies. A crash or a refusal by the kernel is thrown, and so is JavaScript that
 * does not parse.
 */
export function verdictOn(files: Files): "accepted" | "ill typed" | "ill formed" {
  const compiled = compilerFor(files).compile(Object.keys(files).slice(0, 1), {
    verify: true,
    output: { start: "caller" },
  });
  const messages = rendered(compiled);
  const garbled = /`undefined`|\[object/.exec(messages)?.[0].replaceAll("`", "");
  if (garbled && !Object.values(files).some((text) => text.includes(garbled))) {
    throw new Error(`a message is garbled:\n${messages}`);
  }
  if (compiled.javascript === undefined) {
    return compiled.diagnostics.some(({ code }) => code.startsWith("syntax"))
      ? "ill formed"
      : "ill typed";
  }
  new Function(compiled.javascript);
  return "accepted";
}
