import type { Pick } from "../choices.js";

type Type =
  | "int"
  | "bool"
  | { list: Type }
  | { pair: [Type, Type] }
  | { sum: [Type, Type] }
  | { ref: Type }
  | { from: Type; to: Type };
type Scope = [name: string, type: Type][];

/** Polymorphic functions, which generated programs use at several types. */
const library = `
  let compose = fn f. fn g. fn x. f (g x) in
  let kit = (compose, (nil, fn x. x)) in
  letrec map f xs = case xs of nil => nil | x :: rest => f x :: map f rest in`;

/** Writes programs of the base language that are well typed by construction. */
export class Generator {
  private count = 0;

  /** Without `polymorphic`, programs are simply typed. */
  constructor(
    private readonly pick: Pick,
    private readonly polymorphic = true,
  ) {}

  program(depth: number): string {
    const text = this.term([], this.pick<Type>(["int", "bool", { list: "int" }]), depth);
    return /compose|map|kit/.test(text) ? `${library} ${text}` : text;
  }

  private type(depth: number): Type {
    const form = this.pick(
      depth <= 0 ? ["int", "bool"] : ["int", "list", "arrow", "arrow", "pair", "sum", "ref"],
    );
    if (form === "ref") return { ref: this.type(depth - 1) };
    if (form === "pair") return { pair: [this.type(depth - 1), this.type(depth - 1)] };
    if (form === "sum") return { sum: [this.type(depth - 1), this.type(depth - 1)] };
    if (form === "list") return { list: this.type(depth - 1) };
    return form === "arrow"
      ? { from: this.type(depth - 1), to: this.type(depth - 1) }
      : (form as Type);
  }

  private term(scope: Scope, type: Type, depth: number): string {
    const is = (other: Type) => JSON.stringify(other) === JSON.stringify(type);
    const term = (wanted: Type, ...more: Scope) =>
      `(${this.term([...scope, ...more], wanted, depth - 1)})`;
    const [x, y] = [`x${this.count++}`, `x${this.count++}`];
    const other = this.type(this.pick([0, 1, 2]));
    const uses = scope.flatMap(([name, own]) => {
      if (is(own)) return [() => name];
      const isCallable = depth > -2 && typeof own === "object" && "to" in own && is(own.to);
      return isCallable ? [() => `${name} ${term(own.from)}`] : [];
    });
    if (uses.length > 0 && this.pick([true, depth <= 0, depth <= 0, false]))
      return this.pick(uses)();
    const build = () => {
      if (type === "int")
        return depth > 0 ? `${term("int")} + ${term("int")}` : this.pick(["0", "1", "2"]);
      if (type === "bool")
        return depth > 0 ? `${term("int")} < ${term("int")}` : this.pick(["tt", "ff"]);
      if ("to" in type) return `fn ${x}. ${term(type.to, [x, type.from])}`;
      if ("pair" in type) return `(${term(type.pair[0])}, ${term(type.pair[1])})`;
      if ("sum" in type)
        return this.pick([() => `inl ${term(type.sum[0])}`, () => `inr ${term(type.sum[1])}`])();
      if ("ref" in type) return `ref ${term(type.ref)}`;
      return depth > -1 ? `${term(type.list)} :: ${term(type)}` : "nil";
    };
    if (depth <= 0) return build();
    const forms = [
      build,
      build,
      () => `${term({ from: other, to: type })} ${term(other)}`,
      () => `let ${x} = ${term(other)} in ${term(type, [x, other])}`,
      () => `if ${term("bool")} then ${term(type)} else ${term(type)}`,
      () =>
        `case ${term({ list: other })} of nil => ${term(type)} | ${x} :: ${y} => ${term(type, [x, other], [y, { list: other }])}`,
      () => this.recursion(scope, type, other, depth - 1),
      () =>
        this.pick([
          () => `#1 ${term({ pair: [type, other] })}`,
          () => `#2 ${term({ pair: [other, type] })}`,
        ])(),
      () =>
        `case ${term({ sum: [other, "int"] })} of inl ${x} => ${term(type, [x, other])} | inr ${y} => ${term(type, [y, "int"])}`,
      // No function is assigned, since one that read its own reference would loop.
      () =>
        JSON.stringify(type).includes("from")
          ? `!${term({ ref: type })}`
          : `let ${x} = ${term({ ref: type })} in let ${y} = if tt then ${x} := ${term(type)} else () in !${x}`,
    ];
    if (this.polymorphic) {
      forms.push(
        () =>
          `compose ${term({ from: other, to: type })} ${term({ from: "int", to: other })} ${term("int")}`,
      );
      forms.push(() => `#2 (#2 kit) ${term(type)}`);
      if (typeof type === "object" && "list" in type) {
        forms.push(() => `map ${term({ from: other, to: type.list })} ${term({ list: other })}`);
      }
    }
    return this.pick(forms)();
  }

  /** A function that counts down, and may call itself any number of times, even from a closure. */
  private recursion(scope: Scope, type: Type, param: Type, depth: number): string {
    const [f, n, x, again] = ["f", "n", "x", "again"].map((name) => name + this.count++);
    const inner: Scope = [...scope, [n!, "int"], [x!, param]];
    const self: Type = { from: param, to: type };
    const step = `let ${again} = ${f} (${n} - 1) in ${this.term([...inner, [again!, self], [again!, self]], type, depth)}`;
    const body = `if ${n} < 1 then (${this.term(inner, type, depth - 1)}) else ${step}`;
    const call = `2 (${this.term(scope, param, depth)})`;
    return this.pick([
      `letrec ${f} ${n} ${x} = ${body} in ${f} ${call}`,
      `(fix ${f}. fn ${n}. fn ${x}. ${body}) ${call}`,
    ]);
  }
}
