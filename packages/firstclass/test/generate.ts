/** Programs that are well typed by construction. */
import { choices, Chooser } from "./choices.js";

type Type =
  | { tag: "int" | "bool" }
  | { tag: "list"; item: Type }
  | { tag: "arrow" | "record"; left: Type; right: Type }
  /** The type `t` of a module that has `make : int → t` and `read : t → int`. */
  | { tag: "abstract"; module: string };

const int: Type = { tag: "int" };
const bool: Type = { tag: "bool" };

function show(type: Type): string {
  if (type.tag === "list") return `list (type ${show(type.item)})`;
  if (type.tag === "arrow") return `(${show(type.left)} → ${show(type.right)})`;
  if (type.tag === "record") return `{l : ${show(type.left)}; r : ${show(type.right)}}`;
  return type.tag === "abstract" ? `${type.module}.t` : type.tag;
}

interface Scope {
  variables: [string, Type][];
  /** The modules whose types may be named, and whose `make` may be called. */
  modules: string[];
  depth: number;
}

class Generator extends Chooser {
  private names = 0;

  fresh = (base: string) => `${base}${this.names++}`;

  type(scope: Scope, depth = 2): Type {
    const part = () => this.type(scope, depth - 1);
    const atoms = [
      int,
      bool,
      ...scope.modules.map((module): Type => ({ tag: "abstract", module })),
    ];
    if (depth === 0) return this.pick(atoms);
    return this.pick<() => Type>([
      () => this.pick(atoms),
      () => this.pick(atoms),
      () => ({ tag: "list", item: part() }),
      () => ({ tag: "arrow", left: part(), right: part() }),
      () => ({ tag: "record", left: part(), right: part() }),
    ])();
  }

  /** An expression whose inferred type is exactly `type`. */
  term(outer: Scope, type: Type): string {
    const scope = { ...outer, depth: outer.depth - 1 };
    const variables = scope.variables.filter(([, other]) => show(other) === show(type));
    if (variables.length > 0 && this.below(3) === 0) return this.pick(variables)[0];
    const forms = [() => this.introduction(scope, type)];
    if (scope.depth > 0)
      forms.push(...this.coreForms(scope, type), ...this.moduleForms(scope, type));
    return `((${this.pick(forms)()}) :> ${show(type)})`;
  }

  introduction(scope: Scope, type: Type): string {
    switch (type.tag) {
      case "int":
        return `${this.below(10)}`;
      case "bool":
        return scope.depth > 0 ? `${this.term(scope, int)} < 5` : this.pick(["true", "false"]);
      case "list":
        return `cons ${this.term(scope, type.item)} nil`;
      case "record":
        return `{r = ${this.term(scope, type.right)}; l = ${this.term(scope, type.left)}; z = 0}`;
      case "abstract":
        return `${type.module}.make ${this.term(scope, int)}`;
      case "arrow": {
        const x = this.fresh("x");
        const parameter = this.pick([x, `(${x} : ${show(type.left)})`]);
        return `fun ${parameter} ⇒ ${this.term(bind(scope, x, type.left), type.right)}`;
      }
    }
  }

  coreForms(scope: Scope, type: Type): (() => string)[] {
    const [x, f, t] = [this.fresh("x"), this.fresh("f"), show(type)];
    const other = this.type(scope, 1);
    const goal = () => this.term(scope, type);
    const aside = () => this.term(scope, other);
    const condition = () => this.term(scope, bool);
    const withOther = () => this.term(bind(scope, x, other), type);
    return [
      () => `if ${condition()} then ${goal()} else ${goal()}`,
      () => `head (cons (${goal()}) (if ${condition()} then nil else tail (cons ${goal()} nil)))`,
      () => `let ${x} = if ${condition()} then ${aside()} else ${aside()} in ${withOther()}`,
      () => `(fun (${x} : ${show(other)}) ⇒ ${withOther()}) ${aside()}`,
      () => `{extends {${x} = ${aside()}}; ${f} = ${withOther()}}.${f}`,
      () => `let ${f} y = y; k y z = y in k (${f} ${goal()}) (${f} ${aside()})`,
      () => `let ${f} n y = if n = 0 then y else ${f} (n - 1) y in ${f} 2 ${goal()}`,
      () => `let ${f} y = g y; g y = if true then y else ${f} y in ${f} ${goal()}`,
      () => `(fun (${f} : 'a ⇒ a → a) ⇒ ${f} ${f} ${goal()}) (fun y ⇒ y)`,
      () => `((fun 'a (y : a) ⇒ y) :> 'b ⇒ b → b) ${goal()}`,
      () => `(fun 'a (y : a) ⇒ y) ${goal()}`,
      () => `((fun (a : type) (y : a) ⇒ y) :> (b : type) ⇒ b → b) (type ${t}) ${goal()}`,
      () => `(fun ${f} (y : ${f}) ⇒ y) (type ${t}) ${goal()}`,
      () => `let ${f} = {g y = y} in (${f} :> {g : 'a ⇒ a → a}).g ${goal()}`,
      () => `let ${f} : (= let y = ${f} in type ${t}) = type ${t} in ${goal()} :> ${f}`,
    ];
  }

  moduleForms(scope: Scope, type: Type): (() => string)[] {
    const [m, f, t] = [this.fresh("M"), this.fresh("F"), show(type)];
    const goal = () => this.term(scope, type);
    const box = () => `{${this.shuffle(["type s", "v : s", `get : s → ${t}`])}}`;
    const implementation = () => {
      const hidden = this.type(scope, 1);
      const value = `v = ${this.term(scope, hidden)}`;
      const x = this.fresh("x");
      const get = `get (${x} : s) = ${this.term(bind(scope, x, hidden), type)}`;
      return `{${this.shuffle([`type s = ${show(hidden)}`, value, get])}}`;
    };
    const used = `${m}.get ${m}.v`;
    const choice = () =>
      `if ${this.term(scope, bool)} then ${implementation()} else ${implementation()}`;
    const [wrap, unwrap] = this.pick([
      ["list a", "put y = cons y nil; take y = head y"],
      ["int → a", "put y n = y; take y = y 0"],
      ["{it : a}", "put y = {it = y}; take 'a (y : {it : a}) = y.it"],
    ]);
    const container = `{type c a = ${wrap}; ${unwrap}}`;
    const containers = "{type c a; put 'a : a → c a; take 'a : c a → a}";
    const roundTrip = () => `${m}.take (${m}.put ${goal()})`;
    const large = () =>
      `{${this.shuffle(["type p", "type q", "id : 'a ⇒ a → a", `S : (= type ${box()})`])}}`;
    const ignoring = () => `(fun (y : ${large()}) ⇒ 0)`;
    return [
      () => `let ${m} : ${box()} = ${choice()} in ${used}`,
      () => `let ${f} (y : {}) : ${box()} = ${choice()}; ${m} = ${f} {} in ${used}`,
      () =>
        `let ${f} y = ${implementation()} :> ${box()} in ` +
        `let ${m} = (${f} :> int → ${box()}) 0 in ${used}`,
      () => `(fun (${m} : ${box()}) ⇒ ${used}) ${implementation()}`,
      () => `let ${m} = ${container} :> ${containers} in ${roundTrip()}`,
      () => `(fun (${m} : ${containers}) ⇒ ${roundTrip()}) ${container}`,
      () => `let ${f} (y : {}) : ${containers} = ${container}; ${m} = ${f} {} in ${roundTrip()}`,
      () => `let ${m} : ${containers} where (type c a = ${wrap}) = ${container} in ${roundTrip()}`,
      () =>
        `let ${f} : (C : ${containers}) ⇒ {type s; inject : int → s; use : s → int} = ` +
        `fun C ⇒ {type s = C.c int; inject = C.put; use = C.take}; ${m} = ${container} in ` +
        `if (${f} ${m}).use ((${f} ${m}).inject 1) = 1 then ${goal()} else head nil`,
      () =>
        `let ${f} : {same : ${m}.c (type ${t}) → ${m}.c (type ${t}); all : list (${m}.c int)} = ` +
        `{same y = y; all = nil}; ${m} : {extends ${containers}; v : c (type ${t})} = ` +
        `let I = ${container} in let made = ${f}.same (I.put ${goal()}); ` +
        `none = ${f}.all :> list (I.c int) in {extends I; v = made} in ${m}.take ${m}.v`,
      () => `let ${f} = if true then ${ignoring()} else ${ignoring()} in ${goal()}`,
      () => this.group(scope, type),
      () => this.group(scope, type),
    ];
  }

  /** Sealed modules whose signatures and representations name each other, in any direction. */
  group(scope: Scope, type: Type): string {
    const names = Array.from({ length: 2 + this.below(2) }, () => this.fresh("R"));
    const x = this.fresh("x");
    const members = names.map((name, index) => {
      const inner = { ...scope, modules: [...scope.modules, ...names.slice(0, index)] };
      const next = names[(index + 1) % names.length];
      const previous = names.at(index - 1);
      const hidden = this.type(inner, 1);
      const fields = ["type t", "make : int → t", "read : t → int", "echo : list u → list u"];
      const signature = this.pick([
        () => `{${this.shuffle([...fields, `type u = ${previous}.t`])}}`,
        () => `{${this.shuffle([...fields, "type u"])}} where (type u = ${previous}.t)`,
      ])();
      const made = `{it = ${this.term(bind(inner, x, int), hidden)}; others = nil}`;
      const body = this.shuffle([
        `type t = {it : ${show(hidden)}; others : list ${next}.t}`,
        `type u = ${previous}.t`,
        `make (${x} : int) : t = head (${next}.echo (cons (${made} :> t) nil))`,
        `read (y : ${name}.t) : int = let ${x} = y.it in ${this.term(bind(inner, x, hidden), int)}`,
        "echo (y : list u) = y",
      ]);
      return `${name} : ${signature} = {${body}}`;
    });
    const inner = { ...scope, modules: [...scope.modules, ...names] };
    const module = this.pick(names);
    const read = `${module}.read ${this.term(inner, { tag: "abstract", module })}`;
    const rest = this.term(bind(inner, x, int), type);
    return `let ${members.join("; ")} in let ${x} = ${read} in ${rest}`;
  }
}

function bind(scope: Scope, name: string, type: Type): Scope {
  const others = scope.variables.filter(([other]) => other !== name);
  return { ...scope, variables: [...others, [name, type]] };
}

/** An expression of type `int`. */
export const wellTyped = (depth: number) =>
  choices.map((list) => new Generator(list).term({ variables: [], modules: [], depth }, int));
