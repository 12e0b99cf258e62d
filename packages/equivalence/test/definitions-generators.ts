/** Well-kinded types and well-typed modules, as text. */
import { same, twins, type Random, type Twins } from "./support.js";

/** A kind without its singletons. */
export type Shape = "∗" | readonly [Shape, "⇒" | "×", Shape];
export type Scope = readonly (readonly [text: string, shape: Shape])[];

export const kindText = (shape: Shape): string =>
  shape === "∗" ? shape : `(${kindText(shape[0])} ${shape[1]} ${kindText(shape[2])})`;

export function anyShape(random: Random, size: number, withPairs: boolean): Shape {
  if (size === 0 || random.below(3) === 0) return "∗";
  const part = () => anyShape(random, size - 1, withPairs);
  return [part(), withPairs && random.below(2) ? "×" : "⇒", part()];
}

/** Two types that differ by β and η. Their bound variables often hide each other. */
export function equalTypes(random: Random, scope: Scope, shape: Shape, size: number): Twins {
  const at = (wanted: Shape, inner = scope) => equalTypes(random, inner, wanted, size - 1);
  const name = random.pick(["A", "B", "C"]);
  const under = (bound: Shape): Scope => [
    [name, bound],
    ...scope.filter(([t]) => !t.includes(name)),
  ];
  const [head, form] = random.pick([...scope, ["Nat", "∗"] as const]);
  const roll = size > 0 ? random.below(8) : -1;
  if (roll === 0) {
    const [left, right] = at(shape);
    return [left, `((λI :: ${kindText(shape)}. I) ${right})`];
  }
  if (roll > 0 && roll < 5 && form !== "∗") {
    const [first, operator, second] = form;
    const [used, result] =
      operator === "⇒"
        ? [twins`${head} ${at(first)}`, second]
        : random.pick([
            [same(`(π1 ${head})`), first] as const,
            [same(`(π2 ${head})`), second] as const,
          ]);
    return twins`(λ${name} :: ${kindText(result)}. ${at(shape, under(result))}) ${used}`;
  }
  const paths = scope.filter((entry) => kindText(entry[1]) === kindText(shape)).map(([t]) => t);
  if (shape === "∗") {
    if (roll === 5) return twins`${at("∗")} ${random.pick(["→", "×"])} ${at("∗")}`;
    if (roll === 6) return twins`∀${name} :: ∗ ⇒ ∗. ${at("∗", under(["∗", "⇒", "∗"]))}`;
    return same(paths.length > 0 && random.below(2) ? paths[0]! : random.pick([...paths, "Nat"]));
  }
  const [first, operator, second] = shape;
  if (paths.length > 0 && random.below(2)) {
    const path = random.pick(paths);
    const applied = `(λE :: ${kindText(first)}. ${path} E)`;
    return [path, operator === "⇒" ? applied : `{π1 ${path}, π2 ${path}}`];
  }
  if (operator === "×") return twins`{${at(first)}, ${at(second)}}`;
  return twins`λ${name} :: ${kindText(first)}. ${at(second, under(first))}`;
}

/** A type with a value, and a function from it to `Nat`. */
const signature = "Σt : ⦇∗⦈. ⦇!t⦈ × ⦇!t → Nat⦈";

/** A module of that interface, given some determinate ones. */
function anyModule(random: Random, known: readonly string[], size: number): string {
  const part = (inner = known) => anyModule(random, inner, size - 1);
  const name = random.pick(["m", "n"]);
  const number = () => anyNumber(random, known, size - 1);
  const leaves = [
    () => `⦇⦇Nat :: ∗⦈, ⦇⦇${number()}⦈, ⦇λx : Nat. x + ${random.below(9)}⦈⦈⦈`,
    () => `⦇⦇Bool :: ∗⦈, ⦇⦇true⦈, ⦇λx : Bool. if x then ${number()} else 0⦈⦈⦈`,
    () => `⦇⦇Nat :: ∗⦈ :> ⦇∗ = Nat⦈, ⦇⦇0⦈, ⦇λx : Nat. ${number()}⦈⦈⦈`,
    ...known.map((each) => () => each),
    ...known.map((w) => () => {
      const use = `λp : !${w}.1 × !${w}.1. !${w}.2.2 p.1 + !${w}.2.2 p.2`;
      return `⦇⦇!${w}.1 × !${w}.1 :: ∗⦈, ⦇⦇{!${w}.2.1, !${w}.2.1}⦈, ⦇${use}⦈⦈⦈`;
    }),
  ];
  if (size <= 0) return random.oneOf(...leaves);
  const functor = () => `(λ${name} : Sig. ${part([name, ...known])} :> Sig)`;
  return random.oneOf(
    () => random.oneOf(...leaves),
    () => `(${part()} :> Sig)`,
    () => `⦇${part()}, ${part()}⦈.${1 + random.below(2)}`,
    () => `(${functor()} ${part()})`,
    () => `((λ${name} : Sig. ${name}) ${part()} :> Sig)`,
    () => `((λf : Sig → Sig. f ${part()}) ${functor()})`,
    () => `(let ${name} = ${part()} in ${part([name, ...known])} :> Sig)`,
  );
}

function anyNumber(random: Random, known: readonly string[], size: number): string {
  if (size <= 0) return String(random.below(9));
  const part = () => anyNumber(random, known, size - 1);
  return random.oneOf(
    () => `(if ${random.pick(["true", "false"])} then ${part()} else ${part()})`,
    () => `(let N = Nat in (λx : N. x + ${part()}) ${part()})`,
    () => `((λN :: ∗. λx : N. x) [Nat] (let y = ${part()} in {unit, y}.2))`,
    () => `!(let k = ${anyModule(random, known, size - 1)} in ⦇!k.2.2 !k.2.1⦈)`,
  );
}

export const modulePrelude = `switch sums on; interface Sig = ${signature};`;

/** Two modules, and a number that is computed from them. */
export function anyProgram(random: Random): string[] {
  return [
    `module m = ${anyModule(random, [], 2)};`,
    `module n = ${anyModule(random, ["m"], 3)};`,
    `!n.2.2 !n.2.1 + ${anyNumber(random, ["m", "n"], 2)};`,
  ];
}
