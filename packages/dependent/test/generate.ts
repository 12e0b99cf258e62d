/** Well-typed terms of λLF with Σ and `all`, and a small independent model of their equality. */
import { expression as e, type Expression } from "@knotml/dependent";
import type { Random } from "./support.js";

export const signature = `N :: *; z : N; s : N → N; h : (N → N) → N; V :: N → *; v : Πn : N. V n;
  size : Πn : N. V n → N;`;
export const extensions = "switch sigma on; switch cc on; q : N → Prop; o : Σx : N. N;";

/** A type with its dependency erased. */
export type Simple = "N" | "V" | "Prop" | readonly ["→" | "×", Simple, Simple];
export type Scope = readonly (readonly [string, Simple])[];

export const unary: Simple = ["→", "N", "N"];
export const couple: Simple = ["×", "N", "N"];
const constants: Scope = Object.entries<Simple>({
  z: "N",
  s: unary,
  h: ["→", unary, "N"],
  v: ["→", "N", "V"],
  size: ["→", "N", ["→", "V", "N"]],
  q: ["→", "N", "Prop"],
  o: couple,
});
const same = (left: Simple, right: Simple) => String(left) === String(right);

export function written(type: Simple): Expression {
  if (typeof type === "string") return e.name(type);
  return type[0] === "→"
    ? e.arrow(written(type[1]), written(type[2]))
    : e.sigma("_", written(type[1]), written(type[2]));
}

export function generator({ below, pick }: Random, extended: boolean) {
  const types: Simple[] = ["N", "N", unary, ...(extended ? [couple, "Prop" as const] : [])];
  const term = (scope: Scope, type: Simple, depth: number): Expression => {
    const name = pick(["x", "y", "w"]);
    const under = (bound: Simple, result: Simple) =>
      term([...scope.filter(([n]) => n !== name), [name, bound]], result, depth - 1);
    const part = (wanted: Simple) => term(scope, wanted, depth - 1);
    const names = [...constants, ...scope].filter(([, each]) => same(each, type));
    if (depth <= 0 || below(5) === 0)
      return names.length > 0 ? e.name(pick(names)[0]) : e.apply(e.name("q"), part("N"));
    if (below(4) === 0) {
      const bound = pick(types);
      return e.apply(e.lambda(name, written(bound), under(bound, type)), part(bound));
    }
    if (type === "Prop")
      return below(2)
        ? e.all(name, e.name("N"), under("N", "Prop"))
        : e.apply(e.name("q"), part("N"));
    if (typeof type !== "string") {
      return type[0] === "→"
        ? e.lambda(name, written(type[1]), under(type[1], type[2]))
        : e.pair(part(type[1]), part(type[2]), written(type));
    }
    const choice = below(extended ? 4 : 3);
    if (choice === 0) return e.apply(part(unary), part("N"));
    if (choice === 1) return e.apply(e.name("h"), part(unary));
    if (choice === 3) return e.project(part(couple), pick([1, 2] as const));
    const index = part("N");
    return e.apply(e.name("size"), index, e.apply(e.name("v"), disguise(index, "N")));
  };
  /** An equal term, by β or η. */
  const disguise = (plain: Expression, type: Simple): Expression => {
    if (typeof type === "string" || below(2))
      return e.apply(e.lambda("u", written(type), e.name("u")), plain);
    if (type[0] === "×") return e.pair(e.project(plain, 1), e.project(plain, 2), written(type));
    return e.lambda("eta", written(type[1]), e.apply(plain, e.name("eta")));
  };
  return { types, term, disguise };
}

/** The η-long normal form as text, by evaluation into JavaScript's functions and arrays. */
export function longNormalForm(term: Expression, type: Simple, scope: Scope): string {
  let depth = 0;
  const under = (bound: Simple, body: (value: any) => string) => {
    const text = body(reflect(`#${depth++}`, bound));
    depth -= 1;
    return text;
  };
  const reflect = (text: string, at: Simple): any => {
    if (typeof at === "string") return text;
    if (at[0] === "×") return [reflect(`${text}.1`, at[1]), reflect(`${text}.2`, at[2])];
    return (argument: any) => {
      const result = () => `(${text} ${reify(argument, at[1])})`;
      return typeof at[2] === "string" ? result : reflect(result(), at[2]);
    };
  };
  const reify = (value: any, at: Simple): string => {
    if (typeof at === "string") return typeof value === "function" ? value() : value;
    if (at[0] === "×") return `<${reify(value[0], at[1])}, ${reify(value[1], at[2])}>`;
    return under(at[1], (variable) => `(fn ${reify(value(variable), at[2])})`);
  };
  const evaluate = (node: Expression, values: Record<string, any>): any => {
    if (node.tag === "Name")
      return node.name === "size"
        ? (n: any) => (w: any) => () => `(size ${reify(n, "N")} ${reify(w, "V")})`
        : values[node.name];
    if (node.tag === "Apply")
      return node.parts.map((each) => evaluate(each, values)).reduce((f, x) => f(x));
    if (node.tag === "Pair") return [evaluate(node.first, values), evaluate(node.second, values)];
    if (node.tag === "Project") return evaluate(node.pair, values)[node.field - 1];
    if (node.tag !== "Binder") throw new Error(node.tag);
    const body = (value: any) => evaluate(node.body, { ...values, [node.name]: value });
    return node.form === "λ" ? body : () => `(all ${reify(body, ["→", "N", "Prop"])})`;
  };
  return reify(
    evaluate(
      term,
      Object.fromEntries([...constants, ...scope].map(([name, at]) => [name, reflect(name, at)])),
    ),
    type,
  );
}

/** The simple type of a term with its dependency erased, if it has one. */
export function simpleType(node: Expression, scope: Scope): Simple | undefined {
  if (node.tag === "Name")
    return [...constants, ...scope].findLast(([name]) => name === node.name)?.[1];
  if (node.tag === "Binder" && node.form === "λ") {
    const domain = erase(node.domain!);
    const result = simpleType(node.body, [...scope, [node.name, domain]]);
    return result && ["→", domain, result];
  }
  if (node.tag !== "Apply") return undefined;
  return node.parts
    .map((part) => simpleType(part, scope))
    .reduce((callee, argument) =>
      typeof callee === "object" && argument && same(callee[1], argument) ? callee[2] : undefined,
    );
}

export function erase(type: Expression): Simple {
  if (type.tag === "Arrow") return ["→", erase(type.domain), erase(type.codomain)];
  if (type.tag === "Binder") return ["→", erase(type.domain!), erase(type.body)];
  return type.tag === "Apply" ? erase(type.parts[0]!) : ((type as any).name as Simple);
}

/** A copy with `change` of each name, which is told the names bound around it. */
export function mapNames(
  node: any,
  change: (name: string, bound: string[]) => Expression,
  bound: string[] = [],
): any {
  if (Array.isArray(node)) return node.map((each) => mapNames(each, change, bound));
  if (typeof node !== "object") return node;
  if (node.tag === "Name") return change(node.name, bound);
  const inside = (key: string) => (key === "body" ? [...bound, node.name] : bound);
  return Object.fromEntries(
    Object.entries(node).map(([key, part]) => [key, mapNames(part, change, inside(key))]),
  );
}
