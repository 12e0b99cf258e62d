/** IL structures, built where a module must exist at run time. */
import type { Variable } from "@knotml/core";
import type {
  Component,
  Module as ILModule,
  Signature as ILSignature,
  Term,
} from "@knotml/modules";
import type { Block, Context, Emit } from "../context.js";
import { isInstance } from "../environment/instances.js";
import {
  fieldsOf,
  functorsOf,
  type RecordTable,
  substructureLabel,
  substructuresIn,
  tablesOf,
} from "../environment/parts.js";
import { conVariable, projectCon, typeLabel } from "../types/cons.js";
import type { Module, Structure } from "../types/modules.js";
import type { Type, TypeName } from "../types/type.js";
import { accessModule, accessTerm, tableTerm } from "./terms.js";

/** The structure whose abstract types are `types` and whose other fields are `module`'s parts. */
export function emitStructure(context: Context, types: readonly Type[], module: Module): ILModule {
  const abstract = types.map((type, index): Component => ({
    tag: "Con",
    label: typeLabel(index),
    con: context.unit.cons.type(type),
  }));
  const tables = tablesOf(module).map(([table, structure]): Component => ({
    tag: "Value",
    label: table,
    term: emitTable(structure, table),
    static: table === "coercions",
  }));
  const functors = functorsOf(module).map(({ label, part }): Component => ({
    tag: "Module",
    label,
    module: accessModule(part.access),
  }));
  return { tag: "Structure", components: [...abstract, ...tables, ...functors] };
}

/** A structure that already has a record is passed on whole. */
function emitTable(structure: Structure, table: RecordTable): Term {
  const location = isInstance(structure) ? structure.delayed.location : undefined;
  if (location) return tableTerm(location, table);
  const own = fieldsOf(structure)[table].map(({ label, part }) => ({
    label,
    value: accessTerm(part.access),
  }));
  const inner = substructuresIn(structure, table).map(([name, substructure]) => ({
    label: substructureLabel(name),
    value: emitTable(substructure, table),
  }));
  return { tag: "Record", fields: [...own, ...inner] };
}

export function letModule(block: Block, body: ILModule, signature: ILSignature): ILModule {
  return { tag: "Let", bindings: block.emit(), body, signature };
}

/** A module with a transparent signature is pure, whatever its block does. */
export function purified(block: Block, module: ILModule): ILModule {
  return block.impurity ? { tag: "Purify", module } : module;
}

/** Binds an IL module to a new variable, which is named after the structure being declared. */
export function bindModule(context: Context, module: Emit<ILModule>): Variable {
  const variable = context.unit.variable(context.prefix.slice(0, -1) || "Module");
  context.block.add(() => ({ tag: "Module", variable, module: module() }));
  return variable;
}

/** Binds `names` to the abstract types of the IL structure `module`. */
export function bindAbstractTypes(
  context: Context,
  module: Variable,
  names: readonly TypeName[],
): void {
  names.forEach((name, index) => {
    const con = projectCon(conVariable(module), typeLabel(index));
    context.block.add(() => ({ tag: "Con", variable: context.unit.cons.variable(name), con }));
  });
}
