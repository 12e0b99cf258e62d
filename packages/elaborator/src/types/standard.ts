/** The types that the language itself refers to. Nothing changes them, so all units share them. */
import {
  baseCon,
  baseTypes,
  boolCon,
  listCon,
  type BaseType,
  type Con,
  type Family,
} from "@knotml/core";
import { mapValues } from "../lists.js";
import type { Access, Datatype } from "./modules.js";
import {
  applyName,
  applyToNames,
  kindOfArity,
  newName,
  newTypeVariable,
  sealedDefinitions,
  tuple,
  type Equality,
  type Type,
  type TypeName,
} from "./type.js";

function builtinName(text: string, arity: number, equality: Equality, con: Con): TypeName {
  return { ...newName(text, kindOfArity(arity), equality), builtin: con };
}

/** `word8` is known to users as `Word8.word`. */
function publicName(name: string, { family }: BaseType): string {
  if (name.startsWith("js")) return `Js.${name.slice(2)}`;
  if (name === "bytearray") return "Word8Array.array";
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

/** How a type is represented: as the base type `name`, perhaps with only some of its values. */
export interface Representation extends BaseType {
  readonly name: string;
  readonly isRestricted?: true;
}

const restrictions = new Map<TypeName, Representation>();

/** A type that the IL knows as a base type. Only the library's own files can open it. */
function restrictedName(
  text: string,
  name: "int" | "word" | "string",
  family: Family | undefined,
  bits?: number,
): TypeName {
  const restricted = builtinName(text, 0, "always", baseCon(name));
  sealedDefinitions.set(restricted, baseType(name));
  restrictions.set(restricted, {
    arity: 0,
    equality: "always",
    name,
    family,
    bits,
    isRestricted: true,
  });
  return restricted;
}

/** SML/NJ's dialect opens this one too. */
export const statusName = restrictedName("OS.Process.status", "int", undefined, 32);
export const wideCharName = restrictedName("WideChar.char", "int", "char", 32);
export const byteVectorName = restrictedName("Word8Vector.vector", "string", undefined);

const otherWidths = Array.from({ length: 31 }, (_, index) => index + 1).filter(
  (bits) => !baseTypes.has(`int${bits}`),
);

/** By their names in the structure `Primitive`. */
export const restrictedNames: ReadonlyMap<string, TypeName> = new Map([
  ["status", statusName],
  ["bytevector", byteVectorName],
  ["widechar", wideCharName],
  ...otherWidths.flatMap((bits): [string, TypeName][] => [
    [`int${bits}`, restrictedName(`Int${bits}.int`, "int", "int", bits)],
    [`word${bits}`, restrictedName(`Word${bits}.word`, "word", "word", bits)],
  ]),
]);

/** The representation of the head of a normalised type, if it is built in. */
export function baseOf(type: Type): Representation | undefined {
  if (type.tag !== "Apply") return undefined;
  const { builtin } = type.name;
  if (builtin?.tag !== "Base") return undefined;
  return restrictions.get(type.name) ?? namedBases.get(builtin.name);
}

const boolName = builtinName("bool", 0, "always", boolCon);
const listName = builtinName("list", 1, "arguments", listCon);

export const builtinNames: readonly TypeName[] = [
  boolName,
  listName,
  ...baseNames.values(),
  ...restrictedNames.values(),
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
