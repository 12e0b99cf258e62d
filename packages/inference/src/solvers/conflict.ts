/**
 * Why a constraint is false. Generation is apart from solving, so the demand of any place can be
 * dropped, and the rest solved again. Dropping a demand never makes a true constraint false.
 */
import { attempt, Fuel } from "@knotml/source";
import type { Place } from "../syntax/constraints.js";
import { Survey } from "../syntax/survey.js";
import type { Failure, Problem } from "./problem.js";
import { solveByRanks } from "./ranks/solve.js";

export interface Conflict {
  /** Their demands are false together. The first is the one that the solver meets last. */
  readonly places: readonly Place[];
  /** What goes wrong when only those are heeded. */
  readonly failure: Failure;
  /** Whether the others are true without any one of them. Only a search cut short leaves doubt. */
  readonly isMinimal: boolean;
}

/** A conflict in a problem that is false. Of several, it is the one that is complete earliest. */
export function findConflict(problem: Problem): Conflict {
  const { places } = new Survey(problem.constraint);
  const positions = new Map(places.map((place, index) => [place, index]));
  const fuel = new Fuel();
  const needed = new Set<Place>();
  /** Heeds the places that are known to be needed, and the first `count` of all. */
  const failureWith = (count: number): Failure | undefined => {
    const heeds = (place: Place): boolean =>
      needed.has(place) || (positions.get(place) as number) < count;
    const outcome = solveByRanks(problem, fuel, { heeds });
    return outcome.ok ? undefined : outcome.failure;
  };

  const outcome = solveByRanks(problem, new Fuel());
  if (outcome.ok) throw new Error("the two solvers disagree");
  const search = attempt((): Conflict => {
    for (let count = places.length; ; count -= 1) {
      const failure = failureWith(0);
      if (failure) return { places: [...needed], failure, isMinimal: true };
      // The last place of the shortest run that still fails is needed.
      count = leastFailing(count, (shorter) => failureWith(shorter) !== undefined);
      needed.add(places[count - 1] as Place);
    }
  });
  if (search.ok) return search.value;
  const { failure } = outcome;
  const found = needed.size === 0 && failure.place ? [failure.place] : [...needed];
  return { places: found, failure, isMinimal: false };
}

/** The least count that fails, where `most` does and 0 does not. It is often near `most`. */
function leastFailing(most: number, fails: (count: number) => boolean): number {
  let [low, high] = [0, most];
  for (let stride = 1; high - low > 1; stride *= 2) {
    const middle = Math.max(high - stride, Math.floor((low + high) / 2));
    if (fails(middle)) high = middle;
    else low = middle;
  }
  return high;
}
