/** The overloading classes of the Definition's appendix E. These take normalised types. */
import type { Family } from "@knotml/core";
import { baseName, baseOf, wideCharName } from "./standard.js";
import { headNormalise } from "./substitute.js";
import type { Type } from "./type.js";

const vectorName = baseName("vector");

export function familyOf(type: Type): Family | undefined {
  return isWideString(type) ? "string" : baseOf(type)?.family;
}

export function isWideChar(type: Type): boolean {
  return type.tag === "Apply" && type.name === wideCharName;
}

/** `WideString.string` is `WideChar.char vector`. */
export function isWideString(type: Type): boolean {
  return (
    type.tag === "Apply" &&
    type.name === vectorName &&
    type.args.map(headNormalise).every(isWideChar)
  );
}
