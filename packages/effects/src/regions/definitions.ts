/** Region inference needs a whole program, so a definition is kept as text, not as a value. */
import { findPart } from "./annotations.js";
import { freeVariables } from "./substitute.js";
import { isNonExpansive, type Term } from "./syntax.js";

export interface Definition {
  /** `_` for an expression, which is kept only if it `writes`. */
  readonly variable: string;
  readonly term: Term;
  /** Whether running it may assign to a reference that an earlier phrase made. */
  readonly writes?: boolean;
}

const has = (term: Term, tag: Term["tag"]): boolean =>
  findPart(term, (part) => part.tag === tag) !== undefined;

/** The definitions that a term needs, newest first. `withWrites` adds those that assign. */
function needs(definitions: readonly Definition[], term: Term, withWrites: boolean): Definition[] {
  const needed = new Set(freeVariables(term));
  return definitions.toReversed().filter((definition) => {
    if (!needed.delete(definition.variable) && !(withWrites && definition.writes)) return false;
    for (const name of freeVariables(definition.term)) needed.add(name);
    return true;
  });
}

/** Whether some reference may outlive the phrase that made it, among these. */
function holdsState(definitions: readonly Definition[]): boolean {
  const hasRun = definitions.some(({ term }) => !isNonExpansive(term));
  return hasRun && definitions.some(({ term }) => has(term, "Ref"));
}

/** Puts `let`s around a term for the definitions that it needs, and the assignments that it sees. */
export function link(definitions: readonly Definition[], term: Term): Term {
  const direct = needs(definitions, term, false);
  return (holdsState(direct) ? needs(definitions, term, true) : direct).reduce(
    (body: Term, { variable, term: defined }): Term => ({
      tag: "Let",
      variable,
      operands: [defined],
      body,
    }),
    term,
  );
}

export function define(
  definitions: readonly Definition[],
  variable: string | undefined,
  term: Term,
): readonly Definition[] {
  const touchesState = !isNonExpansive(term) && holdsState(needs(definitions, term, false));
  const writes = touchesState && has(link(definitions, term), "Assign");
  if (variable === undefined && !writes) return definitions;
  return [...definitions, { variable: variable ?? "_", term, writes }];
}
