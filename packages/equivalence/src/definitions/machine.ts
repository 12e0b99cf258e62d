/** Call-by-value evaluation of terms and modules (Figures 9-3 and 9-6). */
import {
  applyOperator,
  doc,
  errorAt,
  plug,
  refocus,
  showFocus,
  type Doc,
  type Focus,
  type Redex,
  type Step,
} from "@knotml/source";
import { suspensions } from "./binders.js";
import { variable, type Node } from "./syntax.js";
import { show } from "./text/print.js";

/** A term or a module, with its next redex in focus. */
export type State = Focus<Node>;

const { force } = suspensions;

export const closed = (inner: Node): Node =>
  inner.tag === "Closed" ? inner : { tag: "Closed", inner };

const opened = (node: Node): Node => (node.tag === "Closed" ? node.inner : node);

function isValue(node: Node): boolean {
  if (node.tag === "Pair" || node.tag === "ModulePair" || node.tag === "TermModule") {
    return node.operands.every(isValue);
  }
  return ["Closed", "Constant", "Lambda", "TypeLambda", "Functor", "TypeModule"].includes(node.tag);
}

/** The first state of a phrase, given the values of its free variables. */
export function load(subject: Node, values: Iterable<readonly [string, Node]>): State {
  const term = suspensions.substitute(subject, values);
  return refocus({ frames: undefined, term }, isValue, force);
}

function bind({ name, body }: { name: string; body: Node }, argument: Node): Node {
  return force(suspensions.substitute(body, [[name, closed(argument)]]));
}

/** The rule that applies to a redex, and what it gives. */
function contract(redex: Node): [rule: string, Node] | undefined {
  if (redex.tag === "Seal") return ["EM-Seal", redex.module];
  if (redex.tag === "TypeLet") return ["E-TLet", bind(redex, redex.domain)];
  if (!("operands" in redex)) return undefined;
  const [first, second] = redex.operands.map(opened);
  if (first === undefined) return undefined;
  switch (redex.tag) {
    case "Let":
      return ["E-Let", bind(redex, first)];
    case "Apply":
      if (second === undefined || (first.tag !== "Lambda" && first.tag !== "Functor")) break;
      return [first.tag === "Lambda" ? "E-AppAbs" : "EM-AppAbs", bind(first, second)];
    case "Instantiate":
      return first.tag === "TypeLambda" ? ["E-TAppTAbs", bind(first, redex.argument)] : undefined;
    case "First":
    case "Second": {
      if (first.tag !== "Pair" && first.tag !== "ModulePair") break;
      const index = redex.tag === "First" ? 0 : 1;
      const rule = `${first.tag === "Pair" ? "E" : "EM"}-PairBeta${index + 1}`;
      return [rule, closed(first.operands[index])];
    }
    case "Extract":
      return first.tag === "TermModule" ? ["E-MProjV", closed(first.operands[0])] : undefined;
    case "If":
      if (first.tag !== "Constant") break;
      return first.value ? ["E-IfTrue", redex.ifTrue] : ["E-IfFalse", redex.ifFalse];
    case "Plus": {
      if (first.tag !== "Constant" || second?.tag !== "Constant") break;
      const value = applyOperator("+", Number(first.value), Number(second.value), redex.span);
      return ["E-Plus", { tag: "Constant", value }];
    }
  }
  return undefined;
}

export function step({ frames, term }: State): Step<State> {
  if (isValue(term)) return { tag: "Done" };
  const contraction = contract(term);
  if (contraction === undefined) {
    return { tag: "Stuck", diagnostic: errorAt(undefined, "stuck", "no rule applies") };
  }
  const [rule, reduct] = contraction;
  return { tag: "Next", rule, state: refocus({ frames, term: reduct }, isValue, force) };
}

export const showState = ({ frames, term }: State): Doc => show(plug(frames, term));

export const redex = (state: State): Redex => showFocus(state, variable("•"), show);

/** A value as an answer gives it, with no code. */
export function showValue(value: Node): Doc {
  return () => {
    const node = opened(value);
    if (node.tag === "Lambda" || node.tag === "TypeLambda" || node.tag === "Functor") return "fn";
    if (node.tag === "Pair") return doc.list("{", "}", node.operands.map(showValue));
    const isModule = node.tag === "ModulePair" || node.tag === "TermModule";
    return isModule ? doc.list("⦇", "⦈", node.operands.map(showValue)) : show(node);
  };
}
