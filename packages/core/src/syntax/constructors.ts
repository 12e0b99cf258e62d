import type { Span } from "@knotml/source";

/**
 * Variables are scoped lexically, and one may be bound many times. Whatever follows a `#` only
 * tells variables of one name apart: `t#main.2` is shown as `t`.
 */
export type Variable = string;

/** Any node may say where it came from. */
export interface Located {
  readonly span?: Span;
}

/** `label ▷ variable : kind`. The variable is bound in the fields that follow. */
export interface KindField {
  readonly label: string;
  readonly variable: Variable;
  readonly kind: Kind;
}

/** Thesis Figure 8.1. */
export type Kind = Located &
  (
    | { readonly tag: "Type" }
    /** With a `kind` it is the singleton at that kind, `S(con : kind)` of Figure 8.8. */
    | { readonly tag: "Singleton"; readonly con: Con; readonly kind?: Kind }
    | { readonly tag: "Record"; readonly fields: readonly KindField[] }
    | {
        readonly tag: "Pi";
        readonly variable: Variable;
        readonly param: Kind;
        readonly result: Kind;
      }
  );

/** `variable = con`. The variable is bound in what follows. */
export interface ConBinding {
  readonly variable: Variable;
  readonly con: Con;
}

/** `label ▷ variable = con`. */
export interface ConField extends ConBinding {
  readonly label: string;
}

/** A field of a record type, or an alternative of a sum type. Their order does not matter. */
export interface Row {
  readonly label: string;
  readonly type: Con;
}

/** A constructor that binds one variable in its body. */
export interface Binder<Tag extends string> {
  readonly tag: Tag;
  readonly variable: Variable;
  readonly kind: Kind;
  readonly body: Con;
}

/** Thesis Figure 8.1. Nodes may be shared, so a constructor is a graph without cycles. */
export type Con = Located &
  (
    | { readonly tag: "Variable"; readonly variable: Variable }
    /** An entry of `baseTypes`, with all its arguments: `int`, `exn`, `ref`, `tag`, `array`… */
    | { readonly tag: "Base"; readonly name: string; readonly args: readonly Con[] }
    | { readonly tag: "Product"; readonly rows: readonly Row[] }
    | { readonly tag: "Sum"; readonly rows: readonly Row[] }
    | { readonly tag: "Arrow"; readonly param: Con; readonly result: Con }
    | { readonly tag: "Coercion"; readonly from: Con; readonly to: Con }
    | { readonly tag: "Maybe"; readonly content: Con }
    | Binder<"Forall">
    | Binder<"Exists">
    | Binder<"Mu">
    | Binder<"Lambda">
    | { readonly tag: "Apply"; readonly operator: Con; readonly argument: Con }
    | { readonly tag: "Record"; readonly fields: readonly ConField[] }
    | { readonly tag: "Project"; readonly record: Con; readonly label: string }
    /** Names constructors, one after another, so that each is written once. */
    | { readonly tag: "Let"; readonly bindings: readonly ConBinding[]; readonly body: Con }
  );
