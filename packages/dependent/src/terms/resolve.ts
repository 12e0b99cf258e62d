/** From expressions to terms: finds what each name means, and leaves a blank for what is implicit. */
import { joinSpans, reject, unreachable, type Span } from "@knotml/source";
import type { Expression, Fixity } from "../text/expression.js";
import { groupOperators } from "../text/operators.js";
import { implicitParameters } from "./read-back.js";
import type { Signature } from "./signature.js";
import { apply, ascribe, binder, blank, bound, constant, pair, project, sort } from "./term.js";
import type { Term } from "./term.js";

export interface Scope {
  readonly signature: Signature;
  /** What a name that is neither bound nor declared stands for, if anything. */
  undeclared?(name: string, span: Span | undefined): Term | undefined;
}

export function resolve(expression: Expression, scope: Scope): Term {
  return new Resolver(scope).resolve(expression);
}

const spanning = (from: Span | undefined, to: Span | undefined): Span | undefined =>
  from && to && joinSpans(from, to);

class Resolver {
  private readonly bound: string[] = [];

  constructor(private readonly scope: Scope) {}

  resolve(expression: Expression): Term {
    const { span } = expression;
    switch (expression.tag) {
      case "Name":
        return this.application(expression, []);
      case "Apply":
        return groupOperators(expression.parts, {
          fixityOf: (part) => this.fixityOf(part),
          argument: (part) => this.resolve(part),
          applied: (head, args) => this.application(head, args),
        });
      case "Sort":
        return sort(expression.name, span);
      case "Blank":
        return blank(span);
      case "Hole":
        return blank(span, expression.name);
      case "Arrow": {
        const domain = this.resolve(expression.domain);
        return binder("Π", { name: "", domain }, this.under("", expression.codomain), span);
      }
      case "Binder": {
        const { form, name, implicit } = expression;
        const domain = expression.domain ? this.resolve(expression.domain) : blank(span);
        return binder(form, { name, domain, implicit }, this.under(name, expression.body), span);
      }
      case "Pair": {
        const [first, second] = [this.resolve(expression.first), this.resolve(expression.second)];
        const type = expression.type ? this.resolve(expression.type) : blank(span);
        return pair(first, second, type, span);
      }
      case "Project":
        return project(this.resolve(expression.pair), expression.field, span);
      case "Ascribe":
        return ascribe(this.resolve(expression.term), this.resolve(expression.type), span);
      default:
        return unreachable(expression);
    }
  }

  private under(name: string, body: Expression): Term {
    this.bound.push(name);
    const term = this.resolve(body);
    this.bound.pop();
    return term;
  }

  private fixityOf(part: Expression): Fixity | undefined {
    if (part.tag !== "Name" || part.explicit || this.bound.includes(part.name)) return undefined;
    const declaration = this.scope.signature.find(part.name);
    return declaration && this.scope.signature.fixityOf(declaration);
  }

  private application(head: Expression, args: readonly Term[]): Term {
    let term = head.tag === "Name" ? this.lookUp(head.name, head.span) : this.resolve(head);
    const implicit =
      head.tag === "Name" && !head.explicit && term.tag === "Constant"
        ? implicitParameters(term.declaration)
        : [];
    let span = head.span;
    for (let position = 0, used = 0; ; position += 1) {
      const argument = implicit[position] ? blank(head.span) : args[used++];
      if (argument === undefined) return term;
      span = spanning(span, argument.span) ?? span;
      term = apply(term, argument, span);
    }
  }

  private lookUp(name: string, span: Span | undefined): Term {
    const position = this.bound.lastIndexOf(name);
    if (position >= 0) return bound(this.bound.length - 1 - position, span);
    const declaration = this.scope.signature.find(name);
    if (declaration !== undefined) return constant(declaration, span);
    return (
      this.scope.undeclared?.(name, span) ??
      reject(span, "unbound-variable", `\`${name}\` is not declared`)
    );
  }
}
