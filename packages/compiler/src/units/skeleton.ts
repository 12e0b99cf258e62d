/**
 * A group's outline reads every file's signatures and types, but no value declaration. So a file
 * whose check is cached is parsed with those blanked out, which leaves every other span as it was.
 */
import type { SourceFile } from "@knotml/source";
import type { Declaration, ModuleExpression, Program } from "@knotml/syntax";

export type Stretch = readonly [start: number, end: number];

/** Where the value declarations of the program's structures are, in order. */
export function findValues({ phrases }: Program): Stretch[] {
  return phrases.flatMap(({ declarations }) => declarations.flatMap(valuesOf));
}

function valuesOf(declaration: Declaration): Stretch[] {
  switch (declaration.tag) {
    case "Val":
    case "Fun":
      return [[declaration.span.start, declaration.span.end]];
    case "Local":
      return [...declaration.hidden, ...declaration.body].flatMap(valuesOf);
    case "Module":
    case "RecursiveModules":
      return declaration.bindings.flatMap(({ module }) => valuesInside(module));
    default:
      return [];
  }
}

function valuesInside(module: ModuleExpression): Stretch[] {
  if (module.tag === "Ascribe") return valuesInside(module.module);
  return module.tag === "Struct" ? module.declarations.flatMap(valuesOf) : [];
}

export function blankOut(file: SourceFile, stretches: readonly Stretch[]): SourceFile {
  const pieces: string[] = [];
  let offset = 0;
  for (const [start, end] of stretches) {
    pieces.push(file.text.slice(offset, start), " ".repeat(end - start));
    offset = end;
  }
  return { ...file, text: pieces.join("") + file.text.slice(offset) };
}
