import {
  freshName,
  reject,
  type Doc,
  type Fuel,
  type JudgmentDetails,
  type Recorder,
  type Span,
} from "@knotml/source";
import { printType } from "./print.js";
import { union } from "./substitute.js";
import type { Support, Type } from "./syntax.js";

/** Γ and the support S: what a term may use, and the names whose variables are defined. */
export interface Context {
  readonly variables: ReadonlyMap<string, Type>;
  readonly abbreviations: ReadonlyMap<string, Type>;
  /** Each name in scope, with what types call it. The two differ where one name hides another. */
  readonly names: ReadonlyMap<string, string>;
  /** Every name bound so far, hidden ones too. */
  readonly boundNames: Support;
  readonly locations: ReadonlyMap<number, Type>;
  readonly support: Support;
  /** The context as a derivation shows it. */
  readonly shown: readonly Doc[];
  readonly recorder: Recorder | undefined;
  readonly fuel: Fuel;
}

/** The context of a judgment, for the recorder. */
export function inContext({ shown }: Context): JudgmentDetails {
  return { context: () => shown };
}

export function bindVariable(context: Context, variable: string, type: Type): Context {
  const shown = [...context.shown, [variable, " : ", printType(type)]];
  return { ...context, variables: new Map(context.variables).set(variable, type), shown };
}

/** Γ, X. No context binds a name twice, so the name that is returned may have gained primes. */
export function bindName(context: Context, written: string): [Context, string] {
  const name = freshName(written, (candidate) => context.boundNames.includes(candidate));
  const names = new Map(context.names).set(written, name);
  const boundNames = [...context.boundNames, name];
  return [{ ...context, names, boundNames, shown: [...context.shown, name] }, name];
}

/** Goes from the support S to S ∪ T. */
export function assume(context: Context, support: Support): Context {
  return { ...context, support: union(context.support, support) };
}

export function resolveSupport(context: Context, support: Support, span?: Span): Support {
  const resolve = (name: string): string =>
    context.names.get(name) ?? reject(span, "unbound-name", `the name \`${name}\` is not in scope`);
  return union([], support.map(resolve));
}

/** Checks that a written type is well formed, and expands its abbreviations. */
export function resolveType(context: Context, type: Type): Type {
  const resolve = (part: Type): Type => resolveType(context, part);
  switch (type.tag) {
    case "Named":
      return (
        context.abbreviations.get(type.name) ??
        reject(type.span, "unbound-type", `the type \`${type.name}\` is not defined`)
      );
    case "Product":
      return { tag: "Product", first: resolve(type.first), second: resolve(type.second) };
    case "Arrow": {
      const support = resolveSupport(context, type.support, type.span);
      return { tag: "Arrow", support, param: resolve(type.param), result: resolve(type.result) };
    }
    case "Forall": {
      const [inner, name] = bindName(context, type.name);
      return { tag: "Forall", name, body: resolveType(inner, type.body) };
    }
    case "Box":
    case "Comp": {
      const support = resolveSupport(context, type.support, type.span);
      return { tag: type.tag, support, content: resolve(type.content) };
    }
    case "Ref":
    case "Cont":
    case "List":
      return { tag: type.tag, content: resolve(type.content) };
    default:
      return type;
  }
}
