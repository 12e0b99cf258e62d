/** The machine of thesis Figures 7.7, 7.10 and 7.12. Rules keep their numbers. */
import { applyOperator, errorAt, inline, plug, unreachable, type Step } from "@knotml/source";
import { printTerm } from "./print.js";
import type { Cell, State } from "./state.js";
import { force, substitute } from "./substitute.js";
import { isValue, type Operation, type Term, type TermOf } from "./syntax.js";

const unit: Term = { tag: "Unit" };
const undefinedCell: Cell = { tag: "Undefined" };

export const close = (value: Term): Term =>
  value.tag === "Closed" ? value : { tag: "Closed", value };
const open = (value: Term): Term => (value.tag === "Closed" ? value.value : value);

function next(rule: string, state: State, changes: Partial<State>): Step<State> {
  const term = force(changes.term ?? state.term);
  return { tag: "Next", rule, state: { ...state, ...changes, term } };
}

function stuck(term: Term): Step<State> {
  const message = `no rule applies to \`${inline(printTerm(term))}\``;
  return { tag: "Stuck", diagnostic: errorAt(term.span, "stuck", message) };
}

function fail(term: Term, code: string, message: string): Step<State> {
  return { tag: "Error", diagnostic: errorAt(term.span, code, message) };
}

function bind(body: Term, ...bindings: [string, Term][]): Term {
  return substitute(
    body,
    bindings.map(([variable, value]) => [variable, close(value)]),
  );
}

/** Ω ↦ Ω′ */
export function step(state: State): Step<State> {
  const { term, continuation } = state;
  if (term.tag === "Variable") return stuck(term);
  if (isValue(term)) {
    if (continuation === undefined) return { tag: "Done" };
    const filled = plug({ ...continuation, rest: undefined }, close(term));
    const resumed = { ...state, continuation: continuation.rest, term: filled };
    // These frames have rules of their own, which pop them and go on in one step.
    const hasOwnRule = filled.tag === "Let" || filled.tag === "Backpatch" || filled.tag === "Fill";
    return hasOwnRule ? reduce(resumed, filled) : next("Return", resumed, {});
  }
  if (!("operands" in term)) return stepBinder(state, term);
  const hole = term.operands.findIndex((operand) => !isValue(operand));
  const operand = term.operands[hole];
  if (operand === undefined) return reduce(state, term);
  const pushed = { frame: term, hole, rest: continuation };
  return next(term.tag === "Let" ? "24" : "Push", state, { continuation: pushed, term: operand });
}

/** Allocates a cell, and goes on with its location or with `term`. */
function allocate(rule: string, state: State, cell: Cell, term?: Term): Step<State> {
  const location: Term = { tag: "Location", location: state.store.nextLocation };
  return next(rule, state, { store: state.store.allocate(cell), term: term ?? location });
}

function stepBinder(state: State, term: Term): Step<State> {
  const { store, continuation } = state;
  const location = store.nextLocation;
  switch (term.tag) {
    case "SafeRec": {
      // The name is made fresh by adding the location that it stands for.
      const name = `${term.name}@${location}`;
      const body = substitute(
        term.body,
        [[term.variable, { tag: "Location", location }]],
        [[term.name, [name]]],
      );
      const frame: Operation = { tag: "Backpatch", location, name, operands: [body] };
      const entered = { ...state, continuation: { frame, hole: 0, rest: continuation } };
      return allocate("26", entered, undefinedCell, body);
    }
    case "Callcc": {
      const body = bind(term.body, [term.variable, { tag: "Location", location }]);
      return allocate("43", state, { tag: "Continuation", continuation }, body);
    }
    case "Delay":
      return allocate("48", state, { tag: "Term", term: term.body });
    case "Rec":
      return next("Rec", state, { term: encodeRec(term) });
    default:
      return stuck(term);
  }
}

/** rec(y : C. e) is force(saferec(X ▷ y : comp(C). delay_X(let y = unbox(y) in e))). */
function encodeRec({ variable, type, body, span }: TermOf<"Rec" | "Callcc">): Term {
  const unboxed: Term = { tag: "Unbox", operands: [{ tag: "Variable", variable }] };
  const knot: Term = {
    tag: "SafeRec",
    name: "X",
    variable,
    type: { tag: "Comp", support: [], content: type },
    body: {
      tag: "Delay",
      support: ["X"],
      body: { tag: "Let", variable, operands: [unboxed], body },
    },
  };
  return { tag: "Force", operands: [knot], span };
}

/** Reduces an operation whose operands are values. */
function reduce(state: State, term: Operation): Step<State> {
  const [first, second = first] = term.operands;
  const subject = open(first);
  const to = (rule: string, result: Term): Step<State> => next(rule, state, { term: result });
  switch (term.tag) {
    case "First":
    case "Second":
      if (subject.tag !== "Pair") return stuck(term);
      return to("19", subject.operands[term.tag === "First" ? 0 : 1]);
    case "Apply":
      if (subject.tag !== "Lambda") return stuck(term);
      return to("20", bind(subject.body, [subject.variable, second]));
    case "Instantiate": {
      if (subject.tag !== "NameLambda") return stuck(term);
      return to("21", substitute(subject.body, [], [[subject.name, term.support]]));
    }
    case "Let":
      return to("25", bind(term.body, [term.variable, first]));
    case "Ascribe":
      return to("Ascribe", first);
    case "If":
      if (subject.tag !== "Boolean") return stuck(term);
      return to("If", subject.value ? term.consequent : term.alternative);
    case "Case": {
      if (subject.tag === "Nil") return to("Case-Nil", term.ifNil);
      if (subject.tag !== "Cons") return stuck(term);
      const [head, tail] = subject.operands;
      return to("Case-Cons", bind(term.ifCons, [term.head, head], [term.tail, tail]));
    }
    case "Arithmetic":
      return calculate(state, term, subject, open(second));
    case "Box":
    case "Ref":
      return allocate(term.tag === "Box" ? "22" : "40", state, { tag: "Term", term: close(first) });
    case "Backpatch":
    case "Fill": {
      const store = state.store.set(term.location, { tag: "Term", term: close(first) });
      return next(term.tag === "Backpatch" ? "27" : "50", state, { store, term: first });
    }
    case "Unbox":
    case "Get":
    case "Set":
    case "Force":
    case "Throw":
      return subject.tag === "Location"
        ? access(state, term, subject.location, second)
        : stuck(term);
    case "Pair":
    case "Cons":
      return stuck(term);
    default:
      return unreachable(term);
  }
}

function access(state: State, term: Operation, location: number, value: Term): Step<State> {
  const cell = state.store.get(location);
  if (term.tag === "Throw" && cell?.tag === "Continuation") {
    if (location < state.firstLocation) {
      return fail(term, "stale-continuation", "this continuation belongs to an earlier phrase");
    }
    return next("44", state, { continuation: cell.continuation, term: value });
  }
  if (term.tag === "Force" && cell?.tag === "Undefined") {
    return fail(
      term,
      "undefined",
      "this computation is forced again before its first force has ended",
    );
  }
  // There is no rule for unboxing `?`. That it never comes to this is the point of the calculus.
  if (cell?.tag !== "Term" || term.tag === "Throw") return stuck(term);
  if (term.tag === "Set") {
    const store = state.store.set(location, { tag: "Term", term: close(value) });
    return next("42", state, { store, term: unit });
  }
  if (term.tag !== "Force")
    return next(term.tag === "Unbox" ? "23" : "41", state, { term: cell.term });
  const frame: Operation = { tag: "Fill", location, operands: [cell.term] };
  const continuation = { frame, hole: 0, rest: state.continuation };
  const store = state.store.set(location, undefinedCell);
  return next("49", state, { store, continuation, term: cell.term });
}

function calculate(state: State, term: TermOf<"Arithmetic">, left: Term, right: Term): Step<State> {
  if (left.tag !== "Integer" || right.tag !== "Integer") return stuck(term);
  const value = applyOperator(term.operator, left.value, right.value, term.span);
  const result: Term =
    typeof value === "number" ? { tag: "Integer", value } : { tag: "Boolean", value };
  return next("Arithmetic", state, { term: result });
}
