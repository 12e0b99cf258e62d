/** The safe recursion language: thesis Figures 7.2, 7.9 and 7.11, with integers and lists. */
import type { Located, Operator, Suspended } from "@knotml/source";

/** A finite set of names. */
export type Support = readonly string[];

export type Type = Located &
  (
    | { readonly tag: "Unit" | "Int" | "Bool" }
    /** An abbreviation that an earlier phrase defined. */
    | { readonly tag: "Named"; readonly name: string }
    | { readonly tag: "Product"; readonly first: Type; readonly second: Type }
    /** A function that may be applied only once the names in `support` are defined. */
    | {
        readonly tag: "Arrow";
        readonly support: Support;
        readonly param: Type;
        readonly result: Type;
      }
    | { readonly tag: "Forall"; readonly name: string; readonly body: Type }
    | { readonly tag: "Box" | "Comp"; readonly support: Support; readonly content: Type }
    | { readonly tag: "Ref" | "Cont" | "List"; readonly content: Type }
  );

interface Unary {
  readonly operands: readonly [Term];
}

interface Binary {
  readonly operands: readonly [Term, Term];
}

/** Binds `variable` in `body`. */
interface Binder {
  readonly variable: string;
  readonly type: Type;
  readonly body: Term;
}

/** A term whose `operands` are evaluated first, from left to right. */
export type Operation = Located &
  (
    | (Binary & { readonly tag: "Pair" | "Cons" | "Apply" | "Set" })
    | (Binary & { readonly tag: "Arithmetic"; readonly operator: Operator })
    | (Binary & { readonly tag: "Throw"; readonly type: Type })
    | (Unary & { readonly tag: "First" | "Second" | "Unbox" | "Ref" | "Get" | "Force" })
    | (Unary & { readonly tag: "Instantiate" | "Box"; readonly support: Support })
    | (Unary & { readonly tag: "Ascribe"; readonly type: Type })
    | (Unary & { readonly tag: "Let"; readonly variable: string; readonly body: Term })
    | (Unary & { readonly tag: "If"; readonly consequent: Term; readonly alternative: Term })
    | (Unary & {
        readonly tag: "Case";
        readonly ifNil: Term;
        readonly head: string;
        readonly tail: string;
        readonly ifCons: Term;
      })
    /** At run time only: the frames `saferec(X ▷ x : C. •)` and `fill x with •`. */
    | (Unary & { readonly tag: "Backpatch"; readonly location: number; readonly name: string })
    | (Unary & { readonly tag: "Fill"; readonly location: number })
  );

export type Term =
  | Operation
  | (Located &
      (
        | { readonly tag: "Variable"; readonly variable: string }
        | { readonly tag: "Unit" }
        | { readonly tag: "Integer"; readonly value: number }
        | { readonly tag: "Boolean"; readonly value: boolean }
        | { readonly tag: "Nil"; readonly type: Type }
        | (Binder & { readonly tag: "Lambda"; readonly support: Support })
        | { readonly tag: "NameLambda"; readonly name: string; readonly body: Term }
        | (Binder & { readonly tag: "SafeRec"; readonly name: string })
        /** `Rec` is unrestricted recursion (section 7.4). `Callcc` has the given type. */
        | (Binder & { readonly tag: "Rec" | "Callcc" })
        | { readonly tag: "Delay"; readonly support: Support; readonly body: Term }
        /** At run time only. */
        | { readonly tag: "Location"; readonly location: number }
        /** At run time only: marks a closed value, so that it is not searched for a redex again. */
        | { readonly tag: "Closed"; readonly value: Term }
        | Suspended<Term, Term | Support>
      ));

export type Phrase = Located &
  (
    | { readonly tag: "Type"; readonly name: string; readonly type: Type }
    /** A variable with a type and no value. */
    | { readonly tag: "Assume"; readonly variable: string; readonly type: Type }
    /** Asks whether two types are the same but for the names in `support`. */
    | {
        readonly tag: "Equivalent";
        readonly left: Type;
        readonly right: Type;
        readonly support: Support;
      }
    /** Without a variable, an expression. */
    | { readonly tag: "Value"; readonly variable?: string; readonly term: Term }
  );

/** The members of the union `Term` that may have one of these tags. */
export type TermOf<Tag extends Term["tag"]> = Term & { readonly tag: Tag };

/** The values of Figure 7.2, and lists of values. */
export function isValue(term: Term): boolean {
  if (term.tag === "Pair" || term.tag === "Cons") return term.operands.every(isValue);
  return atomicValues.has(term.tag);
}

/** Whether a term is a value if its operands are. */
export function isValueForm(term: Term): boolean {
  return term.tag === "Pair" || term.tag === "Cons" || atomicValues.has(term.tag);
}

const atomicValues: ReadonlySet<Term["tag"]> = new Set([
  "Variable",
  "Unit",
  "Integer",
  "Boolean",
  "Nil",
  "Lambda",
  "NameLambda",
  "Location",
  "Closed",
]);
