/** The machine of Figures 1-8, 1-14, 1-15, 1-17 and 1-22. */
import {
  applyOperator,
  errorAt,
  inline,
  refocus,
  reject,
  unreachable,
  type Focus,
  type Step,
} from "@knotml/source";
import { allocate, consume, increment, update, type Cell, type Memory } from "./memory.js";
import { printTerm } from "./print.js";
import { isQualifierVariable } from "./qualifiers.js";
import { force, substitute, substituteType } from "./substitute.js";
import { isPointer, unrolled, type Allocation, type Elimination, type Term } from "./syntax.js";

/** (S; E[t]) */
export interface State extends Focus<Term> {
  readonly memory: Memory;
  /** The memory that this phrase started with. */
  readonly initial: Memory;
}

/** (S; t) →β (S′; t′) by a rule, or `undefined` if none applies. */
type Reduction = readonly [rule: string, memory: Memory | undefined, term: Term] | undefined;

const constant = (value: boolean | number | null): Term => ({
  tag: "Constant",
  qualifier: "un",
  value,
});
const unit = constant(null);
const linearPair = (...operands: [Term, Term]): Term => ({
  tag: "Pair",
  qualifier: "lin",
  operands,
});

export function locationOf(pointer: Term): number {
  const inner = unrolled(pointer);
  return inner.tag === "Location" ? inner.location : -1;
}

/** E-Ctxt: finds the redex, and reduces it. */
export function step(state: State): Step<State> {
  const { frames, term } = state;
  if (isPointer(term)) return { tag: "Done" };
  const [rule, memory, result] = reduce({ ...state.memory, justFreed: [] }, term) ?? [];
  if (rule === undefined || memory === undefined || result === undefined) {
    const message = `no rule applies to \`${inline(printTerm(term))}\``;
    return { tag: "Stuck", diagnostic: errorAt(term.span, "stuck", message) };
  }
  return {
    tag: "Next",
    rule,
    state: { ...state, ...refocus({ frames, term: result }, isPointer, force), memory },
  };
}

function allocationRule(term: Allocation): string {
  if (term.tag === "Abstract") return isQualifierVariable(term.variable) ? "E-QFun" : "E-PFun";
  if (term.tag === "Constant") return typeof term.value === "boolean" ? "E-Bool" : "E-Const";
  const name = term.tag === "Lambda" ? "Fun" : term.tag === "Fun" ? "TFun" : term.tag;
  return term.qualifier === "rc" && (name === "Pair" || name === "Fun")
    ? `E-${name}RC`
    : `E-${name}`;
}

function reduce(memory: Memory, term: Term): Reduction {
  if ("qualifier" in term) {
    const location = memory.cells.nextLocation;
    return [allocationRule(term), allocate(memory, term), { tag: "Location", location }];
  }
  if (!("operands" in term) || term.tag === "Roll") return undefined;
  const [subject] = term.operands;
  if (term.tag === "Let") return ["E-Let", memory, bind(term.body, [term.variable, subject])];
  if (term.tag === "Unroll") {
    return subject.tag === "Roll" ? ["E-Unroll", memory, subject.operands[0]] : undefined;
  }
  const cell = memory.cells.get(locationOf(subject));
  return cell && eliminate(memory, term, cell);
}

function bind(body: Term, ...pointers: [string, Term][]): Term {
  return substitute(body, pointers);
}

function integerAt(memory: Memory, pointer: Term): number | undefined {
  const value = memory.cells.get(locationOf(pointer))?.value;
  return value?.tag === "Constant" && typeof value.value === "number" ? value.value : undefined;
}

/** Reduces a term whose first operand points to `cell`. */
function eliminate(memory: Memory, term: Elimination, cell: Cell): Reduction {
  const [subject, second = subject] = term.operands;
  const { value, count } = cell;
  const location = locationOf(subject);
  const used = (): Memory | undefined => consume(memory, location);
  const shared = count > 1 ? "RC" : "";
  switch (term.tag) {
    case "If":
      if (value.tag !== "Constant" || typeof value.value !== "boolean") return undefined;
      return value.value ? ["E-If1", used(), term.consequent] : ["E-If2", used(), term.alternative];
    case "Sequence":
      return value.tag === "Constant" ? ["E-Sequence", used(), term.body] : undefined;
    case "Split": {
      if (value.tag !== "Pair") return undefined;
      const [[x, y], [left, right]] = [term.variables, value.operands];
      return [`E-Split${shared}`, used(), bind(term.body, [x, left], [y, right])];
    }
    case "Case": {
      if (value.tag !== "Inl" && value.tag !== "Inr") return undefined;
      const { variable, body } = value.tag === "Inl" ? term.left : term.right;
      return [`E-Case${value.tag}`, used(), bind(body, [variable, value.operands[0]])];
    }
    case "Apply":
      if (value.tag === "Fun") {
        return [
          "E-TApp",
          memory,
          bind(value.body, [value.self, subject], [value.variable, second]),
        ];
      }
      if (value.tag !== "Lambda") return undefined;
      return [`E-App${shared}`, used(), bind(value.body, [value.variable, second])];
    case "Instantiate": {
      if (value.tag !== "Abstract") return undefined;
      const body = substituteType(value.body, value.variable, term.argument);
      return [typeof term.argument === "string" ? "E-QApp" : "E-PApp", used(), body];
    }
    case "Arithmetic": {
      const [left, right] = [integerAt(memory, subject), integerAt(memory, second)];
      const popped = consume(memory, locationOf(second));
      if (left === undefined || right === undefined || popped === undefined) return undefined;
      const result = applyOperator(term.operator, left, right, term.span);
      return ["E-Arithmetic", consume(popped, location), constant(result)];
    }
    case "Swap":
      return swap(memory, term, cell);
    case "Length": {
      if (value.tag !== "Array") return undefined;
      return ["E-Length", memory, linearPair(subject, constant(value.operands.length))];
    }
    case "Free": {
      if (value.tag !== "Array") return undefined;
      const finalize = (body: Term, element: Term): Term => {
        return { tag: "Sequence", operands: [{ tag: "Apply", operands: [second, element] }], body };
      };
      return ["E-Free", used(), value.operands.reduceRight(finalize, unit)];
    }
    case "Inc":
      return ["E-Inc", increment(memory, [location]), linearPair(subject, subject)];
    case "Dec": {
      if (count > 1) return ["E-Dec1", update(memory, location, { value, count: count - 1 }), unit];
      const handedOver = update(memory, location, { value: { ...value, qualifier: "lin" }, count });
      return ["E-Dec2", handedOver, { tag: "Apply", operands: [second, subject] }];
    }
    case "Let":
    case "Unroll":
      return undefined;
    default:
      return unreachable(term);
  }
}

function swap(
  memory: Memory,
  term: Elimination & { tag: "Swap" },
  { value, count }: Cell,
): Reduction {
  const [array, position, element] = term.operands;
  const index = integerAt(memory, position);
  if (value.tag !== "Array" || index === undefined) return undefined;
  const old = value.operands[index];
  if (old === undefined) {
    const message = `the index ${index} is outside an array of length ${value.operands.length}`;
    reject(term.span, "out-of-bounds", message);
  }
  const swapped = { ...value, operands: value.operands.with(index, element) };
  const updated = update(memory, locationOf(array), { value: swapped, count });
  return ["E-Swap", consume(updated, locationOf(position)), linearPair(array, old)];
}
