import { freshName, Fuel, reject, type Doc, type Recorder, type Span } from "@knotml/source";
import { printType } from "./print.js";
import { partsOfType, renaming, substituteEffect, substituteType, union } from "./substitute.js";
import type { Effect, Place, Type } from "./syntax.js";

type Sort = "region" | "effect" | "type";

/** A static variable has a name of its own in types, which differs if it hides another. */
type Entry =
  { readonly sort: "term"; readonly type: Type } | { readonly sort: Sort; readonly name: string };

/** The Γ of Figure 3-8. A region variable that is not bound in it is a global region. */
export interface Context {
  readonly entries: ReadonlyMap<string, Entry>;
  /** The global regions, and every static variable bound so far. */
  readonly taken: readonly string[];
  /** The variables of terms with their types, as a derivation shows them. */
  readonly shown: readonly Doc[];
  readonly recorder: Recorder | undefined;
  readonly fuel: Fuel;
}

export function emptyContext(taken: readonly string[], recorder: Recorder | undefined): Context {
  return { entries: new Map(), taken, shown: [], recorder, fuel: new Fuel() };
}

export function bindTerm(context: Context, variable: string, type: Type): Context {
  const entries = new Map(context.entries).set(variable, { sort: "term", type });
  const shown = context.recorder ? [...context.shown, [variable, " : ", printType(type)]] : [];
  return { ...context, entries, shown };
}

/** The name is new, so the premises ρ ∉ frv(Γ), X ∉ ftv(Γ) and ε ∉ fev(Γ) hold. */
export function bindStatic(context: Context, sort: Sort, written: string): [Context, string] {
  const name = freshName(written, (candidate) => context.taken.includes(candidate));
  const entries = new Map(context.entries).set(written, { sort, name });
  return [{ ...context, entries, taken: [...context.taken, name] }, name];
}

export function bindRegions(context: Context, written: readonly string[]): [Context, string[]] {
  let inner = context;
  const names = written.map((variable) => {
    const [next, name] = bindStatic(inner, "region", variable);
    inner = next;
    return name;
  });
  return [inner, names];
}

function resolveName(
  context: Context,
  written: string,
  sorts: readonly Sort[],
  span?: Span,
): string {
  const entry = context.entries.get(written);
  if (entry === undefined && sorts.includes("region")) return written;
  if (entry === undefined)
    return reject(span, "unbound-type", `the type \`${written}\` is not in scope`);
  if (entry.sort !== "term" && sorts.includes(entry.sort)) return entry.name;
  const message = `\`${written}\` ranges over ${entry.sort}s, not ${sorts.join("s or ")}s`;
  return reject(span, "wrong-sort", message);
}

export function resolvePlace(context: Context, place: Place, span?: Span): Place {
  return resolveName(context, place, ["region"], span);
}

export function resolveEffect(context: Context, effect: Effect, span?: Span): Effect {
  return union(effect.map((atom) => resolveName(context, atom, ["region", "effect"], span)));
}

/** Checks that a written type is one of Figure 3-8, in which all but `bool` and `unit` may have a place. */
export function resolveType(context: Context, type: Type, span?: Span): Type {
  switch (type.tag) {
    case "Bool":
    case "Int":
    case "Unit":
      return type;
    case "Variable":
      return {
        tag: "Variable",
        variable: resolveName(context, type.variable, ["type"], type.span),
      };
    case "ForallType":
    case "ForallEffect": {
      const sort = type.tag === "ForallType" ? "type" : "effect";
      const [inner, variable] = bindStatic(context, sort, type.variable);
      return { tag: type.tag, variable, body: resolveType(inner, type.body, span) };
    }
    case "At": {
      const content = resolveContent(context, type.content, type.span ?? span);
      return { tag: "At", content, place: resolvePlace(context, type.place, type.span) };
    }
    default:
      return reject(span, "missing-annotation", "the type of a function or of data needs a place", {
        help: "Write it as `(T, ρ)`.",
      });
  }
}

function resolveContent(context: Context, type: Type, span: Span | undefined): Type {
  switch (type.tag) {
    case "Int":
      return type;
    case "List":
    case "Ref":
      return { tag: type.tag, element: resolveType(context, type.element, span) };
    case "Pair":
    case "Sum":
      return {
        tag: type.tag,
        left: resolveType(context, type.left, span),
        right: resolveType(context, type.right, span),
      };
    case "Arrow": {
      const param = resolveType(context, type.param, span);
      const effect = resolveEffect(context, type.effect, span);
      return { tag: "Arrow", param, effect, result: resolveType(context, type.result, span) };
    }
    case "Pi": {
      const [inner, variables] = bindRegions(context, type.variables);
      const effect = resolveEffect(inner, type.effect, span);
      return { tag: "Pi", variables, effect, body: resolveType(inner, type.body, span) };
    }
    default:
      return reject(span, "ill-formed", "only functions, data and integers are stored in regions");
  }
}

/** Equality up to the names of bound variables. */
export function areEqual(left: Type, right: Type, fuel: Fuel): boolean {
  return left === right || canonical(left, 0, fuel) === canonical(right, 0, fuel);
}

function canonical(type: Type, depth: number, fuel: Fuel): string {
  fuel.spend();
  const part = (inner: Type): string => canonical(inner, depth, fuel);
  if (type.tag === "Variable") return `'${type.variable}`;
  if (type.tag === "At") return `(${part(type.content)},${type.place})`;
  if (type.tag === "Arrow")
    return `(${part(type.param)} {${union(type.effect)}} ${part(type.result)})`;
  if (!("body" in type)) return `${type.tag}(${partsOfType(type).map(part).join()})`;
  const bound = type.tag === "Pi" ? type.variables : [type.variable];
  const numbered = renaming(
    bound,
    bound.map((_, index) => `#${depth + index}`),
  );
  const effect = type.tag === "Pi" ? union(substituteEffect(type.effect, numbered)) : [];
  const body = canonical(substituteType(type.body, numbered, fuel), depth + bound.length, fuel);
  return `(${type.tag} ${bound.length} {${effect}} ${body})`;
}
