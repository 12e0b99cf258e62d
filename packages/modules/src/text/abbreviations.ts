/**
 * Names for signatures, which the text has and the internal language has not. The parser leaves a
 * marked node for each, and a session replaces it by the signature's text before checking.
 */
import { unitCon, type Con } from "@knotml/core";
import type { Signature } from "../syntax/tree.js";

type Abbreviation = Signature & { readonly abbreviation: string };

/** The package type of a signature that holds a name. */
type DeferredPackage = Con & { readonly packaged: Signature };

export function abbreviation(name: string): Abbreviation {
  return { tag: "Structure", declarations: [], abbreviation: name };
}

export function deferredPackage(signature: Signature): DeferredPackage {
  return { ...unitCon, packaged: signature };
}

export function isAbbreviation(node: object): node is Abbreviation {
  return "abbreviation" in node;
}

export function isDeferredPackage(node: object): node is DeferredPackage {
  return "packaged" in node;
}
