/** Evaluation contexts, for calculi whose terms list what they evaluate first as `operands`. */
import type { Redex } from "../definition.js";
import type { Doc } from "../text/doc.js";

/** A stack of frames. Each is a term that waits for the value of its operand at `hole`. */
export type Frames<Term> =
  { readonly frame: Term; readonly hole: number; readonly rest: Frames<Term> } | undefined;

/** A term, split into a part and the context around it. */
export interface Focus<Term> {
  readonly frames: Frames<Term>;
  readonly term: Term;
}

export function operandsOf<Term extends object>(term: Term): readonly Term[] {
  return "operands" in term ? (term.operands as readonly Term[]) : [];
}

/** The same term with other operands, of which there must be as many. */
export function withOperands<Term extends object>(term: Term, operands: readonly object[]): Term {
  return { ...term, operands };
}

/** The whole term that results from putting `term` in the hole of `frames`. */
export function plug<Term extends object>(frames: Frames<Term>, term: Term): Term {
  let whole = term;
  for (let next = frames; next !== undefined; next = next.rest) {
    whole = withOperands(next.frame, operandsOf(next.frame).with(next.hole, whole));
  }
  return whole;
}

/**
 * Moves the focus to the next redex, from left to right, or to the whole term if that is a value.
 * It starts from where the last step was taken, so a step's cost does not depend on its depth.
 * A machine with `Suspensions` passes their `force`.
 */
export function refocus<Term extends object>(
  focus: Focus<Term>,
  isValue: (term: Term) => boolean,
  force: (term: Term) => Term = (term) => term,
): Focus<Term> {
  let { frames, term } = focus;
  for (;;) {
    term = force(term);
    if (isValue(term)) {
      if (frames === undefined) return { frames, term };
      term = plug({ ...frames, rest: undefined }, term);
      frames = frames.rest;
    } else {
      const hole = operandsOf(term).findIndex((operand) => !isValue(operand));
      const operand = operandsOf(term)[hole];
      if (operand === undefined) return { frames, term };
      frames = { frame: term, hole, rest: frames };
      term = operand;
    }
  }
}

/** How many frames around a redex a stepper shows. */
const shownFrames = 8;

/** The redex of a state, for a stepper. `hole` is a term that `print` writes as `•`. */
export function showFocus<Term extends object>(
  { frames, term }: Focus<Term>,
  hole: Term,
  print: (term: Term) => Doc,
): Redex {
  let context = hole;
  let depth = 0;
  for (let next = frames; next !== undefined; next = next.rest) {
    if (depth < shownFrames) context = plug({ ...next, rest: undefined }, context);
    depth += 1;
  }
  const outerFrames = Math.max(0, depth - shownFrames);
  return { term: print(term), context: depth === 0 ? undefined : print(context), outerFrames };
}
