/** The desugared syntax of R1ML: Figure 7.1 of Jaakkola's thesis. */
import type { Located, Operator } from "@knotml/source";
import type { BaseType, Literal } from "../fc/syntax.js";

export type Effect = "pure" | "impure";

/** `x : T`, in a signature. */
export interface Declaration extends Located {
  readonly name: string;
  readonly type: Type;
}

/** `x = E` or `x : T = E`. An annotation seals. */
export interface Definition extends Located {
  readonly name: string;
  readonly type?: Type;
  readonly value: Expression;
}

export type Type = Located &
  (
    | { readonly tag: "Type" }
    | { readonly tag: "Hole" }
    | { readonly tag: "Base"; readonly name: BaseType }
    | { readonly tag: "Path"; readonly path: Expression }
    | { readonly tag: "Singleton"; readonly value: Expression }
    | { readonly tag: "Record"; readonly base?: Type; readonly members: readonly Declaration[] }
    | {
        readonly tag: "Where";
        readonly base: Type;
        readonly labels: readonly string[];
        readonly refinement: Type;
      }
    | {
        readonly tag: "Function";
        readonly parameter: string;
        readonly domain: Type;
        readonly effect: Effect;
        readonly codomain: Type;
      }
    | { readonly tag: "Implicit"; readonly parameter: string; readonly codomain: Type }
  );

export type Expression = Located &
  (
    | { readonly tag: "Variable"; readonly name: string }
    | { readonly tag: "Literal"; readonly value: Literal }
    | { readonly tag: "Type"; readonly type: Type }
    | {
        readonly tag: "Function";
        readonly parameter: string;
        readonly domain: Type;
        readonly body: Expression;
      }
    | { readonly tag: "Implicit"; readonly parameter: string; readonly body: Expression }
    | { readonly tag: "Apply"; readonly callee: Expression; readonly argument: Expression }
    | { readonly tag: "Let"; readonly members: readonly Definition[]; readonly body: Expression }
    | { readonly tag: "Seal"; readonly value: Expression; readonly type: Type }
    | {
        readonly tag: "Record";
        readonly base?: Expression;
        readonly members: readonly Definition[];
      }
    | { readonly tag: "Select"; readonly record: Expression; readonly label: string }
    | {
        readonly tag: "If";
        readonly condition: Expression;
        readonly yes: Expression;
        readonly no: Expression;
      }
    | {
        readonly tag: "Operation";
        readonly operator: Operator;
        readonly left: Expression;
        readonly right: Expression;
      }
  );

/** Definitions that may refer to each other, an expression, or a variable with no value. */
export type Phrase = Located &
  (
    | { readonly tag: "Definitions"; readonly members: readonly Definition[] }
    | { readonly tag: "Expression"; readonly value: Expression }
    | { readonly tag: "Assume"; readonly member: Declaration }
  );

export type TypeForm<Tag> = Extract<Type, { tag: Tag }>;
export type ExpressionForm<Tag> = Extract<Expression, { tag: Tag }>;
