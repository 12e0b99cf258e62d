/**
 * Terms, after thesis Figure 8.2. Operands are any terms, evaluated left to right, where the thesis
 * asks for values; and nested patterns stand for its `case` and `iftagof`.
 */
import type { Con, Kind, Located, Variable } from "./constructors.js";

/** The terms and bindings that another calculus adds to this one. */
export interface Extension {
  readonly term: { readonly tag: string };
  readonly binding: { readonly tag: string };
}

export interface NoExtension {
  readonly term: never;
  readonly binding: never;
}

/**
 * A constant of the base type `type`, or of `bool`. An integer or word is written in decimal
 * (`-5`), a real as JavaScript's `Number` reads it, a character as its code in decimal, and a
 * Boolean as `true` or `false`. A string is its own bytes.
 */
export interface Literal {
  readonly tag: "Literal";
  readonly type: string;
  readonly value: string;
}

/** What one view of a datatype shows of a constructor. */
export interface ConstructorLayout {
  readonly name: string;
  /** No argument, an argument of any type, or a record with these labels. */
  readonly argument: "none" | "value" | readonly string[];
}

/** A datatype's constructors, sorted by name: all that erasure knows of its type. */
export type Layout = readonly ConstructorLayout[];

export interface Labelled<Value> {
  readonly label: string;
  readonly value: Value;
}

export type Pattern<X extends Extension = NoExtension> = Located &
  (
    | Literal
    | { readonly tag: "Wildcard" }
    | { readonly tag: "Bind"; readonly variable: Variable; readonly pattern?: Pattern<X> }
    /** Names any of the record's fields. */
    | { readonly tag: "Record"; readonly fields: readonly Labelled<Pattern<X>>[] }
    /** `coercion` takes the matched type to a sum. It is static: erasure drops it. */
    | {
        readonly tag: "Construct";
        readonly coercion: Term<X>;
        readonly label: string;
        readonly argument?: Pattern<X>;
        readonly layout: Layout;
      }
    /** `exceptionTag` is evaluated when the match reaches this pattern. */
    | { readonly tag: "Tagged"; readonly exceptionTag: Term<X>; readonly argument?: Pattern<X> }
    | { readonly tag: "Ref"; readonly content: Pattern<X> }
    /** A list, or a vector, of exactly these items. */
    | { readonly tag: "List" | "Vector"; readonly items: readonly Pattern<X>[] }
    /** Every alternative binds the same variables, at the same types. */
    | { readonly tag: "Or"; readonly alternatives: readonly Pattern<X>[] }
    /** One alternative of a bare sum. */
    | { readonly tag: "Inject"; readonly label: string; readonly argument: Pattern<X> }
  );

export interface Rule<X extends Extension = NoExtension> {
  readonly pattern: Pattern<X>;
  readonly body: Term<X>;
}

export interface Lambda<X extends Extension = NoExtension> extends Located {
  readonly tag: "Lambda";
  readonly variable: Variable;
  readonly type: Con;
  readonly body: Term<X>;
}

export interface RecursiveFunction<X extends Extension = NoExtension> {
  readonly variable: Variable;
  readonly type: Con;
  readonly lambda: Lambda<X>;
}

/** One definition of a `LetRec`. */
export interface Cell<X extends Extension = NoExtension> {
  readonly variable: Variable;
  readonly type: Con;
  readonly term: Term<X>;
}

export type CoreBinding<X extends Extension = NoExtension> = Located &
  (
    | { readonly tag: "Con"; readonly variable: Variable; readonly con: Con }
    /** The variable `_` is never used, and may be bound any number of times. */
    | { readonly tag: "Value"; readonly variable: Variable; readonly term: Term<X> }
    /** Raises the exception `failure` if the pattern does not match. */
    | {
        readonly tag: "Destructure";
        readonly pattern: Pattern<X>;
        readonly term: Term<X>;
        readonly failure: Term<X>;
      }
    /**
     * The thesis's `fix` under type parameters of kind T. In the bodies each function has its
     * `type`; in what follows, that type is quantified over all the parameters.
     */
    | {
        readonly tag: "Functions";
        readonly typeParameters: readonly Variable[];
        readonly functions: readonly RecursiveFunction<X>[];
      }
    /** Unpacks an existential. */
    | {
        readonly tag: "Open";
        readonly typeVariable: Variable;
        readonly variable: Variable;
        readonly term: Term<X>;
      }
    /**
     * Cells are filled in order. In their terms each variable has `maybe` of its type; in what
     * follows, the type itself.
     */
    | { readonly tag: "LetRec"; readonly cells: readonly Cell<X>[] }
  );

export type Binding<X extends Extension = NoExtension> = CoreBinding<X> | X["binding"];

export type CoreTerm<X extends Extension = NoExtension> = Located &
  (
    | Literal
    | Lambda<X>
    | { readonly tag: "Variable"; readonly variable: Variable }
    | { readonly tag: "Apply"; readonly callee: Term<X>; readonly argument: Term<X> }
    /** An entry of `primitives`, with all its arguments. */
    | {
        readonly tag: "Primitive";
        readonly name: string;
        readonly typeArguments: readonly Con[];
        readonly args: readonly Term<X>[];
      }
    /** The body calls no function, and makes no reference or tag. */
    | {
        readonly tag: "TypeLambda";
        readonly variable: Variable;
        readonly kind: Kind;
        readonly body: Term<X>;
      }
    | { readonly tag: "TypeApply"; readonly callee: Term<X>; readonly argument: Con }
    /** Fields are evaluated as listed. A tuple has the labels `1`, `2`, …; unit has none. */
    | { readonly tag: "Record"; readonly fields: readonly Labelled<Term<X>>[] }
    | { readonly tag: "Select"; readonly record: Term<X>; readonly label: string }
    | {
        readonly tag: "List" | "Vector";
        readonly element: Con;
        readonly items: readonly Term<X>[];
      }
    | { readonly tag: "Fold" | "Unfold"; readonly type: Con }
    /** The coercion is static: erasure drops it. */
    | { readonly tag: "Coerce"; readonly coercion: Term<X>; readonly argument: Term<X> }
    /** Injects into the sum that `coercion` starts from, then coerces. No argument means unit. */
    | {
        readonly tag: "Construct";
        readonly coercion: Term<X>;
        readonly label: string;
        readonly argument?: Term<X>;
        readonly layout: Layout;
      }
    | {
        readonly tag: "If";
        readonly condition: Term<X>;
        readonly consequent: Term<X>;
        readonly alternative: Term<X>;
      }
    /** Has at least one rule. Raises the exception `failure` if none matches. */
    | {
        readonly tag: "Match";
        readonly scrutinee: Term<X>;
        readonly rules: readonly Rule<X>[];
        readonly failure: Term<X>;
      }
    /** Without `type`, the body's type must mention no abstract type that the bindings make. */
    | {
        readonly tag: "Let";
        readonly bindings: readonly Binding<X>[];
        readonly body: Term<X>;
        readonly type?: Con;
      }
    /** A new `content tag`. `name` is what the exception calls itself. */
    | { readonly tag: "NewTag"; readonly name: string; readonly content: Con }
    /** An exception value. No argument means unit. */
    | { readonly tag: "Tagged"; readonly exceptionTag: Term<X>; readonly argument?: Term<X> }
    | { readonly tag: "Raise"; readonly exception: Term<X>; readonly type: Con }
    | {
        readonly tag: "Handle";
        readonly body: Term<X>;
        readonly variable: Variable;
        readonly handler: Term<X>;
      }
    /** `type` is the whole sum. */
    | {
        readonly tag: "Inject";
        readonly type: Con;
        readonly label: string;
        readonly argument: Term<X>;
      }
    /** `type` is the whole existential. */
    | { readonly tag: "Pack"; readonly witness: Con; readonly term: Term<X>; readonly type: Con }
    /** In the body, the variable has `maybe` of `type`. */
    | {
        readonly tag: "Rec";
        readonly variable: Variable;
        readonly type: Con;
        readonly body: Term<X>;
      }
    | { readonly tag: "Fetch"; readonly cell: Term<X> }
  );

export type Term<X extends Extension = NoExtension> = CoreTerm<X> | X["term"];
