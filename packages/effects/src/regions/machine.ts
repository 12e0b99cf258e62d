/** One machine for all the languages: Figures 3-1, 3-2, 3-4, 3-6 and 3-9, with a real store. */
import {
  applyOperator,
  errorAt,
  inline,
  refocus,
  withOperands,
  type Focus,
  type Step,
} from "@knotml/source";
import { allocate, emptyMemory, freeRegion, isLive, openRegion, type Memory } from "./memory.js";
import { printWithoutTypes } from "./print.js";
import { argumentOf, force, renaming, substitute } from "./substitute.js";
import {
  bindsInOperand,
  isData,
  isValue,
  type Place,
  type Replacement,
  type Term,
  type TermOf,
} from "./syntax.js";

export interface State extends Focus<Term> {
  readonly memory: Memory;
}

/** A rule with its result, or `undefined` if none applies. */
type Reduction = readonly [rule: string, term: Term, memory?: Memory] | undefined;

/** The first state of a program. Its free region variables become regions that are never freed. */
export function start(program: Term, globalRegions: readonly string[]): State {
  let memory = emptyMemory;
  const places = globalRegions.map((variable) => {
    const [opened, place] = openRegion(memory, variable);
    memory = opened;
    return place;
  });
  const term = substitute(program, renaming(globalRegions, places));
  return { ...refocus({ frames: undefined, term }, isValue, prepare), memory };
}

export function step(state: State): Step<State> {
  const { frames, term } = state;
  if (isValue(term)) return { tag: "Done" };
  const before = state.memory.justFreed ? { ...state.memory, justFreed: undefined } : state.memory;
  const [rule, result, memory = before] = reduce(before, term, frames?.frame) ?? [];
  if (rule === undefined || result === undefined) return stuck(before, term);
  const next = refocus({ frames, term: result }, isValue, prepare);
  return { tag: "Next", rule, state: { frames: next.frames, term: next.term, memory } };
}

function stuck(memory: Memory, term: Term): Step<State> {
  const touched = [term, ...("operands" in term ? term.operands : [])];
  const freed = touched
    .flatMap((part) => ("place" in part && part.place !== undefined ? [part.place] : []))
    .find((place) => !isLive(memory, place));
  const redex = `\`${inline(printWithoutTypes(term))}\``;
  const diagnostic =
    freed === undefined
      ? errorAt(term.span, "stuck", `no rule applies to ${redex}`)
      : errorAt(term.span, "dangling", `${redex} is stuck: the region \`${freed}\` has been freed`);
  return { tag: "Stuck", diagnostic };
}

/** Marks a compound value, so that it is not searched again for a redex or a variable. */
function closed(value: Term): Term {
  return value.tag === "Lambda" || isData(value) ? { tag: "Stored", value } : value;
}

/** Readies the term in focus. Data that is in no region would otherwise grow ever deeper. */
function prepare(suspended: Term): Term {
  const term = force(suspended);
  if (!isData(term) || !term.operands.some(isData) || !isValue(term)) return term;
  return withOperands(term, term.operands.map(closed));
}

/** Only an almost-value under `fix` or `Λ` is allocated while it still has free variables. */
function pointerTo(value: Term, place: Place, enclosing: Term | undefined): Term {
  return {
    tag: "Stored",
    place,
    value,
    open: enclosing !== undefined && bindsInOperand(enclosing),
  };
}

function replace(body: Term, variable: string, replacement: Replacement): Term {
  return substitute(body, [[variable, replacement]]);
}

const asReplacement = (value: Term): Replacement => ({ tag: "Term", term: closed(value) });

function bind(body: Term, variable: string, value: Term): Term {
  return replace(body, variable, asReplacement(value));
}

/** What a value points to, or the value itself if it is in no region. Nothing, if it dangles. */
export function read(memory: Memory, value: Term): Term | undefined {
  if (value.tag !== "Stored") return value;
  return value.place === undefined || isLive(memory, value.place)
    ? read(memory, value.value)
    : undefined;
}

function reduce(memory: Memory, term: Term, enclosing: Term | undefined): Reduction {
  if (term.tag === "New") {
    const [opened, place] = openRegion(memory, term.variable);
    const body = replace(term.body, term.variable, { tag: "Name", name: place });
    return ["RE-New", { tag: "Region", place, operands: [body] }, opened];
  }
  if (!("operands" in term)) return undefined;
  const [subject, ...others] = term.operands;
  if (term.tag === "Region") return ["RE-Dealloc", subject, freeRegion(memory, term.place)];
  if (term.tag === "Let") return ["RE-Let", bind(term.body, term.variable, subject)];
  if (term.tag === "Ref") {
    const cell: Term = { tag: "Cell", address: memory.references.nextLocation, initial: subject };
    return ["RE-Ref", cell, { ...memory, references: memory.references.allocate(closed(subject)) }];
  }
  if (term.tag === "At") {
    const grown = allocate(memory, term.place, subject);
    return (
      grown && [
        allocationRules[subject.tag] ?? "E-TagBeta",
        pointerTo(subject, term.place, enclosing),
        grown,
      ]
    );
  }
  if (subject.tag !== "Fix") return eliminate(memory, term, subject);
  const unfolded = bind(subject.operands[0], subject.variable, subject);
  return ["RE-FixBeta", withOperands(term, [unfolded, ...others])];
}

const allocationRules: Partial<Record<Term["tag"], string>> = {
  Lambda: "RE-Clos",
  RegionLambda: "RE-RClos",
  Cons: "E-ConsAlloc",
  Pair: "E-PairAlloc",
  Inl: "E-SumAlloc",
  Inr: "E-SumAlloc",
  Cell: "E-RefAlloc",
};

function eliminate(memory: Memory, term: Term, subject: Term): Reduction {
  const value = read(memory, subject);
  switch (term.tag) {
    case "Untag":
      if (value === undefined || subject.tag !== "Stored" || subject.place !== term.place)
        return undefined;
      return ["E-UntagBeta", subject.value];
    case "Apply":
      if (value?.tag !== "Lambda") return undefined;
      return ["RE-Beta", bind(value.body, value.variable, term.operands[1])];
    case "RegionApply":
      if (value?.tag !== "RegionLambda") return undefined;
      return ["RE-RBeta", substitute(value.body, renaming(value.variables, term.places))];
    case "TypeApply":
      if (value?.tag !== "TypeLambda") return undefined;
      return ["RE-TInst", replace(value.operands[0], value.variable, argumentOf(term))];
    case "EffectApply":
      if (value?.tag !== "EffectLambda") return undefined;
      return ["RE-EInst", replace(value.operands[0], value.variable, argumentOf(term))];
    case "If":
      if (value?.tag !== "Constant" || typeof value.value !== "boolean") return undefined;
      return value.value ? ["RE-IfTrue", term.consequent] : ["RE-IfFalse", term.alternative];
    case "Case": {
      if (value?.tag === "Nil") return ["E-CaseNil", term.ifNil];
      if (value?.tag !== "Cons") return undefined;
      const [head, tail] = value.operands;
      return [
        "E-CaseCons",
        substitute(term.ifCons, [
          [term.head, asReplacement(head)],
          [term.tail, asReplacement(tail)],
        ]),
      ];
    }
    case "First":
    case "Second":
      if (value?.tag !== "Pair") return undefined;
      return ["E-Proj", value.operands[term.tag === "First" ? 0 : 1]];
    case "CaseSum": {
      if (value?.tag !== "Inl" && value?.tag !== "Inr") return undefined;
      const { variable, body } = value.tag === "Inl" ? term.left : term.right;
      return [`E-Case${value.tag}`, bind(body, variable, value.operands[0])];
    }
    case "Deref": {
      const contents = value?.tag === "Cell" ? memory.references.get(value.address) : undefined;
      return contents && ["RE-Deref", contents];
    }
    case "Assign": {
      if (value?.tag !== "Cell") return undefined;
      const references = memory.references.set(value.address, closed(term.operands[1]));
      return ["RE-Assign", { tag: "Constant", value: null }, { ...memory, references }];
    }
    case "Arithmetic":
      return calculate(memory, term);
    default:
      return undefined;
  }
}

function calculate(memory: Memory, { operator, operands, span }: TermOf<"Arithmetic">): Reduction {
  const [first, second] = operands;
  if (second.tag === "Fix") {
    const unfolded = bind(second.operands[0], second.variable, second);
    return ["RE-FixBeta", { tag: "Arithmetic", operator, operands: [first, unfolded], span }];
  }
  const [left, right] = [read(memory, first), read(memory, second)];
  if (left?.tag !== "Constant" || right?.tag !== "Constant") return undefined;
  if (typeof left.value !== "number" || typeof right.value !== "number") return undefined;
  return [
    "RE-Arithmetic",
    { tag: "Constant", value: applyOperator(operator, left.value, right.value, span) },
  ];
}
