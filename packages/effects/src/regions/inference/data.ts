/** Region inference for integers, conditionals, lists, pairs, sums and references. */
import { withOperands } from "@knotml/source";
import type { Term, TermOf } from "../syntax.js";
import { bind, partOf, present, type Inference, type Inferred, type Scope } from "./infer.js";
import type { Atom, Shape } from "./shape.js";

const effectsOf = (parts: readonly Inferred[]): Atom[] => parts.flatMap(({ effect }) => effect);

function rebuild(term: Term, operands: readonly Inferred[]): Term {
  return withOperands(
    term,
    operands.map(({ build }) => build()),
  );
}

export function inferData(inference: Inference, scope: Scope, term: Term): Inferred {
  switch (term.tag) {
    case "Nil": {
      const shape = inference.fresh(term);
      inference.written.type(scope.regions, shape, term.type, term.span);
      return { shape, effect: [], build: () => ({ ...term, type: inference.output.type(shape) }) };
    }
    case "Arithmetic": {
      const operands = term.operands.map((operand) => inference.infer(scope, operand));
      const reads = present(...operands.map(({ shape }) => shape.place));
      return inference.stored(inference.fresh(term), [...effectsOf(operands), ...reads], () =>
        rebuild(term, operands),
      );
    }
    case "Cons":
    case "Pair":
    case "Ref":
    case "Inl":
    case "Inr":
      return inferConstruction(inference, scope, term);
    case "First":
    case "Second":
    case "Deref":
    case "Assign":
      return inferAccess(inference, scope, term);
    case "If":
    case "Case":
    case "CaseSum":
      return inferBranches(inference, scope, term);
    default:
      throw new Error(`${term.tag} is not for inference`);
  }
}

type Operation = Extract<Term, { operands: unknown }>;

function inferConstruction(inference: Inference, scope: Scope, term: Operation): Inferred {
  const shape = inference.fresh(term);
  const expected = (index: number): Shape =>
    term.tag === "Cons" && index === 1 ? shape : partOf(shape, term.tag === "Inr" ? 1 : index);
  const operands = term.operands.map((operand, index) =>
    inference.inferAs(scope, operand, expected(index)),
  );
  if (term.tag !== "Inl" && term.tag !== "Inr") {
    return inference.stored(shape, effectsOf(operands), () => rebuild(term, operands));
  }
  const other = partOf(shape, term.tag === "Inl" ? 1 : 0);
  inference.written.type(scope.regions, other, term.type, term.span);
  return inference.stored(shape, effectsOf(operands), () =>
    rebuild({ ...term, type: inference.output.type(other) }, operands),
  );
}

/** Reads or writes a part of what its first operand points to. */
function inferAccess(inference: Inference, scope: Scope, term: Operation): Inferred {
  const [pointer, value] = term.operands;
  const subject = inference.infer(scope, pointer);
  const part = partOf(subject.shape, term.tag === "Second" ? 1 : 0);
  const operands = value ? [subject, inference.inferAs(scope, value, part)] : [subject];
  const effect = [...effectsOf(operands), ...present(subject.shape.place)];
  return {
    shape: value ? inference.fresh(term) : part,
    effect,
    build: () => rebuild(term, operands),
  };
}

type Branching = TermOf<"If"> | TermOf<"Case"> | TermOf<"CaseSum">;

function inferBranches(inference: Inference, scope: Scope, term: Branching): Inferred {
  const subject = inference.infer(scope, term.operands[0]);
  const [left, right] = branchesOf(scope, term, subject.shape);
  const first = inference.infer(...left);
  const second = inference.inferAs(...right, first.shape);
  const build = (): Term => {
    const whole = { ...term, operands: [subject.build()] as const };
    if (whole.tag === "If")
      return { ...whole, consequent: first.build(), alternative: second.build() };
    if (whole.tag === "Case") return { ...whole, ifNil: first.build(), ifCons: second.build() };
    return {
      ...whole,
      left: { ...whole.left, body: first.build() },
      right: { ...whole.right, body: second.build() },
    };
  };
  const effect = [
    ...subject.effect,
    ...present(subject.shape.place),
    ...effectsOf([first, second]),
  ];
  return { shape: first.shape, effect, build };
}

function branchesOf(scope: Scope, term: Branching, subject: Shape): [[Scope, Term], [Scope, Term]] {
  if (term.tag === "If")
    return [
      [scope, term.consequent],
      [scope, term.alternative],
    ];
  if (term.tag === "Case") {
    const inner = bind(bind(scope, term.head, partOf(subject, 0)), term.tail, subject);
    return [
      [scope, term.ifNil],
      [inner, term.ifCons],
    ];
  }
  const { left, right } = term;
  return [
    [bind(scope, left.variable, partOf(subject, 0)), left.body],
    [bind(scope, right.variable, partOf(subject, 1)), right.body],
  ];
}
