import type { Variable } from "../syntax/constructors.js";
import { Rewriter, type Replacements } from "../syntax/rewriter.js";
import type { Substitution } from "../syntax/substitution.js";
import type { Extension, Term } from "../syntax/terms.js";

/** What to put for a part of a term instead of substituting in it now, if anything. */
export type Deferral<X extends Extension> = (
  scopes: Replacements<X>,
  part: Term<X>,
  isBody: boolean,
) => Term<X> | undefined;

/** A machine's substitution. A calculus that adds forms overrides the last two methods. */
export class Substituter<X extends Extension> extends Rewriter<X, X> {
  constructor(
    substitution: Substitution,
    private readonly defer: Deferral<X>,
  ) {
    super(substitution);
  }

  /** Substitutes in the outermost form, whatever it is. */
  open(scopes: Replacements<X>, term: Term<X>): Term<X> {
    return super.term(scopes, term);
  }

  override term(scopes: Replacements<X>, term: Term<X>): Term<X> {
    return this.defer(scopes, term, false) ?? this.open(scopes, term);
  }

  protected override under(scopes: Replacements<X>, variable: Variable, body: Term<X>): Term<X> {
    const inner = { ...scopes, terms: scopes.terms.bind(variable, { tag: "Variable", variable }) };
    return this.defer(inner, body, true) ?? this.open(inner, body);
  }

  protected extensionTerm(_scopes: Replacements<X>, term: X["term"]): Term<X> {
    throw new Error(`the core has no term ${term.tag}`);
  }

  protected extensionBinding(_replacing: unknown, binding: X["binding"]): void {
    throw new Error(`the core has no binding ${binding.tag}`);
  }
}
