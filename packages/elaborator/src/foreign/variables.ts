/** What the type variables of an export are instantiated with. In the IL, all are `jsvalue`. */
import { baseCon } from "@knotml/core";
import { applyScheme } from "../types/substitute.js";
import { applyName, newName, type Scheme, type Type, type TypeName } from "../types/type.js";

function standIn(text: string): TypeName {
  return { ...newName(text, [], "always"), builtin: baseCon("jsvalue") };
}

/** For a variable whose values only pass through, as they are. */
export const anyValue: Type = applyName(standIn("'a"));

export function atAnyValue(scheme: Scheme): Type {
  const args = scheme.params.map(() => anyValue);
  return applyScheme(scheme, args);
}

const unknowns: TypeName[] = [];

/** For a variable that a handle may fix, as an `int stack` does when it is given for `'a stack`. */
export function unknownAt(index: number): Type {
  const text = index < 26 ? `'${String.fromCharCode("a".charCodeAt(0) + index)}` : `'t${index}`;
  return applyName((unknowns[index] ??= standIn(text)));
}

export function indexOfUnknown(name: TypeName): number | undefined {
  const index = unknowns.indexOf(name);
  return index < 0 ? undefined : index;
}

export function isTypeVariable(type: Type): boolean {
  return type.tag === "Apply" && type.name.text.startsWith("'");
}

/** Whether a type is a variable that nothing has been put in for. */
export function isOpenVariable(type: Type): boolean {
  return type.tag === "Apply" && isTypeVariable(type) && !type.name.builtin;
}
