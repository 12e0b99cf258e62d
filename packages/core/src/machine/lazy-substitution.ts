/**
 * Substitution of closed values, at a cost that does not depend on the size of the term: a body, or
 * a part with work to do, is suspended until the machine or a printer reaches it.
 */
import type { Replacements } from "../syntax/rewriter.js";
import type { Scope } from "../syntax/scope.js";
import { Substitution } from "../syntax/substitution.js";
import type { Suspended } from "../syntax/suspended.js";
import type { CoreTerm, Extension, Term } from "../syntax/terms.js";
import type { Deferral, Substituter } from "./substituter.js";

export interface SubstitutionRules<X extends Extension> {
  substituter(substitution: Substitution, defer: Deferral<X>): Substituter<X>;
  /** Whether a term is known to be a closed value. */
  isClosed(term: Term<X>): boolean;
  /** Whether a term of this form may be a value once its variables are replaced. */
  mayBeValue(term: Term<X>): boolean;
}

/** A longer `let` is opened this many bindings at a time. */
const bindingsAtOnce = 8;

class Suspension<X extends Extension> implements Suspended<X> {
  readonly tag = "Suspended";

  constructor(
    private readonly owner: LazySubstitution<X>,
    readonly term: Term<X>,
    readonly scopes: Replacements<X>,
  ) {}

  force(): Term<X> {
    return this.owner.apply(this.scopes, this.term);
  }

  /** Its own substitution, and then `later` for the variables that this leaves. */
  followedBy(later: Replacements<X>): Replacements<X> {
    const { types, terms } = this.scopes;
    return { types: compose(types, later.types), terms: compose(terms, later.terms) };
  }
}

/** A binder maps its variable to itself. */
function replaces<Node extends { readonly tag: string }>(
  scope: Scope<Node>,
  name: string,
): boolean {
  const meaning = scope.lookup(name);
  return (
    meaning !== undefined &&
    !(meaning.tag === "Variable" && Reflect.get(meaning, "variable") === name)
  );
}

function compose<Node extends { readonly tag: string }>(
  first: Scope<Node>,
  second: Scope<Node>,
): Scope<Node> {
  let both = first;
  for (const { variable = "_" } of second.entries()) {
    if (replaces(second, variable) && !replaces(both, variable)) {
      both = both.bind(variable, second.lookup(variable) as Node);
    }
  }
  return both;
}

export class LazySubstitution<X extends Extension> {
  private readonly shortened = new WeakMap<object, Term<X>>();

  constructor(private readonly rules: SubstitutionRules<X>) {}

  /** The result's outermost form is not suspended. */
  apply(scopes: Replacements<X>, term: Term<X>): Term<X> {
    if (term instanceof Suspension) return this.apply(term.followedBy(scopes), term.term);
    if (this.rules.isClosed(term)) return term;
    return this.substituter(this.defer).open(scopes, this.shorten(term));
  }

  /** Whether `term` has a free variable that `scopes` replaces by `value`. */
  mentions(scopes: Replacements<X>, term: Term<X>, value: Term<X>): boolean {
    let found = false;
    const watch: Deferral<X> = (inner, node) => {
      const part = node as CoreTerm<X>;
      found ||= part.tag === "Variable" && inner.terms.lookup(part.variable) === value;
      return undefined;
    };
    this.substituter(watch).term(scopes, term);
    return found;
  }

  private substituter(defer: Deferral<X>): Substituter<X> {
    return this.rules.substituter(new Substitution((variable) => variable), defer);
  }

  private readonly defer: Deferral<X> = (scopes, part, isBody) => {
    if (part.tag === "Variable" || part.tag === "Literal") return undefined;
    if (part instanceof Suspension) return new Suspension(this, part.term, part.followedBy(scopes));
    if (!isBody && this.rules.mayBeValue(part)) return this.rules.isClosed(part) ? part : undefined;
    return new Suspension(this, part, scopes);
  };

  /** A long `let` as a nest of short ones. */
  private shorten(node: Term<X>): Term<X> {
    const term = node as CoreTerm<X>;
    if (term.tag !== "Let" || term.bindings.length <= bindingsAtOnce) return term;
    let nest = this.shortened.get(term);
    if (nest !== undefined) return nest;
    nest = term.body;
    for (let end = term.bindings.length; end > 0; end -= bindingsAtOnce) {
      const bindings = term.bindings.slice(Math.max(0, end - bindingsAtOnce), end);
      nest = { ...term, bindings, body: nest, type: end <= bindingsAtOnce ? term.type : undefined };
    }
    this.shortened.set(term, nest);
    return nest;
  }
}
