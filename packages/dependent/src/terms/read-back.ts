/** From terms back to expressions with names. */
import { freshName, unreachable } from "@knotml/source";
import type { Expression } from "../text/expression.js";
import type { Signature } from "./signature.js";
import { usesVariable } from "./substitute.js";
import { argumentsOf, contains, headOf } from "./term.js";
import type { Binder, Constant, Declaration, Local, Term } from "./term.js";

/** What gives names to the constants and locals of a term. */
export interface Naming {
  readonly signature: Signature;
  readonly locals: readonly Local[];
}

export interface ReadBackOptions {
  /** Whether to show implicit arguments, after a constant marked `@`. */
  readonly explicit?: boolean;
  /** How many nodes to read before writing `…`. */
  readonly limit?: number;
}

/** For each parameter that the type of a constant shows, whether it is implicit. */
export function implicitParameters({ type }: Declaration): boolean[] {
  const flags: boolean[] = [];
  for (let rest = type; rest.tag === "Binder" && rest.form === "Π"; rest = rest.body) {
    flags.push(rest.implicit === true);
  }
  return flags;
}

export const ellipsis = "…";

export function readBack(term: Term, naming: Naming, options: ReadBackOptions = {}): Expression {
  return new Reader(naming, options).read(term);
}

const nameOf = (name: string): Expression => ({ tag: "Name", name });

class Reader {
  /** The names of the binders that have been passed, the outermost first. */
  private readonly bound: string[] = [];
  private readonly localNames = new Map<Local, string>();
  private readonly taken = new Set<string>();
  private remaining: number;

  constructor(
    private readonly naming: Naming,
    private readonly options: ReadBackOptions,
  ) {
    this.remaining = options.limit ?? Infinity;
    for (const variable of naming.locals) {
      const name = freshName(variable.name || "x", (other) => this.taken.has(other));
      this.localNames.set(variable, name);
      if (variable.name !== "") this.taken.add(name);
    }
  }

  read(term: Term): Expression {
    if ((this.remaining -= 1) < 0) return nameOf(ellipsis);
    switch (term.tag) {
      case "Sort":
        return { tag: "Sort", name: term.name };
      case "Bound":
        return nameOf(this.bound.at(-1 - term.index) ?? ellipsis);
      case "Local":
        return nameOf(this.localNames.get(term) ?? (term.name || "x"));
      case "Unknown":
        return term.role === "rigid" ? nameOf(term.name) : { tag: "Hole", name: term.name };
      case "Blank":
        return term.hole === undefined ? { tag: "Blank" } : { tag: "Hole", name: term.hole };
      case "Constant":
      case "Apply":
        return this.readApplication(term);
      case "Binder":
        return this.readBinder(term);
      case "Pair": {
        const [first, second] = [this.read(term.first), this.read(term.second)];
        return { tag: "Pair", first, second, type: this.read(term.type) };
      }
      case "Project":
        return { tag: "Project", pair: this.read(term.pair), field: term.field };
      case "Ascribe":
        return { tag: "Ascribe", term: this.read(term.term), type: this.read(term.type) };
      default:
        return unreachable(term);
    }
  }

  private readApplication(term: Term): Expression {
    const head = headOf(term);
    if (head.tag === "Constant") return this.readConstant(head, argumentsOf(term));
    return { tag: "Apply", parts: [head, ...argumentsOf(term)].map((part) => this.read(part)) };
  }

  private readConstant({ declaration }: Constant, args: readonly Term[]): Expression {
    const implicit = implicitParameters(declaration);
    const fixity = this.naming.signature.fixityOf(declaration);
    const written = args.filter((_, position) => !implicit[position]);
    const isOperator =
      fixity !== undefined && written.length === (fixity.place === "infix" ? 2 : 1);
    const explicit =
      (fixity !== undefined && !isOperator) ||
      (implicit.includes(true) && this.options.explicit === true) ||
      implicit[args.length] === true;
    const name: Expression = { tag: "Name", name: declaration.name, ...(explicit && { explicit }) };
    const parts = (explicit ? args : written).map((argument) => this.read(argument));
    const position = explicit || fixity === undefined || fixity.place === "prefix" ? 0 : 1;
    return parts.length === 0 ? name : { tag: "Apply", parts: parts.toSpliced(position, 0, name) };
  }

  private readBinder(term: Binder): Expression {
    const { form, implicit } = term;
    const domain = this.read(term.domain);
    const isArrow = form === "Π" && !implicit && (term.name === "" || !usesVariable(term.body));
    const name = isArrow ? "" : freshName(term.name || "x", (each) => this.hides(each, term.body));
    this.bound.push(name);
    this.taken.add(name);
    const body = this.read(term.body);
    this.bound.pop();
    this.taken.delete(name);
    if (isArrow) return { tag: "Arrow", domain, codomain: body };
    return { tag: "Binder", form, name, domain, body, ...(implicit && { implicit }) };
  }

  /** Whether a binder with this name would hide something from its body. */
  private hides(name: string, body: Term): boolean {
    if (this.taken.has(name)) return true;
    const isNamed = (part: Term): boolean =>
      part.tag === "Constant" && part.declaration.name === name;
    return this.naming.signature.find(name) !== undefined && contains(body, isNamed);
  }
}
