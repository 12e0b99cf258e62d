/** Simplified Dependent ML (Figure 2-10), with families that users declare. */
import type { Located } from "@knotml/source";
import type { Formula, Relation } from "../integers/formula.js";
import type { Linear } from "../integers/linear.js";

export type Sort =
  /** `int`, or a sort that a phrase has named. */
  | { readonly tag: "Named"; readonly name: string }
  | {
      readonly tag: "Subset";
      readonly variable: string;
      readonly base: Sort;
      readonly condition: Formula;
    };

export interface IndexBinding {
  readonly variable: string;
  readonly sort: Sort;
}

export type Type = Located &
  /** Without its indices, a family is the sum over them: `Int` is `Σx : int. Int[x]`. */
  (
    | { readonly tag: "Family"; readonly name: string; readonly indices: readonly Linear[] }
    | { readonly tag: "Arrow"; readonly domain: Type; readonly codomain: Type }
    | { readonly tag: "Product"; readonly first: Type; readonly second: Type }
    | (IndexBinding & { readonly tag: "Pi"; readonly body: Type })
    | (IndexBinding & { readonly tag: "Sigma"; readonly body: Type })
  );

export type Quantified = Type & { readonly tag: "Pi" | "Sigma" };

export type Operator = "+" | "-" | "×" | "div" | "mod" | Relation;

/** What `let` takes apart. The name `_` binds nothing. */
export type Pattern =
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Pair"; readonly first: Pattern; readonly second: Pattern }
  | { readonly tag: "IndexPair"; readonly index: string; readonly second: Pattern };

/** `cons[r] x y ⇒ t`. The constructor `_` stands for all that have no branch. */
export interface Branch extends Located {
  readonly constructor: string;
  readonly indices: readonly string[];
  readonly variables: readonly string[];
  readonly body: Term;
}

export type Term = Located &
  (
    | { readonly tag: "Variable"; readonly name: string }
    | { readonly tag: "Integer"; readonly value: bigint }
    | { readonly tag: "Unit" }
    /** `λx : int. t` binds an index, since `int` is a sort; the checker tells the two apart. */
    | {
        readonly tag: "Lambda";
        readonly variable: string;
        readonly domain?: Type;
        readonly body: Term;
      }
    | (IndexBinding & { readonly tag: "IndexLambda"; readonly body: Term })
    /** A call evaluates all its arguments before it passes the first. */
    | { readonly tag: "Apply"; readonly callee: Term; readonly arguments: readonly Argument[] }
    | {
        readonly tag: "Operate";
        readonly operator: Operator;
        readonly left: Term;
        readonly right: Term;
      }
    | { readonly tag: "Pair"; readonly first: Term; readonly second: Term }
    | { readonly tag: "IndexPair"; readonly index: Linear; readonly second: Term }
    | { readonly tag: "Let"; readonly pattern: Pattern; readonly bound: Term; readonly body: Term }
    | { readonly tag: "If"; readonly test: Term; readonly then: Term; readonly else: Term }
    | { readonly tag: "Match"; readonly subject: Term; readonly branches: readonly Branch[] }
    | { readonly tag: "Ascribe"; readonly term: Term; readonly type: Type }
  );

export type Argument = Term | (Located & { readonly tag: "Index"; readonly index: Linear });

export type Form<Tag extends Term["tag"]> = Extract<Term, { readonly tag: Tag }>;

export interface Typed extends Located {
  readonly name: string;
  readonly type: Type;
}

export type Phrase = Located & {
  /** After `try`, a phrase defines nothing, and lists its constraints even if some fail. */
  readonly trial?: boolean;
} & (
    | { readonly tag: "Sort"; readonly name: string; readonly sort: Sort }
    /** An abbreviation or, with no definition, an abstract family. */
    | {
        readonly tag: "Type";
        readonly name: string;
        readonly parameters: readonly IndexBinding[];
        readonly definition?: Type;
      }
    | {
        readonly tag: "Datatype";
        readonly name: string;
        readonly parameters: readonly IndexBinding[];
        readonly constructors: readonly Typed[];
      }
    | (Typed & { readonly tag: "Assume" })
    | { readonly tag: "Value"; readonly name?: string; readonly term: Term }
    | {
        readonly tag: "Functions";
        readonly functions: readonly (Typed & { readonly term: Term })[];
      }
    | {
        readonly tag: "Entails";
        readonly hypotheses: readonly (IndexBinding | Formula)[];
        readonly goal: Formula;
      }
  );

export const int: Sort = { tag: "Named", name: "int" };
