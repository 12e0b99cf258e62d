/** Walker's substructural lambda calculi (ATTAPL chapter 1), as one language. */
import type { Located, Operator, Suspended } from "@knotml/source";
import type { Qualifier } from "./qualifiers.js";

export interface Type extends Located {
  readonly qualifier: Qualifier;
  readonly pretype: Pretype;
  /** Set on a name or a `rec` written without a qualifier: it takes that of its definition. */
  readonly inherits?: boolean;
  /** The abbreviation that this type was written as. Only the printer reads it. */
  readonly alias?: TypeName;
}

/** What a variable of the type level stands for. */
export type Argument = Qualifier | Pretype;

/** A pretype variable, or an abbreviation with its arguments. */
export interface TypeName extends Located {
  readonly tag: "Name";
  readonly name: string;
  readonly args: readonly Argument[];
}

export type Pretype =
  | TypeName
  | { readonly tag: "Bool" | "Int" | "Unit" }
  | { readonly tag: "Pair" | "Sum" | "Arrow"; readonly left: Type; readonly right: Type }
  | { readonly tag: "Array"; readonly element: Type }
  /** `Forall` binds a qualifier variable if `variable` starts with `#`. */
  | { readonly tag: "Rec" | "Forall"; readonly variable: string; readonly body: Type };

interface Unary {
  readonly operands: readonly [Term];
}

interface Binary {
  readonly operands: readonly [Term, Term];
}

export interface Branch {
  readonly variable: string;
  readonly body: Term;
}

/** A term that makes a cell. Once its operands are pointers, it is what the cell holds. */
export type Allocation = Located & { readonly qualifier: Qualifier } & (
    | { readonly tag: "Constant"; readonly value: boolean | number | null }
    | (Binary & { readonly tag: "Pair" })
    /** `pretype` is a sum, or a recursive pretype that unrolls to one. */
    | (Unary & { readonly tag: "Inl" | "Inr"; readonly pretype: Pretype })
    | { readonly tag: "Array"; readonly element: Type; readonly operands: readonly Term[] }
    | (Branch & { readonly tag: "Lambda"; readonly type: Type })
    | (Branch & {
        readonly tag: "Fun";
        readonly self: string;
        readonly type: Type;
        readonly result: Type;
      })
    /** Λa or Λ#p. */
    | (Branch & { readonly tag: "Abstract" })
  );

/** A term that uses its operands. */
export type Elimination = Located &
  (
    | (Binary & { readonly tag: "Apply" | "Free" | "Dec" })
    | (Binary & { readonly tag: "Arithmetic"; readonly operator: Operator })
    | { readonly tag: "Swap"; readonly operands: readonly [Term, Term, Term] }
    | (Unary & { readonly tag: "Unroll" | "Length" | "Inc" })
    | (Unary & { readonly tag: "Instantiate"; readonly argument: Argument })
    | (Unary & { readonly tag: "If"; readonly consequent: Term; readonly alternative: Term })
    | (Unary & { readonly tag: "Case"; readonly left: Branch; readonly right: Branch })
    | (Unary & Branch & { readonly tag: "Let" })
    | (Unary & { readonly tag: "Sequence"; readonly body: Term })
    | (Unary & {
        readonly tag: "Split";
        readonly variables: readonly [string, string];
        readonly body: Term;
      })
  );

/** Operands are evaluated first, from left to right. Unit is the constant `null`. */
export type Term =
  | Allocation
  | Elimination
  | (Located &
      (
        | { readonly tag: "Variable"; readonly variable: string }
        /** At run time only. */
        | { readonly tag: "Location"; readonly location: number }
        | Suspended<Term, Term | Argument>
        | (Unary & { readonly tag: "Roll"; readonly pretype: Pretype })
      ));

export type Phrase = Located &
  (
    | {
        readonly tag: "Type";
        readonly name: string;
        readonly parameters: readonly string[];
        readonly type: Type;
      }
    /** A variable with a type and no value. */
    | { readonly tag: "Assume"; readonly variable: string; readonly type: Type }
    /** Without a variable, an expression. */
    | { readonly tag: "Value"; readonly variable?: string; readonly term: Term }
  );

/** Looks through `roll`, which does nothing at run time. */
export function unrolled(term: Term): Term {
  let inner = term;
  while (inner.tag === "Roll") [inner] = inner.operands;
  return inner;
}

/** The values of the machine: all data is in the store. */
export function isPointer(term: Term): boolean {
  return unrolled(term).tag === "Location";
}
