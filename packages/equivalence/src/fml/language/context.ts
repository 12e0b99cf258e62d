/** Typing contexts, and the types that are well scoped in them. */
import { reject, unreachable, type NameMap } from "@knotml/source";
import type { Checking } from "../../shared/rules.js";
import { Scope } from "../../shared/scope.js";
import { showType } from "./print.js";
import { mapFields, type, type Type } from "./types.js";

/** Γ. A type variable is filed under its name after a quote, apart from the value variables. */
export type Variables = Scope<Type>;

const typeKey = (name: string): string => `'${name}`;

export const noVariables: Variables = Scope.empty<Type>((name, entry) =>
  name.startsWith("'") ? name.slice(1) : [name, " : ", showType(entry)],
);

export interface Context extends Checking {
  readonly scope: Variables;
  /** What each written name stands for: a definition, or a variable that hides no other. */
  readonly types: NameMap<Type>;
}

export function bindValue(context: Context, name: string, bound: Type): Context {
  return { ...context, scope: context.scope.add(name, bound) };
}

/** Γ, X. The variable is renamed if need be, so that X ∉ ftv(Γ). */
export function bindType(context: Context, written: string): [inner: Context, name: string] {
  const isDefined = context.types.get(written)?.alias !== undefined;
  const key = context.scope.fresh(typeKey(isDefined ? `${written}'` : written));
  const name = key.slice(1);
  const variable = type.variable(name);
  const types = context.types.set(written, variable);
  return [{ ...context, scope: context.scope.add(key, variable), types }, name];
}

/**
 * Checks that a written type is well scoped, which Figure 7-1 leaves out, and gives its meaning.
 */
export function resolveType(context: Context, written: Type): Type {
  context.fuel.spend();
  if (written.alias !== undefined) return written;
  switch (written.tag) {
    case "Variable":
      return (
        context.types.get(written.name) ??
        reject(written.span, "unbound-type", `the type \`${written.name}\` is not in scope`)
      );
    case "Int":
    case "Bool":
      return written;
    case "Arrow": {
      const parameter = resolveType(context, written.parameter);
      return type.arrow(parameter, resolveType(context, written.result));
    }
    case "Record":
      return type.record(mapFields(written.fields, (field) => resolveType(context, field)));
    case "All":
    case "Exists": {
      const [inner, name] = bindType(context, written.name);
      return { tag: written.tag, name, body: resolveType(inner, written.body) };
    }
    default:
      return unreachable(written);
  }
}
