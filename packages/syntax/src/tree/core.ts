/**
 * The core language. Infix operators are resolved: `a + b` is `+` applied to a `Tuple`.
 * Parentheses leave no node; the span of a node that holds a parenthesised part covers them.
 */
import type { Constant, Field, Located, LongName, Name } from "./common.js";
import type { Declaration } from "./declarations.js";
import type { ModuleExpression } from "./modules.js";

export type TypeExpression = Located &
  (
    | { readonly tag: "Variable"; readonly name: Name }
    | { readonly tag: "Apply"; readonly args: readonly TypeExpression[]; readonly name: LongName }
    /** `tyseq modexp . tycon`, where `modexp` is more than a long identifier. */
    | {
        readonly tag: "Project";
        readonly args: readonly TypeExpression[];
        readonly module: ModuleExpression;
        readonly name: Name;
      }
    | { readonly tag: "Record"; readonly fields: readonly Field<TypeExpression>[] }
    | { readonly tag: "Tuple"; readonly items: readonly TypeExpression[] }
    | { readonly tag: "Arrow"; readonly param: TypeExpression; readonly result: TypeExpression }
  );

export type Pattern = Located &
  (
    | { readonly tag: "Wildcard" }
    | { readonly tag: "Constant"; readonly constant: Constant }
    /** A variable or a constructor without argument: only the environment can tell. */
    | { readonly tag: "Name"; readonly name: LongName }
    | { readonly tag: "Apply"; readonly name: LongName; readonly argument: Pattern }
    | {
        readonly tag: "Record";
        readonly fields: readonly Field<Pattern>[];
        readonly flexible: boolean;
      }
    /** `()` has no items; no tuple has exactly one. */
    | { readonly tag: "Tuple"; readonly items: readonly Pattern[] }
    | { readonly tag: "List"; readonly items: readonly Pattern[] }
    | { readonly tag: "Vector"; readonly items: readonly Pattern[] }
    | { readonly tag: "Typed"; readonly pattern: Pattern; readonly type: TypeExpression }
    | {
        readonly tag: "Layered";
        readonly name: Name;
        readonly type?: TypeExpression;
        readonly pattern: Pattern;
      }
    | { readonly tag: "Or"; readonly alternatives: readonly Pattern[] }
  );

export interface Rule extends Located {
  readonly pattern: Pattern;
  readonly body: Expression;
}

export type Expression = Located &
  (
    | { readonly tag: "Constant"; readonly constant: Constant }
    | { readonly tag: "Name"; readonly name: LongName }
    /** `modexp . vid`, where `modexp` is more than a long identifier. */
    | { readonly tag: "Project"; readonly module: ModuleExpression; readonly name: Name }
    | { readonly tag: "Record"; readonly fields: readonly Field<Expression>[] }
    | { readonly tag: "Selector"; readonly label: Name }
    /** `()` has no items; no tuple has exactly one. */
    | { readonly tag: "Tuple"; readonly items: readonly Expression[] }
    | { readonly tag: "List"; readonly items: readonly Expression[] }
    | { readonly tag: "Vector"; readonly items: readonly Expression[] }
    /** Two or more expressions, also as the body of a `let`. */
    | { readonly tag: "Sequence"; readonly items: readonly Expression[] }
    | {
        readonly tag: "Let";
        readonly declarations: readonly Declaration[];
        readonly body: Expression;
      }
    | {
        readonly tag: "Apply";
        readonly callee: Expression;
        readonly argument: Expression;
        /** Written as `left callee right`. */
        readonly infix: boolean;
      }
    | { readonly tag: "Typed"; readonly expression: Expression; readonly type: TypeExpression }
    | { readonly tag: "AndAlso"; readonly left: Expression; readonly right: Expression }
    | { readonly tag: "OrElse"; readonly left: Expression; readonly right: Expression }
    | { readonly tag: "Handle"; readonly body: Expression; readonly rules: readonly Rule[] }
    | { readonly tag: "Raise"; readonly exception: Expression }
    | {
        readonly tag: "If";
        readonly condition: Expression;
        readonly consequent: Expression;
        readonly alternative: Expression;
      }
    | { readonly tag: "While"; readonly condition: Expression; readonly body: Expression }
    | { readonly tag: "Case"; readonly scrutinee: Expression; readonly rules: readonly Rule[] }
    | { readonly tag: "Fn"; readonly rules: readonly Rule[] }
    | { readonly tag: "Pack"; readonly module: ModuleExpression; readonly type: LongName }
    /** `_import "name" from "module" : ty;` */
    | {
        readonly tag: "Import";
        readonly name: string;
        readonly from?: string;
        readonly type: TypeExpression;
      }
  );
