/** The typing rules that Recursive Type Generativity (Figure 10) adds to the core's. */
import type { Con } from "@knotml/core";
import {
  arrowValue,
  baseValue,
  checkCon,
  checkKind,
  checkTerm,
  checkType,
  generalise,
  reduce,
  refuseType,
  requireForm,
  requireNoEscape,
  synthesizeTerm,
  type Atom,
  type Context,
  type Describer,
  type Rules,
  type Value,
} from "@knotml/core/internal";
import { unreachable } from "@knotml/source";
import { destinationMark, stableMark } from "../syntax/quantifiers.js";
import type { GenerativeExtension, GenerativeTerm } from "../syntax/tree.js";
import { GenerativePrinter } from "../text/printer.js";
import { ForwardTypes, type Stability } from "./forward-types.js";

type Here = Context<GenerativeExtension>;
type TermOf<Tag> = Extract<GenerativeTerm, { readonly tag: Tag }>;

export class GenerativeRules implements Rules<GenerativeExtension> {
  readonly printer = new GenerativePrinter();
  readonly baseTypes = new Map([
    [stableMark, 1],
    [destinationMark, 1],
  ]);
  readonly forward: ForwardTypes;

  constructor(stability: Stability) {
    this.forward = new ForwardTypes(stability);
  }

  synthesize(context: Here, term: GenerativeTerm): Value {
    switch (term.tag) {
      case "New":
        return this.synthesizeNew(context, term);
      case "Set": {
        context.checker.recorder?.rule(term.definitions[0]?.datatype ? "G24" : "G23");
        const type = checkType(context, term.type);
        this.forward.define(context, term.definitions, () => checkTerm(context, term.body, type));
        return type;
      }
      case "StableLambda": {
        context.checker.recorder?.rule("G12");
        const atom = context.checker.evaluator.atom(term.variable, checkKind(context, term.kind));
        this.forward.assumeStable(context, atom);
        const inner = context.suspend("any").bindCon(term.variable, reduce(atom));
        return baseValue(stableMark, generalise(atom, synthesizeTerm(inner, term.body)));
      }
      case "DestinationLambda":
        return this.synthesizeDestinationLambda(context, term);
      case "DestinationApply":
        return this.synthesizeDestinationApply(context, term);
      default:
        return unreachable(term);
    }
  }

  bind(_frame: unknown, binding: never): void {
    unreachable(binding);
  }

  /** Rule 13. */
  instantiate(context: Here, type: Value, argument: Con): Value | undefined {
    const marked = unmark(context, type, stableMark);
    if (marked === undefined) return undefined;
    context.checker.recorder?.rule("G13");
    // The body of a Λ↓ is any term, and this is what runs it.
    if (context.mode !== "any") {
      const place = context.mode === "static" ? "a coercion" : "the body of a Λ";
      context.refuse("not-valuable", `${place} must be valuable, but holds a stable instantiation`);
    }
    const { param, body } = requireForm(context, marked, "Forall");
    const value = checkCon(context, argument, param);
    this.forward.requireStable(context, value, param);
    return body(value);
  }

  /** The second premise of rules 16 and 17. */
  datatype(atom: Atom): Value | undefined {
    return this.forward.datatype(atom);
  }

  describer(): Describer {
    return this.forward.describer();
  }

  private synthesizeNew(context: Here, term: TermOf<"New">): Value {
    context.checker.recorder?.rule("G22");
    const declared = term.type && checkType(context, term.type);
    const since = context.checker.evaluator.now;
    return this.forward.declare(context, term, (inner) => {
      if (declared !== undefined) {
        checkTerm(inner, term.body, declared);
        return declared;
      }
      const type = synthesizeTerm(inner, term.body);
      requireNoEscape(inner, type, since);
      return type;
    });
  }

  private synthesizeDestinationLambda(context: Here, term: TermOf<"DestinationLambda">): Value {
    context.checker.recorder?.rule("G14");
    const { lambda } = term;
    return this.forward.declare(context.suspend("any"), { variables: [term] }, (inner, [atom]) => {
      const param = checkType(inner, lambda.type);
      const result = synthesizeTerm(inner.bindTerm(lambda.variable, param), lambda.body);
      return baseValue(destinationMark, generalise(atom as Atom, arrowValue(param, result)));
    });
  }

  private synthesizeDestinationApply(context: Here, term: TermOf<"DestinationApply">): Value {
    context.checker.recorder?.rule("G15");
    context.requireMode("any", "a call");
    const type = synthesizeTerm(context, term.callee);
    const marked =
      unmark(context, type, destinationMark) ??
      refuseType(context, "a function that sets a type", type);
    const forall = requireForm(context, marked, "Forall");
    const destination = checkCon(context, term.destination, forall.param);
    const { param, result } = requireForm(context, forall.body(destination), "Arrow");
    checkTerm(context, term.argument, param);
    this.forward.setAbstractly(context, term.destination);
    return result;
  }
}

/** The ordinary `∀` inside `type`, if it is the quantifier that `mark` names. */
function unmark(context: Here, type: Value, mark: string): Value | undefined {
  const normal = context.checker.definitions.normalise(type);
  return normal.tag === "Base" && normal.name === mark ? normal.args[0] : undefined;
}
