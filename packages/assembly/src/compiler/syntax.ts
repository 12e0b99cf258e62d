/** The procedural language of section 4.5, with the closures of section 4.6. */
import type { Relation } from "@knotml/dependent";
import type { Located } from "@knotml/source";
import type { Operator } from "../syntax.js";

export type SourceType = Located &
  (
    | { readonly tag: "Int" }
    | { readonly tag: "Variable"; readonly name: string }
    | { readonly tag: "Tuple"; readonly fields: readonly SourceType[] }
    /** `fun(…) → T` is a pointer to code, and `λ(…) → T` a closure. */
    | {
        readonly tag: "Function";
        readonly isClosure: boolean;
        readonly parameters: readonly SourceType[];
        readonly result: SourceType;
      }
  );

export interface Parameter {
  readonly name: string;
  readonly type: SourceType;
}

export type Expression = Located &
  (
    | { readonly tag: "Integer"; readonly value: bigint }
    /** A variable, or a function. Only a call infers a function's type arguments. */
    | {
        readonly tag: "Name";
        readonly name: string;
        readonly typeArguments?: readonly SourceType[];
      }
    /** A comparison gives 1 or 0. */
    | {
        readonly tag: "Operate";
        readonly operator: Operator | Relation;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly tag: "Tuple"; readonly fields: readonly Expression[] }
    | { readonly tag: "Field"; readonly tuple: Expression; readonly index: number }
    | {
        readonly tag: "Call";
        readonly callee: Expression;
        readonly arguments: readonly Expression[];
      }
    /** It copies the variables that it uses. */
    | {
        readonly tag: "Lambda";
        readonly parameters: readonly Parameter[];
        readonly body: Expression;
      }
  );

export type Statement = Located &
  (
    | { readonly tag: "Declare"; readonly name: string; readonly value: Expression }
    /** The target is a variable, or a field of a tuple. */
    | { readonly tag: "Assign"; readonly target: Expression; readonly value: Expression }
    | {
        readonly tag: "If";
        readonly test: Expression;
        readonly then: readonly Statement[];
        readonly else: readonly Statement[];
      }
    | { readonly tag: "While"; readonly test: Expression; readonly body: readonly Statement[] }
    | { readonly tag: "Return" | "Evaluate"; readonly value: Expression }
  );

export interface SourceFunction extends Located {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly result: SourceType;
  readonly body: readonly Statement[];
}
