/** The words for a conflict. */
import { inline, reject, type Doc, type Label } from "@knotml/source";
import type { Conflict } from "../solvers/conflict.js";
import type { Failure, Vertex } from "../solvers/problem.js";
import { Reader } from "../solvers/read-back.js";
import { printConstraint, printScheme } from "../text/print-constraints.js";

/** A text in backquotes, cut short if it is long. */
export const quote = (text: Doc, length = 60): string => `\`${inline(text, length)}\``;

/** Rejects at the place that completes a conflict, with a label on each of its places. */
export function rejectConflict(
  { places, isMinimal }: Conflict,
  code: string,
  message: string,
  help?: string,
): never {
  const labels = places.flatMap(({ span, demand }): Label[] =>
    span ? [{ span, text: inline(demand, 120) }] : [],
  );
  const note = !isMinimal
    ? "Other places take part. The phrase is too large to find them all."
    : places.length > 1
      ? `These ${places.length} places conflict. Without any one of them, the others agree.`
      : undefined;
  return reject(places[0]?.span, code, message, { labels, note, help });
}

export function rejectTypes(conflict: Conflict): never {
  const message = describeFailure(conflict.failure);
  if (conflict.failure.tag === "Clash") return rejectConflict(conflict, "type-clash", message);
  const help = "A `data` type may be recursive. `switch types recursive;` lets any type be.";
  return rejectConflict(conflict, "type-cycle", message, help);
}

export function describeFailure(failure: Failure): string {
  const reader = new Reader();
  if (failure.tag === "Cycle") {
    const { constraint } = reader.monotype(failure.vertex);
    return `a type would contain itself: ${quote(printConstraint(constraint))}`;
  }
  const show = (side: Vertex): string => quote(printScheme(reader.monotype(side)));
  const clash = `${show(failure.left)} clashes with ${show(failure.right)}`;
  if (failure.label === undefined) return clash;
  const isPresence = [failure.left, failure.right].some(
    ({ structure }) => structure?.head === "abs",
  );
  return isPresence
    ? `the label \`${failure.label}\` must be both present and absent: ${clash}`
    : `${clash}, at the label \`${failure.label}\``;
}
