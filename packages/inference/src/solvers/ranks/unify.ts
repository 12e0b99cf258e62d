/** Huet's unification (Figure 10-10) with rows (Figure 10-14), on a union-find structure. */
import type { Fuel } from "@knotml/source";
import { labelOf } from "../../syntax/types.js";
import type { Failure, SmallTerm, Vertex } from "../problem.js";

/** Makes a variable, which is equal to `head parts` if there is a head. */
export type Fresh = (head?: string, parts?: readonly Vertex[]) => Vertex;

/** An equation that waits its turn, and the label of the nearest field that it is part of. */
type Equation = readonly [left: Vertex, right: Vertex, label?: string];

/** Classes are joined before their parts are, so this ends on cyclic types too. */
export function unify(left: Vertex, right: Vertex, fresh: Fresh, fuel: Fuel): Failure | undefined {
  const pending: Equation[] = [[left, right]];
  for (let equation = pending.pop(); equation !== undefined; equation = pending.pop()) {
    fuel.spend();
    const [one, other, label] = [equation[0].find(), equation[1].find(), equation[2]];
    if (one === other) continue; // S-Stutter
    const [kept, dropped] = byPreference(one.structure, other.structure);
    if (kept !== undefined && dropped !== undefined) {
      const parts =
        kept.head === dropped.head ? decompose(kept, dropped) : mutate(kept, dropped, fresh);
      if (parts === undefined) return { tag: "Clash", left: one, right: other, label }; // S-Clash′
      for (const [first, second, inner = label] of parts.toReversed()) {
        pending.push([first, second, inner]);
      }
    }
    const rank = Math.min(one.rank, other.rank);
    const joined = one.union(other); // S-Fuse
    joined.structure = kept;
    joined.rank = rank;
  }
  return undefined;
}

/** Of two terms, a multi-equation keeps ∂X before a field, and a field before any other. */
function byPreference(
  one: SmallTerm | undefined,
  other: SmallTerm | undefined,
): [kept: SmallTerm | undefined, dropped: SmallTerm | undefined] {
  return preference(one) >= preference(other) ? [one, other] : [other, one];
}

function preference(term: SmallTerm | undefined): number {
  if (term === undefined) return 0;
  return term.head === "∂" ? 3 : labelOf(term.head) === undefined ? 1 : 2;
}

/** S-Decompose */
function decompose(kept: SmallTerm, dropped: SmallTerm): Equation[] {
  return kept.parts.map((part, index) => [
    part,
    dropped.parts[index] as Vertex,
    index === 0 ? labelOf(kept.head) : undefined,
  ]);
}

/** The equations that make two terms with different heads the same row, if they are rows. */
function mutate(kept: SmallTerm, dropped: SmallTerm, fresh: Fresh): Equation[] | undefined {
  const [keptLabel, droppedLabel] = [labelOf(kept.head), labelOf(dropped.head)];
  const [content, rest] = kept.parts as [Vertex, Vertex];
  const [otherContent, otherRest] = dropped.parts as [Vertex, Vertex];
  if (kept.head === "∂" && droppedLabel !== undefined) {
    // S-Mutate-DL. The tail has another kind than the whole, and so needs a vertex of its own.
    return [
      [content, otherContent, droppedLabel],
      [fresh("∂", [content]), otherRest],
    ];
  }
  if (kept.head === "∂") {
    // S-Mutate-GD
    const contents = dropped.parts.map(() => fresh());
    return [
      [fresh(dropped.head, contents), content],
      ...dropped.parts.map((part, index): Equation => [
        part,
        fresh("∂", contents.slice(index, index + 1)),
      ]),
    ];
  }
  if (keptLabel === undefined) return undefined;
  if (droppedLabel !== undefined) {
    // S-Mutate-LL
    const tail = fresh();
    return [
      [rest, fresh(dropped.head, [otherContent, tail])],
      [otherRest, fresh(kept.head, [content, tail])],
    ];
  }
  // S-Mutate-GL
  const splits = dropped.parts.map((part) => ({ part, field: fresh(), tail: fresh() }));
  const [fields, tails] = [splits.map(({ field }) => field), splits.map(({ tail }) => tail)];
  return [
    [fresh(dropped.head, fields), content, keptLabel],
    [fresh(dropped.head, tails), rest],
    ...splits.map(({ part, field, tail }): Equation => [part, fresh(kept.head, [field, tail])]),
  ];
}
