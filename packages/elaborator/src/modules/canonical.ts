/** IL signatures are compared in order, so equivalent signatures must list things in one order. */
import { forEachTypeEntry } from "../environment/walk.js";
import type { Signature } from "../types/modules.js";
import { unalias } from "../types/substitute.js";
import type { Scheme, Type, TypeName } from "../types/type.js";
import { expandFully } from "../types/unify.js";
import { walkType } from "../types/walk.js";

/** Sorts a signature's names by the least path of a component that is headed by each. */
export function canonicalSignature(signature: Signature): Signature {
  if (signature.names.length < 2) return signature;
  const paths = new Map<TypeName, string>();
  forEachTypeEntry(signature.body, (entry, path) => {
    const type = unalias(entry.body);
    if (type.tag !== "Apply" || type.args.length !== type.name.lifted + entry.params.length) return;
    const least = paths.get(type.name);
    if (least === undefined || path < least) paths.set(type.name, path);
  });
  const pathOf = (name: TypeName): string => paths.get(name) ?? "";
  return {
    ...signature,
    names: signature.names.toSorted((left, right) => (pathOf(left) < pathOf(right) ? -1 : 1)),
  };
}

/** Quantifies over `variables` in the order in which they first occur in `body`. */
export function canonicalScheme(variables: readonly TypeName[], body: Type): Scheme {
  if (variables.length < 2) return { params: variables, body };
  const ordered = new Set<TypeName>();
  walkType(expandFully(body, new Map()), (type) => {
    if (type.tag === "Apply" && variables.includes(type.name)) ordered.add(type.name);
  });
  return { params: [...new Set([...ordered, ...variables])], body };
}
