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
import { freeVariables, renaming, substitute, type Replacement } from "./substitute.js";
import { isValue, type Place, type Term, type TermOf } from "./syntax.js";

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
  return { ...refocus({ frames: undefined, term }, isValue), memory };
}

export function step(state: State): Step<State> {
  const { frames, term } = refocus(state, isValue);
  if (isValue(term)) return { tag: "Done" };
  const before = state.memory.justFreed ? { ...state.memory, justFreed: undefined } : state.memory;
  const [rule, result, memory = before] = reduce(before, term, frames?.frame) ?? [];
  if (rule === undefined || result === undefined) return stuck(before, term);
  return { tag: "Next", rule, state: { ...refocus({ frames, term: result }, isValue), memory } };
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

const closed = (value: Term): Term => ({ tag: "Stored", value, free: [] });

/** Only an almost-value under `fix` or `Λ` is allocated while it still has free variables. */
function pointerTo(value: Term, place: Place, enclosing: Term | undefined): Term {
  const isOpen = enclosing !== undefined && "variable" in enclosing && enclosing.tag !== "Let";
  return { tag: "Stored", place, value, free: isOpen ? freeVariables(value) : [] };
}

function replace(body: Term, variable: string, replacement: Replacement): Term {
  return substitute(body, new Map([[variable, replacement]]));
}

function bind(body: Term, variable: string, value: Term): Term {
  const term = value.tag === "Lambda" || value.tag === "Cons" ? closed(value) : value;
  return replace(body, variable, { tag: "Term", term });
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
      return [
        "RE-TInst",
        replace(value.operands[0], value.variable, { tag: "Type", type: term.type }),
      ];
    case "EffectApply":
      if (value?.tag !== "EffectLambda") return undefined;
      return [
        "RE-EInst",
        replace(value.operands[0], value.variable, { tag: "Effect", effect: term.effect }),
      ];
    case "If":
      if (value?.tag !== "Constant" || typeof value.value !== "boolean") return undefined;
      return value.value ? ["RE-IfTrue", term.consequent] : ["RE-IfFalse", term.alternative];
    case "Case": {
      if (value?.tag === "Nil") return ["E-CaseNil", term.ifNil];
      if (value?.tag !== "Cons") return undefined;
      const [head, tail] = value.operands;
      return ["E-CaseCons", bind(bind(term.ifCons, term.tail, tail), term.head, head)];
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
