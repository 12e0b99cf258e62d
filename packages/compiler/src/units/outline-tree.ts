/**
 * A group's outline reads every file's signatures and types, but no value of a member. The cache
 * keeps that much of each file's tree, so a file whose check is cached is not parsed at all.
 */
import type { Declaration, ModuleExpression, ParsedProgram } from "@knotml/syntax";
import type { Archive } from "../archive/format.js";
import { ArchiveReader } from "../archive/reader.js";
import { Registry } from "../archive/registry.js";
import { writeArchive } from "../archive/writer.js";

/** The file must have parsed without error. */
export function storeOutlineTree(parsed: ParsedProgram): Archive {
  const { program } = parsed;
  const phrases = program.phrases.map((phrase) => ({
    ...phrase,
    declarations: phrase.declarations.map(pruneMembers),
  }));
  const pruned: ParsedProgram = { ...parsed, program: { ...program, phrases } };
  return writeArchive([pruned], new Registry());
}

/** A tree points into no other archive, and none may point into it: it has its own registry. */
export function loadOutlineTree(archive: Archive): ParsedProgram {
  return new ArchiveReader("", "", () => archive, new Registry()).root(0) as ParsedProgram;
}

/** The members are the structures with a signature. All else is checked with the outline. */
function pruneMembers(declaration: Declaration): Declaration {
  if (declaration.tag !== "Module" && declaration.tag !== "RecursiveModules") return declaration;
  const areMembers = declaration.bindings.every(
    ({ ascription, module }) => ascription || module.tag === "Ascribe",
  );
  return areMembers && declaration.keyword !== "functor"
    ? pruneDeclaration(declaration)
    : declaration;
}

function withoutValues(declarations: readonly Declaration[]): Declaration[] {
  return declarations.filter(({ tag }) => tag !== "Val" && tag !== "Fun").map(pruneDeclaration);
}

function pruneDeclaration(declaration: Declaration): Declaration {
  switch (declaration.tag) {
    case "Local": {
      const { hidden, body } = declaration;
      return { ...declaration, hidden: withoutValues(hidden), body: withoutValues(body) };
    }
    case "Module":
    case "RecursiveModules": {
      const bindings = declaration.bindings.map((binding) => ({
        ...binding,
        module: pruneModule(binding.module),
      }));
      return { ...declaration, bindings } as Declaration;
    }
    default:
      return declaration;
  }
}

function pruneModule(module: ModuleExpression): ModuleExpression {
  if (module.tag === "Ascribe") return { ...module, module: pruneModule(module.module) };
  if (module.tag !== "Struct") return module;
  return { ...module, declarations: withoutValues(module.declarations) };
}
