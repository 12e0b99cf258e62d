import type { Pick } from "../choices.js";

type Qualifier = "ord" | "lin" | "rel" | "aff" | "rc" | "un";

interface Type {
  q: Qualifier;
  form: "bool" | "int" | "unit" | "*" | "+" | "->" | "array" | "nat" | "poly" | "qualified";
  parts: Type[];
  /** The qualifier inside a `nat`, which differs from `q` in a finaliser. */
  inner?: Qualifier;
}

type Variable = [name: string, type: Type];

/** The variables that must be used, with the ordered ones in stack order, and those that may be. */
interface Scope {
  owed: Variable[];
  shared: Variable[];
}

const qualifiers: Qualifier[] = ["ord", "lin", "lin", "rel", "aff", "rc", "rc", "un"];
const contains = (outer: Qualifier, inner: Qualifier) =>
  outer === inner || outer === "ord" || inner === "un" || (outer === "lin" && inner !== "ord");
const base = (form: Type["form"], q: Qualifier = "un"): Type => ({ q, form, parts: [] });

function pretype({ form, parts, inner }: Type): string {
  if (form === "nat") return `rec n. ${inner} (unit + ${inner} n)`;
  if (form === "poly") return "forall a. lin a -> lin a";
  if (form === "qualified") return "forall #p. #p int -> #p (#p int * unit)";
  if (form === "array") return `array(${show(parts[0]!)})`;
  return parts.length === 0 ? form : parts.map(show).join(` ${form} `);
}

export const show = (type: Type): string => `${type.q} (${pretype(type)})`;

/** Writes programs that are well typed by construction: each term uses up what it is owed. */
export class Generator {
  private count = 0;

  /** Each program favours one qualifier, so that several such variables are often live at once. */
  private readonly pool: Qualifier[];

  constructor(private readonly pick: Pick) {
    this.pool = [...qualifiers, ...Array(8).fill(pick(["ord", "ord", "rc", "aff", "rel", "lin"]))];
  }

  program(depth: number): { text: string; type: string } {
    const type = this.type("ord", 1);
    return { text: this.term({ owed: [], shared: [] }, type, depth), type: show(type) };
  }

  /** A type that data qualified by `outer` may contain. */
  private type(outer: Qualifier, depth: number): Type {
    const q = this.pick(this.pool.filter((each) => contains(outer, each)));
    const heap = q === "ord" ? [] : (["->", "->", "array", "poly", "qualified"] as const);
    const form = this.pick(
      depth <= 0
        ? (["bool", "int", "unit"] as const)
        : (["int", "*", "*", "+", "nat", ...heap] as const),
    );
    const arity = form === "array" ? 1 : ["*", "+", "->"].includes(form) ? 2 : 0;
    const parts = Array.from({ length: arity }, () =>
      this.type(form === "->" ? "ord" : q, depth - 1),
    );
    return { q, form, parts, inner: q };
  }

  private bind(scope: Scope, ...types: Type[]): [Scope, ...string[]] {
    const variables = types.map((type): Variable => [`x${this.count++}`, type]);
    const isOwed = ([, { q }]: Variable) => q !== "un" && (q !== "aff" || this.pick([true, false]));
    const owed = [...scope.owed, ...variables.filter(isOwed)];
    const shared = [...scope.shared, ...variables.filter(([, { q }]) => q === "un" || q === "rel")];
    return [{ owed, shared }, ...variables.map(([name]) => name)];
  }

  private term(scope: Scope, type: Type, depth: number): string {
    const { owed, shared } = scope;
    const same = (owed.length === 0 ? shared : owed).find(([, own]) => show(own) === show(type));
    if (same && owed.length <= 1 && this.pick([true, false])) return same[0];
    const choice = depth > 0 ? this.pick(["let", "let", "use", "build"]) : "use";
    if (choice === "let") return this.define(scope, type, depth - 1);
    const top = owed.findLast(([, { q }]) => q === "ord");
    const usable = owed.filter((variable) => variable[1].q !== "ord" || variable === top);
    const captured = owed.every(([, { q }]) => q !== "ord" && contains(type.q, q));
    if (usable.length > 0 && !(choice === "build" && captured && type.parts.length > 0)) {
      const variable = this.pick(usable);
      return this.use(
        { owed: owed.filter((each) => each !== variable), shared },
        variable,
        type,
        depth - 1,
      );
    }
    if (choice === "use" && depth > 0 && shared.length > 0)
      return this.use(scope, this.pick(shared), type, depth - 1);
    return this.build(scope, type, depth - 1);
  }

  /** The bound term takes some variables, of which the ordered ones are the top of the stack. */
  private define({ owed, shared }: Scope, type: Type, depth: number): string {
    const cut = this.pick([...owed.keys(), owed.length]);
    const bound = this.type("ord", this.pick([1, 1, 2]));
    const [inner, name] = this.bind({ owed: owed.slice(0, cut), shared }, bound);
    return `let ${name} = ${this.term({ owed: owed.slice(cut), shared }, bound, depth)} in ${this.term(inner, type, depth)}`;
  }

  private build(scope: Scope, type: Type, depth: number): string {
    const {
      q,
      form,
      parts: [first, second],
    } = type;
    const none = { ...scope, owed: [] };
    const term = (part: Type | undefined, within = scope) => `(${this.term(within, part!, depth)})`;
    switch (form) {
      case "bool":
        return q === "un"
          ? `${term(base("int", "ord"))} <= ${term(base("int", "ord"))}`
          : `${q} ${this.pick(["true", "false"])}`;
      case "int":
        return `${q} ${this.pick([0, 1, 2])}`;
      case "unit":
        return `${q} ()`;
      case "*":
        return `${q} <${term(first)}, ${this.temporary(none, second!, depth)}>`;
      case "+":
        return this.pick([true, false])
          ? `${q} inl[${pretype(type)}] ${term(first)}`
          : `${q} inr[${pretype(type)}] ${term(second)}`;
      case "array":
        return `${q} array[${show(first!)}](${term(first)}, ${term(first, none)})`;
      case "nat": {
        const roll = (side: string, payload: string) =>
          `roll[${pretype(type)}] (${q} ${side}[${pretype(type)}] (${payload}))`;
        return this.pick([roll("inl", "()"), roll("inr", roll("inl", "()"))]);
      }
      case "poly":
        return `${q} Fn a. fn x : lin a. x`;
      case "qualified":
        return `${q} Fn #p. fn x : #p int. #p <x, ()>`;
      default: {
        const shared = scope.shared.filter(([, own]) => contains(q, own.q));
        const [inner, name] = this.bind({ ...scope, shared }, first!);
        return `${q} fn ${name} : ${show(first!)}. ${term(second, inner)}`;
      }
    }
  }

  private temporary(scope: Scope, type: Type, depth: number): string {
    return `(${this.term({ ...scope, owed: [] }, type, depth)})`;
  }

  /** Takes a variable apart, and goes on with its parts owed in its place. */
  private use(scope: Scope, [name, own]: Variable, type: Type, depth: number): string {
    const then = (template: (...names: string[]) => string, ...types: Type[]) => {
      const [inner, ...names] = this.bind(scope, ...types);
      return `${template(...names)} ${this.term(inner, type, depth)}`;
    };
    const [first, second] = own.parts as [Type, Type];
    if (own.q === "rc" && depth >= -1 && this.pick([true, false])) {
      return then((x, y) => `split inc(${name}) as ${x}, ${y} in`, own, own);
    }
    if (own.q === "rc" && this.pick([true, false, false])) {
      return `(dec(${name}, ${this.finalizer({ ...own, q: "lin" })}); ${then(() => "")})`;
    }
    switch (own.form) {
      case "bool":
        return `if ${name} then (${then(() => "")}) else ${then(() => "")}`;
      case "int":
        return then((x) => `let ${x} = ${name} + 1 in`, base("int"));
      case "unit":
        return `(${name}; ${then(() => "")})`;
      case "*":
        return then((x, y) => `split ${name} as ${x}, ${y} in`, first, second);
      case "+":
        return `(case ${name} of ${then((x) => `inl ${x} =>`, first)} | ${then((x) => `inr ${x} =>`, second)})`;
      case "->":
        return then((x) => `let ${x} = ${name} ${this.temporary(scope, first, 0)} in`, second);
      case "poly":
        return then((x) => `let ${x} = ${name} [int] (lin 1) in`, base("int", "lin"));
      case "qualified": {
        const q = this.pick(qualifiers.slice(1));
        const pair: Type = { q, form: "*", parts: [base("int", q), base("unit")] };
        return then((x) => `let ${x} = ${name} [${q}] (${q} 1) in`, pair);
      }
      case "nat": {
        const count = (n: string) => `case unroll ${n} of inl u => u | inr m => down m`;
        const down = `fun down(n : ${show({ ...own, q: own.inner! })}) : unit. ${count("n")}`;
        return `(let down = ${down} in ${count(name)}; ${then(() => "")})`;
      }
      default: {
        const operation = depth >= -1 ? this.pick(["swap", "length", "free"]) : "free";
        if (operation === "free")
          return `(free(${name}, ${this.finalizer(first)}); ${then(() => "")})`;
        if (operation === "length")
          return then((x, y) => `split length(${name}) as ${x}, ${y} in`, own, base("int"));
        const swap = `swap(${name}[${this.pick(["ord 0", "lin 1"])}], ${this.temporary(scope, first, 0)})`;
        return then((x, y) => `split ${swap} as ${x}, ${y} in`, own, first);
      }
    }
  }

  private finalizer(type: Type): string {
    const [scope, name] = this.bind({ owed: [], shared: [] }, type);
    return `fn ${name} : ${show(type)}. ${this.term(scope, base("unit"), -2)}`;
  }
}
