/** What Recursive Type Generativity (Figures 6 and 9) adds to the core's types and terms. */
import type * as Core from "@knotml/core";
import type { Con, ConBinding, Kind, Located, Variable } from "@knotml/core";

/** `variable ↑ kind`: a constructor variable that is declared ahead of its definition. */
export interface ForwardType {
  readonly variable: Variable;
  readonly kind: Kind;
}

/** `variable := con`, or `variable :≈ con` for a datatype. */
export interface Definition extends ConBinding {
  readonly datatype?: boolean;
}

export type GenerativeTerm = Located &
  (
    | {
        /** The body sets each variable once. Without `type`, its own type must not mention them. */
        readonly tag: "New";
        readonly variables: readonly ForwardType[];
        readonly body: Term;
        readonly type?: Con;
      }
    /** The definitions are visible in `body` alone. Afterwards the variables are abstract. */
    | {
        readonly tag: "Set";
        readonly definitions: readonly Definition[];
        readonly body: Term;
        readonly type: Con;
      }
    /** `Λα ↓ K. e`, which is applied like any other Λ, but only to a stable constructor. */
    | {
        readonly tag: "StableLambda";
        readonly variable: Variable;
        readonly kind: Kind;
        readonly body: Term;
      }
    /** `Λα ↑ K. λx:A. e`, a function in destination-passing style: its body sets α. */
    | {
        readonly tag: "DestinationLambda";
        readonly variable: Variable;
        readonly kind: Kind;
        readonly lambda: Core.Lambda<GenerativeExtension>;
      }
    /** `callee [↑destination] argument`. The destination is a writable variable. */
    | {
        readonly tag: "DestinationApply";
        readonly callee: Term;
        readonly destination: Con;
        readonly argument: Term;
      }
  );

export interface GenerativeExtension {
  readonly term: GenerativeTerm;
  readonly binding: never;
}

export type Term = Core.Term<GenerativeExtension>;
export type Binding = Core.Binding<GenerativeExtension>;
export type Phrase = Core.Phrase<GenerativeExtension>;
