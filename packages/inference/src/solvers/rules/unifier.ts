/** Unification as rewriting: Figure 10-10, with the changes of Figure 10-14 for rows. */
import { labelOf, types, type Structure, type Type } from "../../syntax/types.js";
import { namesIn, structuresOf, variablesOf, type Move, type MultiEquation } from "./state.js";

type Equations = readonly MultiEquation[];

/** Makes a variable, and sees that it is bound (S-ExAnd). */
type Fresh = () => Type;

/** Every way to rewrite U, except S-Cycle. If there is none, U is standard. */
export function* unifierMoves(equations: Equations, fresh: Fresh): Generator<Move<Equations>> {
  for (const [index, equation] of equations.entries()) {
    for (const { rule, apply } of movesWithin(equation, fresh)) {
      const replace = (): Equations | false => {
        const results = apply();
        return results && equations.toSpliced(index, 1, ...results); // or else S-Fail
      };
      yield { rule, apply: replace };
    }
  }
  yield* fusions(equations);
}

/** S-Fuse: X = ε ∧ X = ε′ → X = ε = ε′ */
function* fusions(equations: Equations): Generator<Move<Equations>> {
  const homes = new Map<string, number>();
  for (const [index, equation] of equations.entries()) {
    for (const [position, member] of equation.entries()) {
      if (member.tag !== "Variable") continue;
      const home = homes.get(member.name) ?? index;
      homes.set(member.name, home);
      if (home === index) continue;
      const fused = (): Type[] => [...(equations[home] ?? []), ...equation.toSpliced(position, 1)];
      yield { rule: "S-Fuse", apply: () => equations.with(home, fused()).toSpliced(index, 1) };
    }
  }
}

/** The rules whose left-hand side is one multi-equation. */
function* movesWithin(equation: MultiEquation, fresh: Fresh): Generator<Move<Equations>> {
  if (equation.length <= 1) {
    yield { rule: "S-Single", apply: () => [] }; // and S-True
    return;
  }
  const seen = new Set<string>();
  for (const [index, member] of equation.entries()) {
    if (member.tag === "Variable") {
      const isRepeat = seen.has(member.name);
      if (isRepeat) yield { rule: "S-Stutter", apply: () => [equation.toSpliced(index, 1)] };
      seen.add(member.name);
    } else if (member.parts.every(({ tag }) => tag === "Variable")) {
      yield* comparisons(equation, index, member, fresh);
    } else {
      yield* namings(equation, index, member, fresh);
    }
  }
}

/** S-Name-1: F … T … = ε → ∃X.(X = T ∧ F … X … = ε) */
function* namings(
  equation: MultiEquation,
  index: number,
  term: Structure,
  fresh: Fresh,
): Generator<Move<Equations>> {
  for (const [position, part] of term.parts.entries()) {
    if (part.tag === "Variable") continue;
    const apply = (): Equations => {
      const name = fresh();
      const named = { ...term, parts: term.parts.with(position, name) };
      return [equation.with(index, named), [name, part]];
    };
    yield { rule: "S-Name-1", apply };
  }
}

/** The rules that keep a small term, and trade another term of its equation for equations. */
function* comparisons(
  equation: MultiEquation,
  index: number,
  kept: Structure,
  fresh: Fresh,
): Generator<Move<Equations>> {
  for (const [position, other] of equation.entries()) {
    if (position === index || other.tag === "Variable") continue;
    const comparison = compare(kept, other, fresh);
    if (comparison === undefined) continue;
    const apply = (): Equations | false => {
      const consequences = comparison.apply();
      return consequences && [equation.toSpliced(position, 1), ...consequences];
    };
    yield { rule: comparison.rule, apply };
  }
}

/** The book's letter for a head: L for a label, D for ∂, and G for any other constructor. */
const sortOf = ({ head }: Structure): string =>
  head === "∂" ? "D" : labelOf(head) === undefined ? "G" : "L";

function compare(kept: Structure, other: Structure, fresh: Fresh): Move<Equations> | undefined {
  const pairUp = (left: readonly Type[], right: readonly Type[]): Equations =>
    left.map((type, index) => [type, right[index] as Type]);
  const like = (term: Structure, ...parts: Type[]): Type => types.apply(term.head, ...parts);
  const [x, xRest] = kept.parts as [Type, Type];
  const [t, tRest] = other.parts as [Type, Type];

  const mutateLL = (tail = fresh()): Equations =>
    pairUp([xRest, tRest], [like(other, t, tail), like(kept, x, tail)]);
  const mutateGD = (contents = other.parts.map(fresh)): Equations => [
    [like(other, ...contents), x],
    ...pairUp(other.parts, contents.map(types.uniform)),
  ];
  const mutateGL = (fields = other.parts.map(fresh), tails = other.parts.map(fresh)): Equations => {
    const rows = pairUp(fields, tails).map((parts) => like(kept, ...parts));
    const halves = [like(other, ...fields), like(other, ...tails)];
    return [...pairUp(halves, [x, xRest]), ...pairUp(other.parts, rows)];
  };

  if (kept.head === other.head) {
    return { rule: "S-Decompose", apply: () => pairUp(kept.parts, other.parts) };
  }
  switch (sortOf(other) + sortOf(kept)) {
    case "LL":
      return { rule: "S-Mutate-LL", apply: () => mutateLL() };
    case "LD":
      return { rule: "S-Mutate-DL", apply: () => pairUp([x, kept], [t, tRest]) };
    case "GD":
      return { rule: "S-Mutate-GD", apply: () => mutateGD() };
    case "GL":
      return { rule: "S-Mutate-GL", apply: () => mutateGL() };
    case "GG":
      return { rule: "S-Clash", apply: () => false };
    default:
      return undefined; // A rule applies the other way round, once `other` is small.
  }
}

/** For a standard U, the variables that each one dominates directly (Definition 10.6.3). */
export function dominance(equations: Equations): Map<string, readonly string[]> {
  return new Map(
    equations.flatMap((equation) => {
      const below = namesIn(structuresOf(equation));
      return variablesOf(equation).map((name) => [name, below] as const);
    }),
  );
}

/** The side condition of S-Cycle. */
export function isCyclic(equations: Equations): boolean {
  const below = dominance(equations);
  const onPath = new Map<string, boolean>();
  const reachesCycle = (name: string): boolean => {
    const known = onPath.get(name);
    if (known !== undefined) return known;
    onPath.set(name, true);
    if (below.get(name)?.some(reachesCycle)) return true;
    onPath.set(name, false);
    return false;
  };
  return [...below.keys()].some(reachesCycle);
}
