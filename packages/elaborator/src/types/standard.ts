/** The types that the language itself refers to. Nothing changes them, so all units share them. */
import { baseCon, baseTypes, boolCon, listCon, type BaseType, type Con } from "@knotml/core";
import { mapValues } from "../lists.js";
import type { Access, Datatype } from "./modules.js";
import {
  applyName,
  applyToNames,
  kindOfArity,
  newName,
  newTypeVariable,
  tuple,
  type Equality,
  sealedDefinitions,
  type Type,
  type TypeName,
} from "./type.js";

function builtinName(text: string, arity: number, equality: Equality, con: Con): TypeName {
  return { ...newName(text, kindOfArity(arity), equality), builtin: con };
}

/** `word8` is known to users as `Word8.word`. */
function publicName(name: string, { family }: BaseType): string {
  if (name.startsWith("js")) return `Js.${name.slice(2)}`;
  if (name === "realarray") return "RealArray.array";
  if (!family || name === family) return name;
  const structure = name === "intinf" ? "IntInf" : name.charAt(0).toUpperCase() + name.slice(1);
  return `${structure}.${family}`;
}

export const baseNames: ReadonlyMap<string, TypeName> = mapValues(baseTypes, (base, name) =>
  builtinName(publicName(name, base), base.arity, base.equality, baseCon(name)),
);

export function baseName(name: string): TypeName {
  const found = baseNames.get(name);
  if (!found) throw new Error(`no base type \`${name}\``);
  return found;
}

export function baseType(name: string, ...args: readonly Type[]): Type {
  return applyName(baseName(name), args);
}

const namedBases = mapValues(baseTypes, (base, name) => ({ ...base, name }));

/** The entry of `baseTypes` at the head of a normalised type. */
export function baseOf(type: Type): (BaseType & { readonly name: string }) | undefined {
  const builtin = type.tag === "Apply" && type.name !== statusName ? type.name.builtin : undefined;
  return builtin?.tag === "Base" ? namedBases.get(builtin.name) : undefined;
}

const boolName = builtinName("bool", 0, "always", boolCon);
const listName = builtinName("list", 1, "arguments", listCon);

/** `OS.Process.status` is an `int`, but only SML/NJ's dialect opens it. */
export const statusName = builtinName("OS.Process.status", 0, "arguments", baseCon("int"));
sealedDefinitions.set(statusName, baseType("int"));

export const builtinNames: readonly TypeName[] = [
  boolName,
  listName,
  statusName,
  ...baseNames.values(),
];

export const unitType = tuple([]);
export const boolType = applyName(boolName);
export const exnType = baseType("exn");

export function listType(element: Type): Type {
  return applyName(listName, [element]);
}

function builtinDatatype(
  name: TypeName,
  params: readonly TypeName[],
  access: Access,
  constructors: readonly [string, Type | undefined][],
): Datatype {
  const type = applyToNames(name, params);
  const view: Datatype = {
    tag: "Datatype",
    params,
    type,
    constructors: new Map(constructors),
    access,
  };
  name.declaration = { params, view };
  return view;
}

const item = newTypeVariable("'a");
const itemType = applyName(item);

export const boolDatatype = builtinDatatype(
  boolName,
  [],
  { tag: "Variable", variable: "bool#prelude" },
  [
    ["false", undefined],
    ["true", undefined],
  ],
);

export const listDatatype = builtinDatatype(
  listName,
  [item],
  { tag: "Variable", variable: "list#prelude" },
  [
    ["nil", undefined],
    ["::", tuple([itemType, listType(itemType)])],
  ],
);

export const refDatatype = builtinDatatype(baseName("ref"), [item], { tag: "Reference" }, [
  ["ref", itemType],
]);
