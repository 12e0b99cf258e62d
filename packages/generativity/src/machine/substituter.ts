import type { Variable } from "@knotml/core";
import { Replacing, Substituter, variableCon, type Replacements } from "@knotml/core/internal";
import { unreachable } from "@knotml/source";
import type { GenerativeExtension, GenerativeTerm, Term } from "../syntax/tree.js";

type Scopes = Replacements<GenerativeExtension>;

export class GenerativeSubstituter extends Substituter<GenerativeExtension> {
  protected override extensionTerm(scopes: Scopes, term: GenerativeTerm): Term {
    const inner = new Replacing(scopes);
    switch (term.tag) {
      case "New": {
        const variables = term.variables.map(({ variable, kind }) => ({
          kind: this.substitution.kind(scopes.types, kind),
          variable: this.bindCon(inner, variable, term),
        }));
        const type = term.type && this.con(scopes, term.type);
        return { ...term, variables, body: this.term(inner.current, term.body), type };
      }
      case "Set": {
        const definitions = term.definitions.map((definition) => ({
          ...definition,
          variable: this.destination(scopes, definition.variable),
          con: this.con(scopes, definition.con),
        }));
        return {
          ...term,
          definitions,
          body: this.term(scopes, term.body),
          type: this.con(scopes, term.type),
        };
      }
      case "StableLambda":
      case "DestinationLambda": {
        const kind = this.substitution.kind(scopes.types, term.kind);
        const variable = this.bindCon(inner, term.variable, term);
        return term.tag === "StableLambda"
          ? { ...term, variable, kind, body: this.term(inner.current, term.body) }
          : { ...term, variable, kind, lambda: this.lambda(inner.current, term.lambda) };
      }
      case "DestinationApply": {
        const [callee, argument] = [
          this.term(scopes, term.callee),
          this.term(scopes, term.argument),
        ];
        return { ...term, callee, destination: this.con(scopes, term.destination), argument };
      }
      default:
        return unreachable(term);
    }
  }

  /** A writable variable is only ever replaced by another. */
  private destination(scopes: Scopes, variable: Variable): Variable {
    const con = this.con(scopes, variableCon(variable));
    return con.tag === "Variable" ? con.variable : variable;
  }
}
