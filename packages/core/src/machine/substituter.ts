import { Rewriter, type Replacements } from "../syntax/rewriter.js";
import type { Substitution } from "../syntax/substitution.js";
import type { Extension, Term } from "../syntax/terms.js";

/** A machine's substitution. A calculus that adds forms overrides the protected methods. */
export class Substituter<X extends Extension> extends Rewriter<X, X> {
  constructor(
    substitution: Substitution,
    private readonly isClosed: (term: Term<X>) => boolean,
  ) {
    super(substitution);
  }

  override term(scopes: Replacements<X>, term: Term<X>): Term<X> {
    return this.isClosed(term) ? term : super.term(scopes, term);
  }

  protected extensionTerm(_scopes: Replacements<X>, term: X["term"]): Term<X> {
    throw new Error(`the core has no term ${term.tag}`);
  }

  protected extensionBinding(_replacing: unknown, binding: X["binding"]): void {
    throw new Error(`the core has no binding ${binding.tag}`);
  }
}
