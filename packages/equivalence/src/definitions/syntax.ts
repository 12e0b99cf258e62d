/**
 * Fω with pairs (Figures 9-1 and 9-2), with definitions (9-3), translucent sums (9-6) and singleton
 * kinds (9-8). Forms that are written alike share a tag; their place tells their sort.
 */
import type { Span, Suspended } from "@knotml/source";

interface Leaf<Tag> {
  readonly tag: Tag;
  readonly span?: Span;
}

interface Form<Tag, Operands> extends Leaf<Tag> {
  readonly operands: Readonly<Operands>;
}

/** Binds `name` in `body`. A Π or Σ that does not depend on its variable may have the name `""`. */
export interface Binder<Tag, Domain, Body> extends Leaf<Tag> {
  readonly name: string;
  readonly domain: Domain;
  readonly body: Body;
}

/** `let name = operand in body` */
export interface Let<Sort> extends Form<"Let", [Sort]> {
  readonly name: string;
  readonly body: Sort;
}

export interface Variable extends Leaf<"Variable"> {
  readonly name: string;
}

export type Kind =
  Leaf<"Star"> | Form<"Singleton", [Type]> | Binder<"Pi", Kind, Kind> | Binder<"Sigma", Kind, Kind>;

export type Type =
  | Variable
  | Leaf<"Nat" | "Bool" | "Unit">
  | Form<"Arrow", [Type, Type]>
  | Form<"Times", [Type, Type]>
  | Binder<"All", Kind, Type>
  | Binder<"TypeLambda", Kind, Type>
  | Form<"Apply", [Type, Type]>
  | Form<"Pair", [Type, Type]>
  | Form<"FirstType" | "SecondType", [Type]>
  /** `!W` */
  | Form<"Extract", [Module]>;

export type Term =
  | Variable
  /** A numeral, a truth value, or `unit`. */
  | (Leaf<"Constant"> & { readonly value: number | boolean | "unit" })
  | Binder<"Lambda", Type, Term>
  | Binder<"TypeLambda", Kind, Term>
  | Form<"Apply", [Term, Term]>
  | (Form<"Instantiate", [Term]> & { readonly argument: Type })
  | Form<"Pair", [Term, Term]>
  | Form<"First" | "Second", [Term]>
  | Form<"Plus", [Term, Term]>
  | (Form<"If", [Term]> & { readonly ifTrue: Term; readonly ifFalse: Term })
  | Let<Term>
  /** `let X = T in t` */
  | Binder<"TypeLet", Type, Term>
  /** `!M` */
  | Form<"Extract", [Module]>;

export type Module =
  | Variable
  | Form<"TermModule", [Term]>
  | Form<"TypeModule", [Type, Kind]>
  | Form<"ModulePair", [Module, Module]>
  | Form<"First" | "Second", [Module]>
  | Binder<"Functor", Interface, Module>
  | Form<"Apply", [Module, Module]>
  | Let<Module>
  | (Leaf<"Seal"> & { readonly module: Module; readonly interface: Interface });

export type Interface =
  /** Stands for an earlier phrase's interface, and is replaced before a phrase is checked. */
  | (Leaf<"InterfaceName"> & { readonly name: string })
  | Form<"TermInterface", [Type]>
  | Form<"Opaque", [Kind]>
  | Form<"Transparent", [Kind, Type]>
  | Binder<"PiInterface", Interface, Interface>
  | Binder<"SigmaInterface", Interface, Interface>;

/** In the machine only: a value or a type that no substitution need enter. */
export interface Closed extends Leaf<"Closed"> {
  readonly inner: Node;
}

/** Any piece of syntax, or of a machine's state. */
export type Node = Kind | Type | Term | Module | Interface | Closed | Suspended<Node>;

export const variable = (name: string): Variable => ({ tag: "Variable", name });

/** The builders of kinds. */
export const kind = {
  star: { tag: "Star" } as Kind,
  singleton: (of: Type): Kind => ({ tag: "Singleton", operands: [of] }),
  pi: (name: string, domain: Kind, body: Kind): Kind => ({ tag: "Pi", name, domain, body }),
  sigma: (name: string, domain: Kind, body: Kind): Kind => ({ tag: "Sigma", name, domain, body }),
  arrow: (domain: Kind, body: Kind): Kind => kind.pi("", domain, body),
  times: (domain: Kind, body: Kind): Kind => kind.sigma("", domain, body),
} as const;

/** The builders of types. */
export const type = {
  nat: { tag: "Nat" } as Type,
  bool: { tag: "Bool" } as Type,
  unit: { tag: "Unit" } as Type,
  variable: variable as (name: string) => Type,
  arrow: (left: Type, right: Type): Type => ({ tag: "Arrow", operands: [left, right] }),
  times: (left: Type, right: Type): Type => ({ tag: "Times", operands: [left, right] }),
  all: (name: string, domain: Kind, body: Type): Type => ({ tag: "All", name, domain, body }),
  lambda: (name: string, domain: Kind, body: Type): Type => ({
    tag: "TypeLambda",
    name,
    domain,
    body,
  }),
  apply: (callee: Type, argument: Type): Type => ({ tag: "Apply", operands: [callee, argument] }),
  pair: (first: Type, second: Type): Type => ({ tag: "Pair", operands: [first, second] }),
  first: (pair: Type): Type => ({ tag: "FirstType", operands: [pair] }),
  second: (pair: Type): Type => ({ tag: "SecondType", operands: [pair] }),
  extract: (module: Module): Type => ({ tag: "Extract", operands: [module] }),
} as const;

/** `.1` of a module. */
export const firstOf = (pair: Module): Module => ({ tag: "First", operands: [pair] });
export const secondOf = (pair: Module): Module => ({ tag: "Second", operands: [pair] });

/** `I₁ × I₂` */
export function pairInterface(domain: Interface, body: Interface): Interface {
  return { tag: "SigmaInterface", name: "", domain, body };
}

function isValue(term: Term): boolean {
  if (term.tag === "Pair") return term.operands.every(isValue);
  return ["Variable", "Constant", "Lambda", "TypeLambda"].includes(term.tag);
}

/**
 * Whether a module is a W: one whose types are known before it runs, so that a type may hold it.
 */
export function isDeterminate(module: Module): boolean {
  switch (module.tag) {
    case "TermModule":
      return isValue(module.operands[0]);
    case "ModulePair":
    case "First":
    case "Second":
      return module.operands.every(isDeterminate);
    default:
      return ["Variable", "TypeModule", "Functor"].includes(module.tag);
  }
}
