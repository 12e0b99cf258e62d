/**
 * The type-directed algorithm: Figures 6-4 and 6-6. Both terms must have the type that is given.
 */
import { reject, unreachable, type Doc, type Fuel } from "@knotml/source";
import { axiom, derive, quote } from "../shared/rules.js";
import { showEquation, showTerm, showType } from "./print.js";
import { substitute, term, type Term, type Type } from "./syntax.js";
import { bind, lookUp, type Context } from "./typing.js";

/** One step, with the rule that contracts its redex. */
interface Reduction {
  readonly rule: string;
  readonly reduct: Term;
}

/** s ⇝ t. The recursive calls are QAR-App, QAR-Proj1 and QAR-Proj2. */
function reduceHead(subject: Term, fuel: Fuel): Reduction | undefined {
  fuel.spend();
  if (subject.tag === "Apply") {
    const { callee, argument } = subject;
    if (callee.tag === "Lambda") {
      return { rule: "QAR-Beta", reduct: substitute(callee.body, callee.name, argument, fuel) };
    }
    const inner = reduceHead(callee, fuel);
    return inner && { ...inner, reduct: term.apply(inner.reduct, argument) };
  }
  if (subject.tag !== "Project") return undefined;
  const { pair, index } = subject;
  if (pair.tag === "Pair") {
    return { rule: `QAR-Beta-Prod${index}`, reduct: index === 1 ? pair.first : pair.second };
  }
  const inner = reduceHead(pair, fuel);
  return inner && { ...inner, reduct: term.project(inner.reduct, index) };
}

/** s ⇓ t. The steps stand side by side, where the figure nests one QAN-Reduce for each. */
export function normaliseHead({ recorder, fuel }: Context, subject: Term): Term {
  recorder?.open([showTerm(subject), " ⇓ ?"], "QAN-Normal");
  let current = subject;
  for (let step = reduceHead(current, fuel); step; step = reduceHead(current, fuel)) {
    recorder?.rule("QAN-Reduce");
    recorder?.leaf(showEquation(current, "⇝", step.reduct), step.rule);
    current = step.reduct;
  }
  recorder?.close(showEquation(subject, "⇓", current));
  return current;
}

/** Γ ⊢ s ⇔ t : T, by cases on T. */
export function compareTerms(context: Context, left: Term, right: Term, type: Type): void {
  const judgment = (): Doc => showEquation(left, "⇔", right, type);
  switch (type.tag) {
    case "Unit":
      return axiom(context, "QAT-One", judgment);
    case "Base":
      return derive(context, { name: "QAT-Base", judgment }, () => {
        comparePaths(context, normaliseHead(context, left), normaliseHead(context, right));
      });
    case "Arrow":
      return derive(context, { name: "QAT-Arrow", judgment }, () => {
        const name = context.scope.fresh(left.tag === "Lambda" ? left.name : "x");
        const applied = (callee: Term): Term => term.apply(callee, term.variable(name));
        compareTerms(bind(context, name, type.left), applied(left), applied(right), type.right);
      });
    case "Product":
      return derive(context, { name: "QAT-Prod", judgment }, () => {
        compareTerms(context, term.project(left, 1), term.project(right, 1), type.left);
        compareTerms(context, term.project(left, 2), term.project(right, 2), type.right);
      });
    default:
      return unreachable(type);
  }
}

/** Γ ⊢ p ↔ q : T, by cases on p and q. The type is the output. */
function comparePaths(context: Context, left: Term, right: Term): Type {
  const judgment = (type?: Type): Doc => [
    showEquation(left, "↔", right),
    " : ",
    type ? showType(type) : "?",
  ];
  const by = (name: string, premises: () => Type): Type =>
    derive(context, { name, judgment }, premises);
  if (left.tag === "Variable" && right.tag === "Variable" && left.name === right.name) {
    const { type, isConstant } = lookUp(context, left);
    return by(isConstant ? "QAP-Const" : "QAP-Var", () => type);
  }
  if (left.tag === "Apply" && right.tag === "Apply") {
    return by("QAP-App", () => {
      const [parameter, result] = halves(comparePaths(context, left.callee, right.callee));
      compareTerms(context, left.argument, right.argument, parameter);
      return result;
    });
  }
  if (left.tag === "Project" && right.tag === "Project" && left.index === right.index) {
    return by(`QAP-Proj${left.index}`, () => {
      const [first, second] = halves(comparePaths(context, left.pair, right.pair));
      return left.index === 1 ? first : second;
    });
  }
  const paths = `${quote(showTerm(left))} and ${quote(showTerm(right))}`;
  return by("", () => reject(undefined, "not-equivalent", `the paths ${paths} differ`));
}

function halves(type: Type): [Type, Type] {
  if (!("left" in type)) throw new Error("a well-typed path applies functions and projects pairs");
  return [type.left, type.right];
}
