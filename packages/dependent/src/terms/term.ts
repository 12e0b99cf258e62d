/**
 * The terms that the checkers of `lf` and `pts` work on. Kinds, types and terms share one tree. It
 * is locally nameless: a bound variable is an index, which becomes a `Local` under its binder.
 */
import type { Span } from "@knotml/source";

export type BinderForm = "λ" | "Π" | "Σ" | "all";

/** What a node remembers of all that is in it, so that a traversal can skip it. */
interface Summary {
  /** How many enclosing binders it refers to. */
  readonly reach: number;
  /** A union of `Holds`. */
  readonly holds: number;
  readonly span?: Span | undefined;
}

export const Holds = {
  local: 1,
  unknown: 2,
  /** Something that only reconstruction can deal with: a blank, a hole or an ascription. */
  gap: 4,
} as const;

export interface Local extends Summary {
  readonly tag: "Local";
  readonly name: string;
  readonly type: Term;
}

export interface Constant extends Summary {
  readonly tag: "Constant";
  readonly declaration: Declaration;
}

/** A unification variable. Its type and its solution are closed. */
export interface Unknown extends Summary {
  readonly tag: "Unknown";
  readonly name: string;
  readonly type: Term;
  /** A rigid one is never solved: it is a capitalised variable, to be quantified. */
  readonly role: "term" | "type" | "rigid";
  solution: Term | undefined;
}

export interface Apply extends Summary {
  readonly tag: "Apply";
  readonly callee: Term;
  readonly argument: Term;
}

/** The variable of a binder. One with no name is not used: the binder is an arrow. */
export interface Parameter {
  readonly name: string;
  readonly domain: Term;
  /** Whether a constant's argument for it is left to be inferred. */
  readonly implicit?: boolean | undefined;
}

export interface Binder extends Summary, Parameter {
  readonly tag: "Binder";
  readonly form: BinderForm;
  readonly body: Term;
}

export interface Pair extends Summary {
  readonly tag: "Pair";
  readonly first: Term;
  readonly second: Term;
  readonly type: Term;
}

export type Term =
  | Local
  | Constant
  | Unknown
  | Apply
  | Binder
  | Pair
  | (Summary &
      (
        | { readonly tag: "Sort"; readonly name: string }
        | { readonly tag: "Bound"; readonly index: number }
        | { readonly tag: "Project"; readonly pair: Term; readonly field: 1 | 2 }
        /** `_`, or with a name a hole. */
        | { readonly tag: "Blank"; readonly hole: string | undefined }
        | { readonly tag: "Ascribe"; readonly term: Term; readonly type: Term }
      ));

/** A constant of a signature. Two constants are the same only if they share this object. */
export interface Declaration {
  readonly name: string;
  /** How many declarations came before it. */
  readonly position: number;
  /** Its type, or the kind of a family. */
  readonly type: Term;
  readonly definition?: Term | undefined;
  readonly eliminator?: Eliminator;
}

/** How the induction principle of an inductive family computes. */
export interface Eliminator {
  /** How many arguments are the motive and the methods. */
  readonly methods: number;
  /** The position of the argument that is taken apart. */
  readonly target: number;
  /** For each constructor, a function of the motive, the methods and its own arguments. */
  readonly cases: ReadonlyMap<Declaration, Term>;
}

export const sort = (name: string, span?: Span): Term => ({
  tag: "Sort",
  reach: 0,
  holds: 0,
  span,
  name,
});

export const star: Term = sort("∗");

export const bound = (index: number, span?: Span): Term => ({
  tag: "Bound",
  reach: index + 1,
  holds: 0,
  span,
  index,
});

export const local = (name: string, type: Term): Local => ({
  tag: "Local",
  reach: 0,
  holds: Holds.local,
  span: undefined,
  name,
  type,
});

export const constant = (declaration: Declaration, span?: Span): Constant => ({
  tag: "Constant",
  reach: 0,
  holds: 0,
  span,
  declaration,
});

export const unknown = (name: string, type: Term, role: Unknown["role"], span?: Span): Unknown => ({
  tag: "Unknown",
  reach: 0,
  holds: Holds.unknown,
  span,
  name,
  type,
  role,
  solution: undefined,
});

export const blank = (span?: Span, hole?: string): Term => ({
  tag: "Blank",
  reach: 0,
  holds: Holds.gap,
  span,
  hole,
});

export function apply(callee: Term, argument: Term, span?: Span): Apply {
  const reach = Math.max(callee.reach, argument.reach);
  return { tag: "Apply", reach, holds: callee.holds | argument.holds, span, callee, argument };
}

export function applyAll(callee: Term, args: readonly Term[]): Term {
  let applied = callee;
  for (const argument of args) applied = apply(applied, argument);
  return applied;
}

export function binder(form: BinderForm, parameter: Parameter, body: Term, span?: Span): Binder {
  const { name, domain, implicit } = parameter;
  const reach = Math.max(domain.reach, body.reach - 1);
  const holds = domain.holds | body.holds;
  return { tag: "Binder", reach, holds, span, form, name, domain, implicit, body };
}

export function pair(first: Term, second: Term, type: Term, span?: Span): Pair {
  const reach = Math.max(first.reach, second.reach, type.reach);
  const holds = first.holds | second.holds | type.holds;
  return { tag: "Pair", reach, holds, span, first, second, type };
}

export function project(whole: Term, field: 1 | 2, span?: Span): Term {
  return { tag: "Project", reach: whole.reach, holds: whole.holds, span, pair: whole, field };
}

export function ascribe(term: Term, type: Term, span?: Span): Term {
  const reach = Math.max(term.reach, type.reach);
  return { tag: "Ascribe", reach, holds: term.holds | type.holds | Holds.gap, span, term, type };
}

export function headOf(term: Term): Term {
  let head = term;
  while (head.tag === "Apply") head = head.callee;
  return head;
}

export function argumentsOf(term: Term): Term[] {
  const args: Term[] = [];
  for (let rest = term; rest.tag === "Apply"; rest = rest.callee) args.push(rest.argument);
  return args.reverse();
}

/** Whether two terms without parts are the same. */
export function isSameAtom(left: Term, right: Term): boolean {
  if (left.tag === "Constant")
    return right.tag === "Constant" && left.declaration === right.declaration;
  if (left.tag === "Sort") return right.tag === "Sort" && left.name === right.name;
  if (left.tag === "Bound") return right.tag === "Bound" && left.index === right.index;
  return left === right;
}

/** A term around `change` of each part, which is told how many binders it has passed: 0 or 1. */
export function mapParts(term: Term, change: (part: Term, binders: number) => Term): Term {
  switch (term.tag) {
    case "Apply": {
      const callee = change(term.callee, 0);
      const argument = change(term.argument, 0);
      const isSame = callee === term.callee && argument === term.argument;
      return isSame ? term : apply(callee, argument, term.span);
    }
    case "Binder": {
      const domain = change(term.domain, 0);
      const body = change(term.body, 1);
      if (domain === term.domain && body === term.body) return term;
      return binder(
        term.form,
        { name: term.name, domain, implicit: term.implicit },
        body,
        term.span,
      );
    }
    case "Pair":
      return pair(change(term.first, 0), change(term.second, 0), change(term.type, 0), term.span);
    case "Project":
      return project(change(term.pair, 0), term.field, term.span);
    case "Ascribe":
      return ascribe(change(term.term, 0), change(term.type, 0), term.span);
    default:
      return term;
  }
}

/** Whether a term or any part of it passes a test. A shared part is visited once. */
export function contains(root: Term, test: (term: Term) => boolean): boolean {
  const seen = new Set<Term>();
  let found = false;
  const visit = (term: Term): Term => {
    if (found || seen.has(term)) return term;
    seen.add(term);
    if (test(term)) found = true;
    else mapParts(term, visit);
    return term;
  };
  visit(root);
  return found;
}

const sizes = new WeakMap<Term, number>();

/** How many names, blanks and binders a term has when it is written out. */
export function sizeOf(term: Term): number {
  let size = sizes.get(term);
  if (size === undefined) {
    let total = term.tag === "Apply" ? 0 : 1;
    mapParts(term, (part) => {
      total += sizeOf(part);
      return part;
    });
    sizes.set(term, (size = total));
  }
  return size;
}
