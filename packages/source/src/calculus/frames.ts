/** Evaluation contexts, for calculi whose terms list what they evaluate first as `operands`. */

/** A stack of frames. Each is a term that waits for the value of its operand at `hole`. */
export type Frames<Term> =
  { readonly frame: Term; readonly hole: number; readonly rest: Frames<Term> } | undefined;

/** A term, split into a part and the context around it. */
export interface Focus<Term> {
  readonly frames: Frames<Term>;
  readonly term: Term;
}

function operandsOf<Term extends object>(term: Term): readonly Term[] {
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
 */
export function refocus<Term extends object>(
  focus: Focus<Term>,
  isValue: (term: Term) => boolean,
): Focus<Term> {
  let { frames, term } = focus;
  for (;;) {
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
