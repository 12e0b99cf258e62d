/** Well-typed terms of F_ML, as text. */
import { Fml } from "@knotml/equivalence";
import { same, twins, type Random, type Twins } from "./support.js";

const { type: types } = Fml;
export const typeText = (type: Fml.Type) => Fml.printType(type, { width: Infinity });
type Scope = readonly (readonly [text: string, type: Fml.Type])[];

const arithmetic = ["+", "+", "-", "*", "div", "mod"];
const X = types.variable("X");
const machine = types.record([
  ["start", X],
  ["next", types.arrow(X, X)],
  ["read", types.arrow(X, types.int)],
]);
export const counter = types.exists("X", machine);
const chooser = types.all("X", types.arrow(X, types.arrow(X, X)));

export function anyType(random: Random, size: number): Fml.Type {
  const part = () => anyType(random, size - 1);
  if (size === 0) return random.pick([types.int, types.int, types.bool]);
  return random.oneOf(
    part,
    () => types.arrow(part(), part()),
    () => types.arrow(part(), part()),
    () =>
      types.record([
        ["a", part()],
        ["b", part()],
      ]),
    () => random.pick([counter, chooser]),
  );
}

/** Makes two terms that are joined by conversions (Corollary 7.5.8), but for its mutations. */
export class TermMaker {
  constructor(
    private readonly random: Random,
    /** One leaf in so many differs between the two. */
    private readonly mutationOdds = Infinity,
  ) {}

  term(scope: Scope, type: Fml.Type, size: number): Twins {
    const { random } = this;
    if (size <= 0) return this.mutated(() => this.introduce(scope, type, 0));
    const part = (wanted = type, inner = scope) => this.term(inner, wanted, size - 1);
    return random.oneOf(
      () => this.introduce(scope, type, size),
      () => this.introduce(scope, type, size),
      () => this.use(scope, type, size),
      () => this.use(scope, type, size),
      () => this.convert(scope, type, size),
      () => twins`if ${part(types.bool)} then ${part()} else ${part()}`,
      () =>
        random.below(4) ? this.recursion(scope, type, size) : same(`(diverge [${typeText(type)}])`),
    );
  }

  private mutated(make: () => Twins): Twins {
    const mutates = this.mutationOdds < Infinity && this.random.below(this.mutationOdds) === 0;
    return mutates ? [make()[0], make()[1]] : make();
  }

  private introduce(scope: Scope, type: Fml.Type, size: number): Twins {
    const { random } = this;
    const part = (wanted: Fml.Type, inner = scope) => this.term(inner, wanted, size - 1);
    const name = random.fresh("x");
    const fitting = scope.filter((entry) => typeText(entry[1]) === typeText(type));
    if (fitting.length > 0 && random.below(size + 2) < 2 - random.below(2))
      return same(random.pick(fitting)[0]);
    switch (type.tag) {
      case "Int":
        if (size <= 0) return same(`(${random.below(5) - 1})`);
        return twins`${part(type)} ${random.pick(arithmetic)} ${part(type)}`;
      case "Bool":
        if (size <= 0) return same(random.pick(["true", "false"]));
        if (random.below(3) === 0)
          return twins`not ${part(type)} ${random.pick(["∧", "∨", "="])} ${part(type)}`;
        return twins`${part(types.int)} ${random.pick(["=", "≠", "<", "≥"])} ${part(types.int)}`;
      case "Arrow":
        return twins`λ${name} : ${typeText(type.parameter)}.
          ${this.term([...scope, [name, type.parameter]], type.result, size)}`;
      case "Record":
        return twins`{a = ${part(type.fields.get("a")!)}, b = ${part(type.fields.get("b")!)}}`;
      case "All":
        return twins`λX. λx : X. λy : X. if ${part(types.bool)} then x else y`;
      default: {
        const operation = () => part(types.arrow(types.int, types.int));
        const fields = twins`{start = ${part(types.int)},
          next = ${operation()}, read = ${operation()}}`;
        return twins`{*Int, ${fields}} as ${typeText(type)}`;
      }
    }
  }

  private use(scope: Scope, type: Fml.Type, size: number): Twins {
    const { random } = this;
    const name = random.fresh("x");
    const part = (wanted: Fml.Type) => this.term(scope, wanted, size - 1);
    const bind = (bound: Twins, boundType: Fml.Type) =>
      twins`let ${name} = ${bound} in ${this.term([...scope, [name, boundType]], type, size - 1)}`;
    const invented = anyType(random, 1);
    const [head, form] =
      scope.length > 0 && random.below(4) ? random.pick(scope) : [part(invented), invented];
    switch (form.tag) {
      case "Arrow":
        return bind(twins`${head} ${part(form.parameter)}`, form.result);
      case "Record":
        return bind(twins`${head}.b`, form.fields.get("b")!);
      case "All":
        return twins`${head} [${typeText(type)}] ${part(type)} ${part(type)}`;
      case "Exists":
        return bind(twins`let {*X, c} = ${head} in c.read (c.next c.start)`, types.int);
      default:
        return bind(part(form), form);
    }
  }

  private recursion(scope: Scope, type: Fml.Type, size: number): Twins {
    const [self, n, result] = ["f", "n", "r"].map((base) => this.random.fresh(base)) as [
      string,
      string,
      string,
    ];
    const inner: Scope = [...scope, [n, types.int]];
    const step = this.term([...inner, [result, type]], type, size - 1);
    const body = twins`if ${n} ≤ 0 then ${this.term(inner, type, 0)}
      else let ${result} = ${self} (${n} - 1) in ${step}`;
    return twins`(fun ${self}(${n} : Int) = ${body} : ${typeText(type)})
      ${this.term(scope, types.int, 0)}`;
  }

  private convert(scope: Scope, type: Fml.Type, size: number): Twins {
    const { random } = this;
    const [x, y, written] = [random.fresh("x"), random.fresh("y"), typeText(type)];
    if (random.below(4) === 0) {
      const first = this.term(scope, types.int, size - 1);
      const second = this.term([...scope, [x, types.int]], types.int, size - 1);
      const rest = this.term([...scope, [y, types.int]], type, size - 1);
      return [
        twins`let ${x} = ${first} in let ${y} = ${second} in ${rest}`[0],
        twins`let ${y} = (let ${x} = ${first} in ${second}) in ${rest}`[1],
      ];
    }
    const [left, right] = this.term(scope, type, size - 1);
    const expanded = random.pick([
      `if 1 < 2 then ${right} else diverge [${written}]`,
      `if false then diverge [${written}] else ${right}`,
      `(λ${x} : Int. ${right}) 0`,
      `{l = ${right}, m = 0}.l`,
      `(λY. λ${x} : Y. ${x}) [${written}] ${right}`,
      `let {*Y, ${x}} = {*Int, 0} as {∃Y, Y} in ${right}`,
    ]);
    return [left, `(${expanded})`];
  }
}
