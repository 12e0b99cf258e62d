/** What the groups of a CM project pass to each other: names of modules, and who defines each. */
import type { SourceFile, Span } from "@knotml/source";
import type { ModuleSymbol } from "@knotml/syntax";
import type { Basis, Origin } from "../basis.js";
import type { Mention, ModuleSpace, Step } from "./skeleton.js";

export const moduleSpaces: readonly ModuleSpace[] = ["structures", "signatures", "functors"];

/** A space and a name. */
export type SymbolKey = `${ModuleSpace} ${string}`;

export type Symbols = Map<SymbolKey, Definition>;

export type Definition =
  | { readonly tag: "Source"; readonly source: Source; readonly span: Span }
  /** From one of Knot's libraries, or from an ML Basis file. It is elaborated already. */
  | { readonly tag: "Elaborated"; readonly origin: Origin; readonly isLibrary: boolean }
  /** Two members export the name. That is an error where it is used. */
  | { readonly tag: "Ambiguous"; readonly rivals: readonly Definition[] };

/** An SML file of a project. */
export interface Source {
  /** Counts the sources of all groups, as they are listed. */
  readonly position: number;
  /** The path of its member, which for generated code is the specification. */
  readonly path: string;
  readonly listedAt: Span;
  readonly file: SourceFile;
  readonly steps: readonly Step[];
  readonly hasSyntaxErrors: boolean;
  /** Whether `source (-)` leaves it out. */
  readonly isLocal: boolean;
  readonly group: Group;
}

/** What one description file stands for. A library is a group that `group (-)` leaves out. */
export interface Group {
  readonly path: string;
  readonly isLibrary: boolean;
  readonly sources: Source[];
  /** What its sources define. */
  readonly own: Symbols;
  /** What its other members export. */
  readonly imported: Symbols;
  readonly exported: Symbols;
}

export function keyOf(space: ModuleSpace, name: string): SymbolKey {
  return `${space} ${name}`;
}

export function keyOfSymbol({ keyword, name }: ModuleSymbol): SymbolKey {
  return keyOf(keyword === "funsig" ? "signatures" : `${keyword}s`, name.text);
}

export function splitKey(key: SymbolKey): [space: ModuleSpace, name: string] {
  return key.split(" ") as [ModuleSpace, string];
}

export function spanOf({ file }: Source, { name, start }: Mention): Span {
  return { file: file.name, start, end: start + name.length };
}

/** A group's own definitions hide those that it imports, except in the file that makes them. */
export function findSymbol(group: Group, key: SymbolKey, user?: Source): Definition | undefined {
  const own = group.own.get(key);
  return own?.tag === "Source" && own.source !== user ? own : group.imported.get(key);
}

export function symbolsOf(basis: Basis, isLibrary: boolean): Symbols {
  const symbols: Symbols = new Map();
  for (const space of moduleSpaces) {
    for (const [name, origin] of basis.own(space)) {
      symbols.set(keyOf(space, name), { tag: "Elaborated", origin, isLibrary });
    }
  }
  return symbols;
}

/** Knot's libraries may have more than a project expects of SML/NJ's, so their names give way. */
export function importSymbols({ imported }: Group, symbols: Symbols): void {
  for (const [key, definition] of symbols) {
    const earlier = imported.get(key);
    if (!earlier || isFromLibrary(earlier)) imported.set(key, definition);
    else if (
      !isFromLibrary(definition) &&
      !isSame(earlier, definition) &&
      earlier.tag !== "Ambiguous"
    ) {
      imported.set(key, { tag: "Ambiguous", rivals: [earlier, definition] });
    }
  }
}

function isFromLibrary(definition: Definition): boolean {
  return definition.tag === "Elaborated" && definition.isLibrary;
}

function isSame(left: Definition, right: Definition): boolean {
  if (left.tag !== "Elaborated" || right.tag !== "Elaborated") return left === right;
  return left.origin.unit === right.origin.unit && left.origin.index === right.origin.index;
}
