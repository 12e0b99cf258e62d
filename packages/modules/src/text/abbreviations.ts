/**
 * Names for signatures, which the text has and the internal language has not. The parser leaves a
 * marked node for each, and a session replaces it by the signature's text before checking.
 */
import { unitCon, type Con } from "@knotml/core";
import { reject } from "@knotml/source";
import { packageType } from "../splitting/signatures.js";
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

/** `tree`, with each name replaced. What holds no name stays the same object. */
export function expandAbbreviations<Tree>(
  tree: Tree,
  lookup: (name: string) => Signature | undefined,
): Tree {
  const expanded = new Map<object, unknown>();

  function expand(node: unknown): unknown {
    if (typeof node !== "object" || node === null) return node;
    if (!expanded.has(node)) expanded.set(node, expandObject(node));
    return expanded.get(node);
  }

  function expandObject(node: object): unknown {
    if (isDeferredPackage(node)) return packageType(expand(node.packaged) as Signature);
    if (isAbbreviation(node)) {
      const name = node.abbreviation;
      return lookup(name) ?? reject(node.span, "unbound-variable", `unknown signature \`${name}\``);
    }
    const entries = Object.entries(node);
    if (entries.every(([, value]) => expand(value) === value)) return node;
    if (Array.isArray(node)) return node.map(expand);
    return Object.fromEntries(entries.map(([key, value]) => [key, expand(value)]));
  }

  return expand(tree) as Tree;
}
