/** Call by value, from left to right (Figure 10-2). Types play no part. */
import { errorAt, inline, refocus, type Focus, type Step, type Store } from "@knotml/source";
import { arityOf, roleOf } from "../syntax/constants.js";
import { terms, type Term } from "../syntax/terms.js";
import { printTerm } from "../text/print-terms.js";
import { madeBy, reduceConstant, value, type Reduct } from "./delta.js";
import { isValue, suspensions } from "./substitute.js";

/** t/μ, with t split into a redex and its context. If it has no redex, it is a value. */
export interface State extends Focus<Term> {
  readonly store: Store<Term>;
}

/** Finds the next redex. On the way it does what the book counts as no step. */
export function settle(start: Focus<Term>, store: Store<Term>): State {
  for (let focus = start; ;) {
    const { frames, term } = refocus(focus, isValue, suspensions.force);
    const same = regroup(term);
    if (same === undefined) return { frames, term, store };
    focus = { frames, term: same };
  }
}

/** Another tree for the same term, if its operands being values makes it no redex. */
function regroup(term: Term): Term | undefined {
  if (term.tag === "Annotate") return term.operands[0];
  if (term.tag === "Constant") {
    const { constant, operands } = term;
    const isRedex = roleOf(constant) !== "constructor" && operands.length === arityOf(constant);
    return isRedex ? undefined : { tag: "Value", constant, values: operands };
  }
  if (term.tag !== "Apply") return undefined;
  const [callee, argument] = term.operands;
  if (callee.tag !== "Value" || callee.values.length === arityOf(callee.constant)) return undefined;
  const { constant, values } = callee;
  return { tag: "Constant", constant, operands: [...values, argument], span: term.span };
}

export function step({ frames, term, store }: State): Step<State> {
  if (isValue(term)) return { tag: "Done" };
  const reduct = reduce(term, store);
  if (reduct === undefined) {
    const message = `the machine is stuck at \`${inline(printTerm(term), 80)}\``;
    const note = "No rule applies. A program whose type is sound never comes to this.";
    return { tag: "Stuck", diagnostic: errorAt(undefined, "stuck", message, { note }) };
  }
  const state = settle({ frames, term: reduct.term }, reduct.store ?? store);
  return { tag: "Next", rule: reduct.rule, state };
}

const bind = (name: string, bound: Term, body: Term): Term =>
  suspensions.substitute(body, [[name, bound]]);

function reduce(term: Term, store: Store<Term>): Reduct | undefined {
  switch (term.tag) {
    case "Apply": {
      const [callee, argument] = term.operands;
      if (callee.tag !== "Lambda") return undefined;
      return { rule: "R-Beta", term: bind(callee.name, argument, callee.body) };
    }
    case "Let":
      return { rule: "R-Let", term: bind(term.name, term.operands[0], term.body) };
    case "LetRec": {
      // Example 10.1.10: this is `let f = fix (λf. t₁) in t₂`.
      const fixedPoint = value("fix", [terms.lambda(term.name, term.bound)]);
      return { rule: "R-Let", term: bind(term.name, fixedPoint, term.body) };
    }
    case "If":
      if (madeBy("true", term.operands[0])) return { rule: "R-True", term: term.consequent };
      if (madeBy("false", term.operands[0])) return { rule: "R-False", term: term.alternative };
      return undefined;
    case "Constant":
      return reduceConstant(term.constant, term.operands, store, term.span);
    default:
      return undefined;
  }
}
