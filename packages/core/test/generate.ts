/** Writes random well-formed phrases, by construction. `choose(n)` is a number below n. */
export type Choose = (count: number) => number;

export class Writer {
  private names = 0;

  constructor(protected readonly choose: Choose) {}

  protected oneOf<Item>(...options: (() => Item)[]): Item {
    return options[this.choose(options.length)]!();
  }

  protected fresh(base: string): string {
    // Few names, so that they shadow each other.
    return `${base}${(this.names += 1) % 3}`;
  }
}

export type Kind = "T" | { singleton: string } | { pair: [Kind, Kind] } | { arrow: [Kind, Kind] };

export function showKind(kind: Kind): string {
  if (kind === "T") return "T";
  if ("singleton" in kind) return `S(${kind.singleton})`;
  const [left, right] = "pair" in kind ? kind.pair : kind.arrow;
  return `(${showKind(left)} ${"pair" in kind ? "×" : "→"} ${showKind(right)})`;
}

export const assumptions = `assume a; assume s : S(a); assume f : T → T; assume p : Σx. S(x × a);
  assume h : (S(a) → T) → T;`;

/** Constructors over `assumptions`. They are small, so that many are equivalent. */
export class ConWriter extends Writer {
  kind(depth: number): Kind {
    const singleton = (): Kind => ({
      singleton: this.oneOf(
        () => "a",
        () => "s",
        () => "int",
      ),
    });
    if (depth === 0)
      return this.oneOf<Kind>(
        () => "T",
        () => "T",
        singleton,
      );
    const parts = (): [Kind, Kind] => [this.kind(depth - 1), this.kind(depth - 1)];
    return this.oneOf<Kind>(
      () => this.kind(0),
      () => ({ pair: parts() }),
      () => ({ arrow: parts() }),
    );
  }

  /** A constructor that is equivalent to `con`, but not the same. */
  disguise(con: string): string {
    return con.replace(/\b[as]\b/g, () =>
      this.oneOf(
        () => "a",
        () => "s",
        () => "((λy. y) s)",
      ),
    );
  }

  /** A kind of the same shape. */
  variant(kind: Kind): Kind {
    if (kind === "T" || "singleton" in kind) return this.choose(2) === 0 ? kind : this.kind(0);
    const [left, right] = ("pair" in kind ? kind.pair : kind.arrow).map((part) =>
      this.variant(part),
    );
    return "pair" in kind ? { pair: [left!, right!] } : { arrow: [left!, right!] };
  }

  /** `types` are the constructors of kind T that bound variables give. */
  con(kind: Kind, depth: number, types: string[] = []): string {
    if (kind === "T") return this.type(depth, types);
    if ("singleton" in kind)
      return this.oneOf(
        () => kind.singleton,
        () => `((λy. y) ${kind.singleton})`,
      );
    if ("pair" in kind)
      return `(${kind.pair.map((part) => this.con(part, depth, types)).join(", ")})`;
    const [param, result] = kind.arrow;
    const variable = `v${types.length}`;
    const usable = this.eliminate(variable, param);
    return `(λ${variable}:${showKind(param)}. ${this.con(result, depth, [...types, usable])})`;
  }

  private eliminate(path: string, kind: Kind): string {
    if (kind === "T" || "singleton" in kind) return path;
    if ("arrow" in kind)
      return this.eliminate(`(${path} ${this.con(kind.arrow[0], 0)})`, kind.arrow[1]);
    const index = this.choose(2);
    return this.eliminate(`${path}.${index + 1}`, kind.pair[index]!);
  }

  private type(depth: number, types: string[]): string {
    const leaves = ["a", "s", "a", ...types];
    if (depth === 0) return leaves[this.choose(leaves.length)]!;
    const part = (): string => this.type(depth - 1, types);
    const variable = `v${types.length}`;
    const under = (): string => this.type(depth - 1, [...types, variable]);
    const through = (kind: Kind): string => this.eliminate(this.con(kind, depth - 1, types), kind);
    return this.oneOf(
      part,
      () => through(this.kind(1)),
      () => `(let ${variable} = ${part()} in ${under()})`,
      () => `(f ${part()})`,
      () => `(h (λ${variable}. ${under()}))`,
      () =>
        this.oneOf(
          () => "p.2",
          () => `(p.1 × ${part()})`,
        ),
      () =>
        `(${this.oneOf(
          () => "∀",
          () => "∃",
          () => "μ",
        )}${variable}. ${under()})`,
      () =>
        `(${part()} ${this.oneOf(
          () => "→",
          () => "⇝",
        )} ${part()})`,
      () =>
        `(${this.oneOf(
          () => "ref",
          () => "tag",
          () => "maybe",
        )} ${part()})`,
      () => `Σ{l: ${part()}}`,
    );
  }
}

type Unary = "ref" | "list" | "vector" | "forall" | "exists";
type Binary = "pair" | "arrow" | "sum";
export type Type = "int" | "bool" | "unit" | "nat" | "exn" | [Unary, Type] | [Binary, Type, Type];
type Variables = Readonly<Record<string, Type>>;

const nat = "(μn. Σ{S: n, Z: unit})";
const natSum = `Σ{S: ${nat}, Z: unit}`;

export function showType(type: Type): string {
  if (typeof type === "string") return type === "nat" ? nat : type;
  const [first, second] = (type.slice(1) as Type[]).map(showType);
  return {
    ref: `(ref ${first})`,
    list: `(list ${first})`,
    vector: `(vector ${first})`,
    forall: `(∀c. c → ${first})`,
    exists: `(∃c. c × (c → ${first}))`,
    pair: `(${first} × ${second})`,
    arrow: `(${first} → ${second})`,
    sum: `Σ{l: ${first}, r: ${second}}`,
  }[type[0]];
}

/** Closed terms of a given type. They may raise, or fetch too early, but they do not loop. */
export class TermWriter extends Writer {
  program(type: Type, depth: number): string {
    return `let val E = newtag[int] "E" in ${this.term(type, depth, {})} end`;
  }

  type(depth: number): Type {
    const simple = ["int", "int", "bool", "unit", "nat", "exn"] as const;
    if (depth === 0 || this.choose(2) === 0) return simple[this.choose(simple.length)]!;
    const unary = ["ref", "list", "vector", "forall", "exists"] as const;
    const binary = ["pair", "arrow", "sum"] as const;
    return this.oneOf<Type>(
      () => [unary[this.choose(unary.length)]!, this.type(depth - 1)],
      () => [binary[this.choose(binary.length)]!, this.type(depth - 1), this.type(depth - 1)],
    );
  }

  /** The type, perhaps in disguise. */
  private annotation(type: Type): string {
    const plain = showType(type);
    return this.oneOf(
      () => plain,
      () => `((λc. c) ${plain})`,
      () => `[t = ${plain}].t`,
    );
  }

  private term(type: Type, depth: number, variables: Variables): string {
    const known = Object.keys(variables).filter(
      (name) => showType(variables[name]!) === showType(type),
    );
    if (known.length > 0 && this.choose(2) === 0) return known[this.choose(known.length)]!;
    if (depth <= 0 || this.choose(4) === 0)
      return `(${this.introduce(type, depth - 1, variables)})`;
    return `(${this.eliminate(type, depth - 1, variables)})`;
  }

  private introduce(type: Type, depth: number, variables: Variables): string {
    const part = (own: Type, more: Variables = {}): string =>
      this.term(own, depth, { ...variables, ...more });
    const leafOr = (leaf: string, ...others: (() => string)[]): string =>
      depth < 0 ? leaf : this.oneOf(() => leaf, ...others);
    if (type === "int") return leafOr(`${this.choose(3)}`, () => `${part("int")} + ${part("int")}`);
    if (type === "bool")
      return leafOr(`${this.choose(2) === 0}`, () => `${part("int")} < ${part("int")}`);
    if (type === "unit")
      return leafOr("()", () => `assign[int](${part(["ref", "int"])}, ${part("int")})`);
    if (type === "exn") return leafOr("tag(%Div())", () => `tag(E, ${part("int")})`);
    if (type === "nat") {
      const successor = (): string => `construct{S _, Z} S (fold[${nat}], ${part("nat")})`;
      return leafOr(`fold[${nat}]⟨⟨inj[${natSum}] Z ()⟩⟩`, successor);
    }
    const [form, first, second = first] = type;
    const [x, own] = [this.fresh("x"), this.annotation(first)];
    const items = (): string =>
      Array.from({ length: this.choose(3) }, () => part(first)).join(", ");
    switch (form) {
      case "ref":
        return `ref[${own}](${part(first)})`;
      case "list":
      case "vector":
        return `${form}[${own}](${items()})`;
      case "forall":
        return `Λc. λ_:c. ${part(first)}`;
      case "exists":
        return `pack [int, (${part("int")}, λ${x}:int. ${part(first, { [x]: "int" })})] as ${showType(type)}`;
      case "pair":
        return `${part(first)}, ${part(second)}`;
      case "arrow":
        return `λ${x}:${own}. ${part(second, { [x]: first })}`;
      case "sum":
        return `inj[${this.annotation(type)}] ${this.oneOf(
          () => `l ${part(first)}`,
          () => `r ${part(second)}`,
        )}`;
    }
  }

  private eliminate(type: Type, depth: number, variables: Variables): string {
    const part = (own: Type, more: Variables = {}): string =>
      this.term(own, depth, { ...variables, ...more });
    const [x, other, own] = [this.fresh("x"), this.type(1), this.annotation(type)];
    const bound = (its: Type): string => part(type, { [x]: its });
    const match = (scrutinee: string, pattern: string, its: Type): string =>
      `case ${scrutinee} of ${pattern} ⇒ ${bound(its)} | _ ⇒ ${part(type)} end`;
    return this.oneOf(
      () => `${part(["arrow", other, type])} ${part(other)}`,
      () => `${part(["pair", other, type])}.2`,
      () => `get[${own}](${part(["ref", type])})`,
      () => `${part(["forall", type])} [${this.annotation(other)}] ${part(other)}`,
      () => `let open [c, o] = ${part(["exists", type])} in o.2 o.1 end`,
      () => `let val ${x} = ${part(other)} type t = ${own} in (${bound(other)} : t) end`,
      () => `let val (${x}, (0 | 1)) = (${part(other)}, ${part("int")}) in ${bound(other)} end`,
      () => `if ${part("bool")} then ${part(type)} else ${part(type)}`,
      () => `try ${part(type)} handle ${x} ⇒ ${bound("exn")}`,
      () =>
        `try raise[${own}] ${part("exn")} handle y ⇒ ${match("y", `tag({e = E}.e, ${x})`, "int")}`,
      () => `if ${part("bool")} then raise[${own}] ${part("exn")} else ${part(type)}`,
      () => match(part(["sum", other, "int"]), `inj l ${x}`, other),
      () => match(`unfold[${nat}]⟨⟨${part("nat")}⟩⟩`, `inj S ${x}`, "nat"),
      () => match(part("nat"), `construct{S _, Z} S ((unfold[${nat}], 1).1, ${x})`, "nat"),
      () => match(part(["ref", other]), `ref(${x})`, other),
      () => match(part(["list", other]), `list(${x})`, other),
      () => match(part(["vector", other]), `vector(_, ${x})`, other),
      () => `rec(r:${own}. if ${part("bool")} then ${part(type)} else fetch(r))`,
      () => `let letrec m : ${own} = ${part(type)} and n : ${own} = fetch(m) in n end`,
      () => `let fun [c] go (n : int) (y : c) : c = if n < 1 then y else go (n - 1) y
             in go [${own}] 2 ${part(type)} end`,
    );
  }
}
