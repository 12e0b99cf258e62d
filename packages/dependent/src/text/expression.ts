import type { Located } from "@knotml/source";
import type { BinderForm } from "../terms/term.js";

/** A kind, a type or a term, as it is written (Figures 2-1, 2-5, 2-7 and 2-9). */
export type Expression = Located &
  (
    | { readonly tag: "Sort"; readonly name: string }
    /** `@x` is `explicit`: it takes its implicit arguments too, and is no operator. */
    | { readonly tag: "Name"; readonly name: string; readonly explicit?: boolean }
    /** A function and its arguments, or operands with operators among them. */
    | { readonly tag: "Apply"; readonly parts: readonly Expression[] }
    | { readonly tag: "Arrow"; readonly domain: Expression; readonly codomain: Expression }
    | {
        readonly tag: "Binder";
        readonly form: BinderForm;
        readonly name: string;
        /** Inferred if absent. */
        readonly domain?: Expression;
        /** `Πx | T.` */
        readonly implicit?: boolean;
        readonly body: Expression;
      }
    | {
        readonly tag: "Pair";
        readonly first: Expression;
        readonly second: Expression;
        readonly type?: Expression;
      }
    | { readonly tag: "Project"; readonly pair: Expression; readonly field: 1 | 2 }
    | { readonly tag: "Ascribe"; readonly term: Expression; readonly type: Expression }
    /** `_`, which is inferred. */
    | { readonly tag: "Blank" }
    /** `?name`, whose goal is reported. */
    | { readonly tag: "Hole"; readonly name: string }
  );

/** How a constant is written as an operator. A higher precedence binds tighter. */
export interface Fixity {
  readonly place: "infix" | "prefix" | "postfix";
  readonly associativity: "left" | "right" | "none";
  readonly precedence: number;
}

const binding =
  (form: BinderForm) =>
  (name: string, domain: Expression, body: Expression): Expression => ({
    tag: "Binder",
    form,
    name,
    domain,
    body,
  });

/** The builders of expressions. */
export const expression = {
  star: { tag: "Sort", name: "∗" } as Expression,
  box: { tag: "Sort", name: "□" } as Expression,
  blank: { tag: "Blank" } as Expression,
  name: (name: string): Expression => ({ tag: "Name", name }),
  hole: (name: string): Expression => ({ tag: "Hole", name }),
  apply: (callee: Expression, ...args: readonly Expression[]): Expression =>
    args.length === 0 ? callee : { tag: "Apply", parts: [callee, ...args] },
  arrow: (domain: Expression, codomain: Expression): Expression => ({
    tag: "Arrow",
    domain,
    codomain,
  }),
  lambda: binding("λ"),
  pi: binding("Π"),
  sigma: binding("Σ"),
  all: binding("all"),
  pair: (first: Expression, second: Expression, type: Expression): Expression => ({
    tag: "Pair",
    first,
    second,
    type,
  }),
  project: (pair: Expression, field: 1 | 2): Expression => ({ tag: "Project", pair, field }),
  ascribe: (term: Expression, type: Expression): Expression => ({ tag: "Ascribe", term, type }),
} as const;
