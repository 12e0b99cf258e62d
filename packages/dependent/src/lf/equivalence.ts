/** Algorithmic equivalence (Figures 2-4, 2-6 and 2-8). Both sides must be well formed. */
import { detailsOf, show, within } from "../terms/context.js";
import { definedHead, reduceHead, unfoldLater } from "../terms/reduce.js";
import { instantiate, localFor } from "../terms/substitute.js";
import { apply, isSameAtom, project, type Binder, type Term } from "../terms/term.js";
import { expose, isKind, propositionOf, type LfContext } from "./context.js";

/** The first parts of two things that differ. */
export interface Difference {
  readonly context: LfContext;
  readonly left: Term;
  readonly right: Term;
}

/** `undefined` means that the two sides are equivalent. */
type Outcome = Difference | undefined;

/** Records `left ≡ right`, which is left open, as a failure, if `compare` finds a difference. */
function recorded(context: LfContext, left: Term, right: Term, compare: () => Outcome): Outcome {
  const { recorder, fuel } = context;
  fuel.spend();
  recorder?.open([show(context, left), " ≡ ", show(context, right)], "", detailsOf(context));
  const difference = compare();
  if (difference === undefined) recorder?.close();
  return difference;
}

function by(context: LfContext, rule: string, premises?: () => Outcome): Outcome {
  context.recorder?.rule(rule);
  return premises?.();
}

type Comparison = (context: LfContext, left: Term, right: Term) => Outcome;

function compareBodies(context: LfContext, left: Binder, right: Binder, how: Comparison): Outcome {
  const variable = localFor(left.name ? left : { ...left, name: right.name }, [], context.fuel);
  const open = ({ body }: Binder): Term => instantiate(body, [variable], context.fuel);
  return how(within(context, variable), open(left), open(right));
}

/** Γ ⊢ K ≡ K′ */
export function compareKinds(context: LfContext, left: Term, right: Term): Outcome {
  return recorded(context, left, right, () => {
    if (left.tag === "Sort" && right.tag === "Sort") return by(context, "QKA-Star");
    if (left.tag !== "Binder" || right.tag !== "Binder") return { context, left, right };
    context.recorder?.rule("QKA-Pi");
    return (
      compareTypes(context, left.domain, right.domain) ??
      compareBodies(context, left, right, compareKinds)
    );
  });
}

/** Γ ⊢ S ≡ T */
export function compareTypes(context: LfContext, first: Term, second: Term): Outcome {
  return recorded(context, first, second, () => {
    if (first === second && first.tag !== "Constant") return by(context, "QT-Refl");
    const [left, right] = [reduceHead(first, context.fuel), reduceHead(second, context.fuel)];
    if (isSameAtom(left, right)) return by(context, "QTA-Var");
    if (definedHead(left) ?? definedHead(right)) {
      return by(context, "QTA-Def", () =>
        compareTypes(context, ...unfoldLater(left, right, context.fuel)),
      );
    }
    return compareTypeForms(context, left, right);
  });
}

function compareTypeForms(context: LfContext, left: Term, right: Term): Outcome {
  const { recorder, fuel } = context;
  if (left.tag === "Binder" && right.tag === "Binder" && left.form === right.form) {
    recorder?.rule({ Π: "QTA-Pi", Σ: "QTA-Sigma", λ: "QTA-Abs", all: "" }[left.form]);
    return (
      compareTypes(context, left.domain, right.domain) ??
      compareBodies(context, left, right, compareTypes)
    );
  }
  const [leftProposition, rightProposition] = [propositionOf(left), propositionOf(right)];
  if (leftProposition && rightProposition) {
    return by(context, "QKA-Prf", () => compareTerms(context, leftProposition, rightProposition));
  }
  if (left.tag === "Apply" && right.tag === "Apply") {
    recorder?.rule("QTA-App");
    return (
      compareTypes(context, left.callee, right.callee) ??
      compareTerms(context, left.argument, right.argument)
    );
  }
  if (leftProposition && right.tag === "Binder") {
    const reversed = by(context, "QKA-Prf-Pi", () => compareTypes(context, right, left));
    return reversed && { ...reversed, left: reversed.right, right: reversed.left };
  }
  const product = rightProposition && left.tag === "Binder" ? expose(right, fuel) : undefined;
  if (product?.tag !== "Binder") return { context, left, right };
  return by(context, "QKA-Pi-Prf", () => compareTypes(context, left, product));
}

/** Γ ⊢ s ≡ t. A definition is unfolded only if the two sides differ while it is folded. */
export function compareTerms(context: LfContext, first: Term, second: Term): Outcome {
  return recorded(context, first, second, () => {
    if (isSameAtom(first, second)) {
      return by(context, first.tag === "Local" || first.tag === "Constant" ? "QA-Var" : "Q-Refl");
    }
    const [left, right] = [reduceHead(first, context.fuel), reduceHead(second, context.fuel)];
    if (left !== first || right !== second) {
      return by(context, "QA-WH", () => compareTerms(context, left, right));
    }
    const [leftHead, rightHead] = [definedHead(left), definedHead(right)];
    if (leftHead === rightHead) {
      const mark = context.recorder?.mark();
      const difference = compareHeadForms(context, left, right);
      if (difference === undefined || leftHead === undefined) return difference;
      if (mark !== undefined) context.recorder?.rewind(mark);
    }
    return by(context, "QA-Def", () =>
      compareTerms(context, ...unfoldLater(left, right, context.fuel)),
    );
  });
}

/** Γ ⊢ s ≡wh t */
function compareHeadForms(context: LfContext, left: Term, right: Term): Outcome {
  const { recorder } = context;
  const [leftIsFunction, rightIsFunction] = [isLambda(left), isLambda(right)];
  const lambda = leftIsFunction ? left : right;
  if (lambda.tag === "Binder" && (leftIsFunction || rightIsFunction)) {
    recorder?.rule(!leftIsFunction ? "QA-Nabs1" : rightIsFunction ? "QA-Abs" : "QA-Nabs2");
    const variable = localFor(lambda, [], context.fuel);
    const open = (term: Term): Term =>
      term.tag === "Binder" && term.form === "λ"
        ? instantiate(term.body, [variable], context.fuel)
        : apply(term, variable);
    return compareTerms(within(context, variable), open(left), open(right));
  }
  if (left.tag === "Pair" || right.tag === "Pair") {
    recorder?.rule(
      left.tag !== "Pair" ? "QA-NE-Pair" : right.tag === "Pair" ? "QA-Pair" : "QA-Pair-NE",
    );
    return (
      compareTerms(context, fieldOf(left, 1), fieldOf(right, 1)) ??
      compareTerms(context, fieldOf(left, 2), fieldOf(right, 2))
    );
  }
  if (left.tag === "Binder" && right.tag === "Binder") {
    recorder?.rule("QA-All-E");
    return (
      compareTypes(context, left.domain, right.domain) ??
      compareBodies(context, left, right, compareTerms)
    );
  }
  return compareNeutrals(context, left, right);
}

/** Heads are compared first, so two arguments are compared only if they have the same type. */
function compareNeutrals(context: LfContext, left: Term, right: Term): Outcome {
  const whole = { context, left, right };
  const compareHeads = (first: Term, second: Term): Outcome => {
    const inner = recorded(context, first, second, () => compareNeutrals(context, first, second));
    return inner?.left === first ? whole : inner;
  };
  if (left.tag === "Apply" && right.tag === "Apply") {
    context.recorder?.rule("QA-App");
    return (
      compareHeads(left.callee, right.callee) ??
      compareTerms(context, left.argument, right.argument)
    );
  }
  if (left.tag === "Project" && right.tag === "Project" && left.field === right.field) {
    return by(context, "QA-Proj", () => compareHeads(left.pair, right.pair));
  }
  return isSameAtom(left, right) ? by(context, "QA-Var") : whole;
}

const isLambda = (term: Term): boolean => term.tag === "Binder" && term.form === "λ";

export function fieldOf(term: Term, field: 1 | 2): Term {
  if (term.tag !== "Pair") return project(term, field);
  return field === 1 ? term.first : term.second;
}

/** Compares two types, or two kinds. */
export function compareClassifiers(context: LfContext, left: Term, right: Term): Outcome {
  if (isKind(left) !== isKind(right)) return { context, left, right };
  return (isKind(left) ? compareKinds : compareTypes)(context, left, right);
}
