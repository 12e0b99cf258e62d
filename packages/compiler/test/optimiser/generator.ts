/** Well-typed programs that end, with effects, exceptions, overflow, closures and modules. */
import { admitsEquality, arrow, bool, Dice, int, list, pair, pattern } from "./types.js";
import { prelude, printer, shape, unit, written, type Entry, type Type } from "./types.js";

type Scope = readonly Entry[];

const operators = ["+", "+", "+", "+", "-", "-", "*", "*", "div", "mod"];

const same = (left: Type, right: Type) => written(left) === written(right);

export function generateProgram(numbers: Iterator<number>): string {
  return new Generator(new Dice(numbers)).program();
}

/** The same, with continuations that are escaped to, and entered again, at the top level too. */
export function generateControlProgram(numbers: Iterator<number>): string {
  return new Generator(new Dice(numbers), true).program();
}

/** Each run of `again` enters one of the continuations so far, until the fuel is spent. */
const controlPrelude = `val callcc = SMLofNJ.Cont.callcc and throw = SMLofNJ.Cont.throw
val entries : (unit -> unit) list ref = ref [] and fuel = ref 0
fun keep (k, value) = entries := (fn () => throw k value) :: !entries
fun again n =
  if !fuel <= 0 orelse null (!entries) then ()
  else (fuel := !fuel - 1; print "<"; List.nth (!entries, n mod length (!entries)) ())
val () = fuel := 12`;

/** The same in three stretches. The middle one has the members of a group, each for a file. */
export function generateProject(numbers: Iterator<number>) {
  return new Generator(new Dice(numbers)).project();
}

class Generator {
  constructor(
    private readonly dice: Dice,
    private readonly hasControl = false,
  ) {}

  program(): string {
    const scope: Entry[] = [];
    const parts = this.dice.several(3, () => {
      const kind = this.dice.below(6);
      if (kind === 0) return `structure rec ${this.members(scope).join("\nand ")}`;
      return kind === 1 ? this.functor(scope) : this.functions(scope, 3);
    });
    if (!this.hasControl) return [prelude, ...parts, ...this.showAll(scope)].join("\n");
    const values = this.dice.several(2, () => this.reboundValue(scope));
    const shown = this.showAll(scope);
    return [prelude, controlPrelude, ...parts, ...values, ...shown, "val () = again 0"].join("\n");
  }

  /** A top-level variable that is bound again, while older continuations hold its first value. */
  private reboundValue(scope: Entry[]): string {
    const text = this.dice.name();
    scope.push({ text, type: int });
    return `val ${text} = callcc (fn k => (keep (k, ${this.dice.below(9)}); 1))`;
  }

  private control(type: Type, scope: Scope, depth: number): string {
    const part = (inner: Type) => this.expression(inner, scope, depth - 1);
    const k = this.dice.name();
    const header = `callcc (fn ${k} : ${written(type)} SMLofNJ.Cont.cont =>`;
    switch (this.dice.below(4)) {
      case 0:
        return `(${header} (keep (${k}, ${part(type)}); ${part(type)})))`;
      case 1:
        return `(again ${this.dice.below(4)}; ${part(type)})`;
      case 2:
        return `(${header} if ${part(bool)} then throw ${k} ${part(type)} else ${part(type)}))`;
      default: {
        const escape = { text: `(fn x => throw ${k} x)`, type: arrow(type, this.dice.type(1)) };
        return `(${header} ${this.use(type, [...scope, escape], depth)}))`;
      }
    }
  }

  project() {
    const scope: Entry[] = [];
    const before = [prelude, this.functions(scope, 3), this.functor(scope)].join("\n");
    const members = this.members(scope, 2).map((text) => `structure ${text}`);
    const last = this.functions(scope, 3);
    return { before, members, after: [last, ...this.showAll(scope)].join("\n") };
  }

  private showAll(scope: Scope): string[] {
    return scope.flatMap((entry) => this.dice.several(6, () => this.show(entry, scope)));
  }

  private show({ text, type }: Entry, scope: Scope): string {
    const print = printer(type, (argument) => this.expression(argument, scope, 2));
    const report = `handle Carrying n => say n | other => print (exnName other)`;
    return `val () = (fn () => ${print} (${text} : ${written(type)}) ${report}) ()`;
  }

  private functor(scope: Entry[]): string {
    const [name, param, result] = [this.dice.name(), this.dice.type(), this.dice.type()];
    const body = this.expression(result, [...scope, { text: "(given ())", type: param }], 3);
    const applications = this.dice.several(2, () => {
      const [structure, given] = [this.dice.name(), this.expression(param, scope, 2)];
      scope.push({ text: `${structure}.made`, type: arrow(unit, result) });
      return `structure ${structure} = ${name} (fun given () = ${given})`;
    });
    const header = `functor ${name} (val given : unit -> ${written(param)})`;
    return [
      `${header} = struct fun made () : ${written(result)} = ${body} end`,
      ...applications,
    ].join("\n");
  }

  private members(scope: Entry[], depth = 1): string[] {
    const members = [0, 1].map(() => ({
      name: this.dice.name(),
      type: arrow(this.dice.type(depth), this.dice.type(depth)),
    }));
    const calls = (counter: string) =>
      members.map(({ name, type }) => ({ text: `(${name}.f ${counter})`, type }));
    const texts = members.map(({ name, type }) => {
      const state = { text: this.dice.name(), type: { tag: "ref", item: int } as Type };
      const [base, step] = [[], calls("(n - 1)")].map((more) =>
        this.expression(type, [...scope, state, ...more], 3),
      );
      return `${name} :> sig val f : int -> ${written(type)} end = struct
        val ${state.text} = (say 0; ref 1) fun f n = if n <= 0 then ${base} else ${step} end`;
    });
    scope.push(...calls("2"));
    return texts;
  }

  /** A group of functions, curried or tupled. A counter bounds their recursion. */
  private functions(scope: Entry[], depth: number): string {
    const { dice } = this;
    const result = dice.type();
    const group = dice.several(2, () => ({
      name: dice.name(),
      param: dice.type(),
      curried: dice.below(2),
    }));
    const counter = dice.name();
    const calls = (count: string) =>
      group.map(({ name, param, curried }) => ({
        text: curried ? `(${name} ${count})` : `(fn x => ${name} (${count}, x))`,
        type: arrow(param, result),
      }));
    const texts = group.map(({ name, param, curried }) => {
      const inner = [...scope, { text: counter, type: int }];
      const bound = pattern(dice, param, inner, true);
      const again = calls(`(${counter} - 1)`);
      const base = this.expression(result, inner, depth - 2);
      const step = this.recursion(result, again, [...inner, ...again], depth);
      const head = curried ? `${counter} ${bound}` : `(${counter}, ${bound})`;
      return `${name} ${head} : ${written(result)} = if ${counter} <= 0 then ${base} else ${step}`;
    });
    scope.push(...calls(`${1 + dice.below(3)}`));
    return `fun ${texts.join("\nand ")}`;
  }

  /** Often a tail call, or a call under a constructor. */
  private recursion(type: Type, again: Scope, scope: Scope, depth: number): string {
    const small = (part: Type) => this.expression(part, scope.slice(0, -again.length), depth - 1);
    const callee = this.dice.pick(again);
    const call = () => `(${callee.text} ${small((callee.type as { left: Type }).left)})`;
    const branch = () => this.recursion(type, again, scope, depth - 1);
    const choice = this.dice.below(depth > 1 ? 6 : 4);
    if (choice === 0) return call();
    if (choice === 4) return `(if ${small(bool)} then ${branch()} else ${branch()})`;
    if (choice === 5) return `(${branch()} handle Plain => ${branch()})`;
    if (choice < 3 && type.tag === "list") return `(${small(type.item)} :: ${call()})`;
    if (choice === 1 && type.tag === "shape") return `(Box (${call()}, 1, Dot))`;
    if (choice === 2 && type.tag === "shape")
      return `(Box (${small(shape)}, ${small(int)}, ${call()}))`;
    return this.expression(type, scope, depth);
  }

  private expression(type: Type, scope: Scope, depth: number): string {
    const { dice } = this;
    const known = scope.filter((entry) => same(entry.type, type));
    if (known.length > 0 && dice.below(5) < (depth > 0 ? 1 : 4)) return dice.pick(known).text;
    if (dice.below(12) === 0)
      return `(say ${dice.below(100)}; ${this.expression(type, scope, depth)})`;
    if (this.hasControl && depth > 0 && dice.below(5) === 0)
      return this.control(type, scope, depth);
    if (depth <= 0 || dice.below(3) === 0) return this.construction(type, scope, depth);
    const part = (inner: Type, more: Scope = []) =>
      this.expression(inner, [...scope, ...more], depth - 1);
    const other = scope.length > 0 && dice.below(3) ? dice.pick(scope).type : dice.type();
    const bound: Entry[] = [];
    switch (dice.below(12)) {
      case 0:
        return `(if ${part(bool)} then ${part(type)} else ${part(type)})`;
      case 1:
      case 2:
        return this.match(type, dice.below(3) ? other : pair(other, dice.type(1)), scope, depth);
      case 3: {
        const value = `${pattern(dice, other, bound, dice.below(6) > 0)} = ${part(other)}`;
        return `(let val ${value} in ${part(type, bound)} end)`;
      }
      case 4: {
        const inner = [...scope];
        return `(let ${this.functions(inner, depth - 1)} in ${this.use(type, inner, depth)} end)`;
      }
      case 5:
        return `(${part(unit)}; ${part(type)})`;
      case 6:
        return `(${part(type)} handle ${this.handler(bound)} => ${part(type, bound)})`;
      case 7: {
        const exception = dice.pick(["Plain", `Carrying ${part(int)}`]);
        return `(if ${part(bool)} then raise ${exception} else ${part(type)})`;
      }
      case 8: {
        const args = [arrow(pair(other, type), type), type, list(other)].map((each) => part(each));
        return `(${dice.pick(["foldl", "foldr"])} ${args.join(" ")})`;
      }
      case 9:
        return `(${part(arrow(other, type))} ${part(other)})`;
      default:
        return this.use(type, scope, depth);
    }
  }

  /** Calls or reads something in scope, and goes on with its value. */
  private use(type: Type, scope: Scope, depth: number): string {
    const usable = scope.filter((entry) => entry.type.tag === "arrow" || entry.type.tag === "ref");
    if (usable.length === 0) return this.construction(type, scope, depth);
    const { text, type: used } = this.dice.pick(usable.slice(-4));
    const [value, found] =
      "left" in used
        ? [`(${text} ${this.expression(used.left, scope, depth - 1)})`, used.right]
        : [`(tick (); !${text})`, (used as { item: Type }).item];
    if (same(found, type)) return value;
    const entry = { text: this.dice.name(), type: found };
    const rest = this.expression(type, [...scope, entry], depth - 1);
    return `(let val ${entry.text} : ${written(found)} = ${value} in ${rest} end)`;
  }

  private handler(bound: Entry[]): string {
    if (this.dice.below(3))
      return this.dice.pick(["Plain", "Plain", "Overflow", "Div", "Match", "_"]);
    bound.push({ text: this.dice.name(), type: int });
    return `Carrying ${bound[0]!.text}`;
  }

  private match(type: Type, subject: Type, scope: Scope, depth: number): string {
    const rule = (total: boolean) => {
      const inner = [...scope];
      const left = pattern(this.dice, subject, inner, total, 3);
      return `${left} => ${this.expression(type, inner, depth - 1)}`;
    };
    const rules = [...this.dice.several(3, () => rule(false)), rule(this.dice.below(8) > 0)];
    const matched = this.expression(subject, scope, depth - 1);
    return `(case ${matched} : ${written(subject)} of ${rules.join(" | ")})`;
  }

  private construction(type: Type, scope: Scope, depth: number): string {
    const { dice } = this;
    const part = (inner: Type, more: Scope = []) =>
      this.expression(inner, [...scope, ...more], depth - 1);
    const other = dice.type(1);
    switch (type.tag) {
      case "int":
        if (depth <= 0)
          return dice.below(16)
            ? `${dice.below(4)}`
            : dice.pick(["2147483647", "~2147483648", "~1", "~7"]);
        return `(${part(int)} ${dice.pick(operators)} ${part(int)})`;
      case "bool":
        if (depth <= 0) return dice.pick(["true", "false"]);
        if (dice.below(3) === 0)
          return `(not ${part(bool)} ${dice.pick(["andalso", "orelse"])} ${part(bool)})`;
        if (!admitsEquality(other) || dice.below(2)) return `(${part(int)} < ${part(int)})`;
        return `((${part(other)} : ${written(other)}) = ${part(other)})`;
      case "unit": {
        const refs = scope.filter((entry) => entry.type.tag === "ref");
        if (depth < 0) return "()";
        if (refs.length === 0 || dice.below(2)) return `(say ${part(int)})`;
        const { text, type: cell } = dice.pick(refs);
        return `(${text} := ${part((cell as { item: Type }).item)})`;
      }
      case "shape":
        if (depth <= 0) return dice.pick(["Dot", "Blank", "(Line 1)"]);
        return dice.below(2)
          ? `(Line ${part(int)})`
          : `(Box (${part(shape)}, ${part(int)}, ${part(shape)}))`;
      case "list":
        if (depth <= 0 || dice.below(2))
          return dice.below(5) ? `[${dice.several(3, () => part(type.item))}]` : "[]";
        return dice.below(2)
          ? `(${part(type)} @ ${part(type)})`
          : `(map ${part(arrow(other, type.item))} ${part(list(other))})`;
      case "option":
        return dice.below(3) ? `(SOME ${part(type.item)})` : "NONE";
      case "ref":
        return `(ref ${part(type.item)})`;
      case "pair":
        return `(${part(type.left)}, ${part(type.right)})`;
      case "arrow": {
        const bound: Entry[] = [];
        return `(fn ${pattern(dice, type.left, bound, true)} => ${part(type.right, bound)})`;
      }
    }
  }
}
