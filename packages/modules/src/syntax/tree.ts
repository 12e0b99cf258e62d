/**
 * The internal language: thesis Figure 8.3, with `letrec`, and with `new` and `set` from Recursive
 * Type Generativity. In a constructor, a module variable stands for its static part: the thesis's
 * `X^c.t` is the projection of `t` from the variable `X`.
 */
import type * as Core from "@knotml/core";
import type { Con, ConBinding, Kind, Located, Variable } from "@knotml/core";
import type { ForwardType } from "@knotml/generativity";

/** `label ▷ variable : …`. A constructor or module variable is bound in the fields that follow. */
export type Declaration = { readonly label: string } & (
  | { readonly tag: "Con"; readonly variable: Variable; readonly kind: Kind }
  | { readonly tag: "Value"; readonly type: Con }
  | { readonly tag: "Module"; readonly variable: Variable; readonly signature: Signature }
);

export type Signature = Located &
  (
    | { readonly tag: "Structure"; readonly declarations: readonly Declaration[] }
    | {
        readonly tag: "Functor";
        readonly total: boolean;
        readonly variable: Variable;
        readonly param: Signature;
        readonly result: Signature;
      }
    /** The recursively dependent signature `ρ(variable).body`. */
    | { readonly tag: "Rho"; readonly variable: Variable; readonly body: Signature }
    | { readonly tag: "Maybe"; readonly content: Signature }
  );

/** A labelled binding. Its variable, if it has one, is bound in the components that follow. */
export type Component = { readonly label: string; readonly variable?: Variable } & (
  | { readonly tag: "Con"; readonly con: Con }
  /** A `static` value holds nothing but coercions, so erasure drops it unevaluated. */
  | { readonly tag: "Value"; readonly term: Term; readonly static?: boolean }
  | { readonly tag: "Module"; readonly module: Module }
);

export type { ForwardType };

export type Module = Located &
  (
    | { readonly tag: "Variable"; readonly variable: Variable }
    | { readonly tag: "Structure"; readonly components: readonly Component[] }
    | { readonly tag: "Project"; readonly module: Module; readonly label: string }
    | {
        readonly tag: "TotalFunctor";
        readonly variable: Variable;
        readonly param: Signature;
        readonly body: Module;
      }
    | {
        readonly tag: "PartialFunctor";
        readonly variable: Variable;
        readonly param: Signature;
        readonly result: Signature;
        readonly body: Module;
      }
    /** The argument is projectible. */
    | {
        readonly tag: "Apply";
        readonly total: boolean;
        readonly functor: Module;
        readonly argument: Module;
      }
    | {
        readonly tag: "Seal";
        readonly impure: boolean;
        readonly module: Module;
        readonly signature: Signature;
      }
    | { readonly tag: "Unpack"; readonly term: Term; readonly signature: Signature }
    | { readonly tag: "Purify"; readonly module: Module }
    /** `signature` is formed outside the bindings. The whole is pure if all its parts are. */
    | {
        readonly tag: "Let";
        readonly bindings: readonly Binding[];
        readonly body: Module;
        readonly signature: Signature;
      }
    | { readonly tag: "Roll" | "Unroll"; readonly module: Module }
    /** Reads a recursive variable, which fails if its module is not yet defined. */
    | { readonly tag: "Fetch"; readonly module: Module }
    | {
        readonly tag: "Rec";
        readonly variable: Variable;
        readonly signature: Signature;
        readonly body: Module;
      }
    /** Impure. `body` sets each variable exactly once; `signature` is formed outside them. */
    | {
        readonly tag: "New";
        readonly variables: readonly ForwardType[];
        readonly body: Module;
        readonly signature: Signature;
      }
    /** The definitions are visible in `body` alone. Afterwards the variables are abstract. */
    | {
        readonly tag: "Set";
        readonly definitions: readonly ConBinding[];
        readonly body: Module;
        readonly signature: Signature;
      }
  );

/** One member of a `letrec`. Its signature is transparent, and formed outside the group. */
export interface Member extends Located {
  readonly variable: Variable;
  readonly signature: Signature;
  readonly module: Module;
}

export type ModuleBinding = Located &
  (
    | { readonly tag: "Module"; readonly variable: Variable; readonly module: Module }
    /**
     * `letrec`. Members run in order, and each is defined when its module ends. In the members each
     * variable has `maybe` of its signature; in what follows, the signature itself.
     */
    | { readonly tag: "Recursive"; readonly members: readonly Member[] }
  );

export type ModuleTerm = Located &
  (
    | { readonly tag: "Component"; readonly module: Module; readonly label: string }
    | { readonly tag: "PackModule"; readonly module: Module; readonly signature: Signature }
  );

export interface ModuleExtension {
  readonly term: ModuleTerm;
  readonly binding: ModuleBinding;
}

export type Term = Core.Term<ModuleExtension>;
export type Binding = Core.Binding<ModuleExtension>;
export type Pattern = Core.Pattern<ModuleExtension>;
