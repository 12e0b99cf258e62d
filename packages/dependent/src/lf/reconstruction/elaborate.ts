/**
 * Fills in the blanks of a term, by bidirectional checking and unification. Nothing here is
 * trusted: the plain checker sees the result.
 */
import { reject, type Span } from "@knotml/source";
import { quote, within } from "../../terms/context.js";
import { abstract, instantiate } from "../../terms/substitute.js";
import {
  applyAll,
  apply,
  argumentsOf,
  binder,
  headOf,
  local,
  pair,
  project,
  star,
} from "../../terms/term.js";
import type { Binder, Local, Pair, Term } from "../../terms/term.js";
import { expose, isKind, levelOf, prop, type LfContext } from "../context.js";
import { rejectForm, rejectLevel, rejectMismatch, type Mismatch } from "../errors.js";
import { Unifier } from "./unify.js";
import {
  emptyTelescope,
  extendTelescope,
  newUnknown,
  withSolutions,
  type Telescope,
} from "./unknowns.js";

/** Where a part of the input stands. */
export interface Place {
  readonly context: LfContext;
  /** What the bound variables of the input stand for. */
  readonly bound: readonly Term[];
  readonly telescope: Telescope;
}

export interface Hole {
  readonly name: string;
  readonly span: Span | undefined;
  readonly context: LfContext;
  readonly goal: Term;
  readonly value: Term;
}

export interface Typed {
  readonly term: Term;
  readonly type: Term;
}

type Reason = Mismatch & { readonly context: LfContext };

export class Elaborator {
  readonly holes: Hole[] = [];
  readonly unifier: Unifier<Reason>;
  readonly top: Place;

  constructor(readonly context: LfContext) {
    this.top = { context, bound: [], telescope: emptyTelescope };
    this.unifier = new Unifier(context.fuel, (reason, { left, right }) =>
      rejectMismatch(reason.context, reason, { context: reason.context, left, right }),
    );
  }

  /** A type, or a kind. */
  classifier(place: Place, input: Term): Term {
    if (input.tag === "Sort") return input;
    if (input.tag === "Binder" && (input.form === "Π" || input.form === "Σ")) {
      const variable = local(input.name, this.properType(place, input.domain));
      return this.close(input, variable, this.classifier(this.enter(place, variable), input.body));
    }
    return this.properType(place, input);
  }

  private properType(place: Place, input: Term): Term {
    if (input.tag !== "Blank" && levelOf(input) !== "type") this.rejectLevel(place, input, "type");
    if (input.tag === "Binder" && input.form !== "λ") return this.classifier(place, input);
    return this.check(place, input, star);
  }

  check(place: Place, input: Term, expected: Term, name = ""): Term {
    const { fuel } = place.context;
    fuel.spend();
    if (input.tag === "Blank") {
      const value = newUnknown(place.telescope, name, expected, fuel, input.span);
      const { hole, span } = input;
      if (hole !== undefined)
        this.holes.push({ name: hole, span, context: place.context, goal: expected, value });
      return value;
    }
    if (input.tag === "Apply") return this.application(place, input, expected).term;
    if (input.tag === "Pair" && input.type.tag === "Blank")
      return this.pairAt(place, input, expected);
    if (input.tag === "Binder" && input.form === "λ") {
      const product = expose(expected, fuel);
      if (product.tag === "Binder" && product.form === "Π")
        return this.lambdaAt(place, input, product);
    }
    const { term, type } = this.infer(place, input);
    this.agree(place, type, expected, input.span);
    return term;
  }

  infer(place: Place, input: Term): Typed {
    const { fuel } = place.context;
    switch (input.tag) {
      case "Bound":
      case "Local":
      case "Unknown": {
        const term = instantiate(input, place.bound, fuel);
        if (term.tag === "Local" || term.tag === "Unknown") return { term, type: term.type };
        return reject(input.span, "unbound-variable", "this variable has no binder");
      }
      case "Constant":
        return { term: input, type: input.declaration.type };
      case "Apply":
        return this.application(place, input, undefined);
      case "Binder":
        return this.inferBinder(place, input);
      case "Ascribe": {
        const type = this.classifier(place, input.type);
        return { term: this.check(place, input.term, type), type };
      }
      case "Pair": {
        const type = input.type.tag === "Blank" ? undefined : this.properType(place, input.type);
        if (type !== undefined) return { term: this.pairAt(place, input, type), type };
        return reject(input.span, "cannot-infer", "the type of this pair cannot be inferred", {
          note: "A pair `(x, y)` may have both `Σz : T. S z` and `Σz : T. S x`.",
          help: "Write its type inside the parentheses: `(x, y : Σz : T. S z)`.",
        });
      }
      case "Project": {
        const whole = this.infer(place, input.pair);
        const { domain, body } = this.exposeAs(place, "Σ", whole, input.span);
        const type = input.field === 1 ? domain : instantiate(body, [project(whole.term, 1)], fuel);
        return { term: project(whole.term, input.field, input.span), type };
      }
      case "Blank": {
        const type = newUnknown(place.telescope, "", star, fuel, input.span);
        return { term: this.check(place, input, type), type };
      }
      case "Sort":
        return this.rejectLevel(place, input, "term");
    }
  }

  private inferBinder(place: Place, input: Binder): Typed {
    if (isKind(input)) return this.rejectLevel(place, input, "term");
    if (input.form === "Π" || input.form === "Σ")
      return { term: this.classifier(place, input), type: star };
    const variable = local(input.name, this.properType(place, input.domain));
    const inner = this.enter(place, variable);
    if (input.form === "all") {
      return { term: this.close(input, variable, this.check(inner, input.body, prop)), type: prop };
    }
    const body = this.infer(inner, input.body);
    const type = this.close({ ...input, form: "Π" }, variable, body.type);
    return { term: this.close(input, variable, body.term), type };
  }

  private lambdaAt(place: Place, input: Binder, product: Binder): Term {
    let domain = product.domain;
    if (input.domain.tag !== "Blank" || input.domain.hole !== undefined) {
      domain = this.properType(place, input.domain);
      const found = binder("Π", { name: input.name, domain }, product.body);
      const reason = { context: place.context, span: input.span, found, expected: product };
      this.unifier.require(domain, product.domain, reason);
    }
    const variable = local(input.name, domain);
    const result = instantiate(product.body, [variable], place.context.fuel);
    return this.close(input, variable, this.check(this.enter(place, variable), input.body, result));
  }

  private pairAt(place: Place, input: Pair, type: Term): Term {
    const { context } = place;
    const sum = this.exposed(type, "Σ");
    if (sum === undefined) {
      reject(input.span, "not-a-pair", `a pair cannot have the type ${quote(context, type)}`);
    }
    const first = this.check(place, input.first, sum.domain);
    const second = this.check(place, input.second, instantiate(sum.body, [first], context.fuel));
    return pair(first, second, type, input.span);
  }

  /**
   * Matches the result against the goal first, and only then checks the arguments on which no type
   * depends, as in section 5.5. So most blanks are solved by parts of the goal, which they share.
   */
  private application(place: Place, input: Term, expected: Term | undefined): Typed {
    const { fuel } = place.context;
    const head = this.infer(place, headOf(input));
    const args = argumentsOf(input);
    const deferred: { position: number; argument: Term; domain: Term }[] = [];
    const checkDeferred = (): void => {
      for (const { position, argument, domain } of deferred.splice(0)) {
        args[position] = this.check(place, argument, domain);
      }
    };
    let type = head.type;
    let values: Term[] = [];
    for (const [position, argument] of args.entries()) {
      if (type.tag !== "Binder" || type.form !== "Π") {
        checkDeferred();
        const term = applyAll(head.term, args.slice(0, position));
        type = this.exposeAs(
          place,
          "Π",
          { term, type: instantiate(type, values, fuel) },
          input.span,
        );
        values = [];
      }
      const domain = instantiate(type.domain, values, fuel);
      if (type.name === "") deferred.push({ position, argument, domain });
      else args[position] = this.check(place, argument, domain, type.name);
      values.push(args[position] ?? argument);
      type = type.body;
    }
    type = instantiate(type, values, fuel);
    if (expected !== undefined) this.agree(place, type, expected, input.span);
    checkDeferred();
    return {
      term: args.reduce((callee, each) => apply(callee, each, input.span), head.term),
      type,
    };
  }

  private agree({ context }: Place, found: Term, expected: Term, span: Span | undefined): void {
    const reason = { context, span, found, expected };
    if (isKind(found) === isKind(expected)) return this.unifier.require(found, expected, reason);
    const [has, wanted] = isKind(found) ? ["type", "term"] : ["term", "type"];
    return reject(span, `not-a-${wanted}`, `expected a ${wanted}, but this is a ${has}`);
  }

  private exposed(type: Term, form: "Π" | "Σ"): Binder | undefined {
    const { fuel } = this.context;
    this.unifier.refine(expose(type, fuel), form);
    const result = expose(type, fuel);
    return result.tag === "Binder" && result.form === form ? result : undefined;
  }

  private exposeAs({ context }: Place, form: "Π" | "Σ", subject: Typed, span?: Span): Binder {
    return (
      this.exposed(subject.type, form) ??
      rejectForm(context, subject.term, subject.type, form, span)
    );
  }

  /** An arrow's variable is never used, so unknowns do not depend on it. */
  private enter({ context, bound, telescope }: Place, variable: Local): Place {
    if (variable.name === "") return { context, bound: [...bound, variable], telescope };
    const inner = extendTelescope(telescope, variable, context.fuel);
    return { context: within(context, variable), bound: [...bound, variable], telescope: inner };
  }

  private close({ form, name, implicit, span }: Binder, variable: Local, body: Term): Term {
    const closed = name === "" ? body : abstract(body, [variable], this.context.fuel);
    return binder(form, { name, domain: variable.type, implicit }, closed, span);
  }

  private rejectLevel({ context, bound }: Place, input: Term, wanted: "type" | "term"): never {
    const term = withSolutions(instantiate(input, bound, context.fuel), context.fuel);
    return rejectLevel(context, term, wanted, input.span);
  }
}
