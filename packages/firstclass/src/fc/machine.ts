/** A call-by-value machine for Fc. `let rec` backpatches, and a read that is too early fails. */
import { applyOperator, errorAt, inline, reject, type Span, type Step } from "@knotml/source";
import { bind, find, zip } from "../collections.js";
import { operandsOf } from "./operands.js";
import { printTerm } from "./print.js";
import {
  valuesOf,
  type Frame,
  type Primitive,
  type Scope,
  type State,
  type Value,
} from "./state.js";
import type { Term } from "./syntax.js";

type Control = State["control"];

export function step(state: State): Step<State> {
  const { control, frame } = state;
  if ("term" in control) {
    const entered = { ...control, operands: operandsOf(control.term), done: 0, outer: frame };
    if (control.term.tag === "LetRec") return allocate(state, entered, control.term);
    return advance(state, entered, "Push");
  }
  if (frame === undefined) return { tag: "Done" };
  const next = {
    ...frame,
    done: frame.done + 1,
    values: { last: control.value, earlier: frame.values },
  };
  if (frame.term.tag !== "LetRec") return advance(state, next, "Next");
  const variable = frame.term.bindings[frame.done]?.variable ?? "";
  const location = find(frame.scope, variable) as number;
  const store = state.store.set(location, { variable, value: control.value });
  return advance({ ...state, store }, next, "Backpatch");
}

function allocate(state: State, frame: Frame, term: Term & { tag: "LetRec" }): Step<State> {
  let { store } = state;
  const entries = new Map<string, number>();
  for (const { variable } of term.bindings) {
    entries.set(variable, store.nextLocation);
    store = store.allocate({ variable });
  }
  const scope = { entries, outer: frame.scope };
  return advance({ ...state, store }, { ...frame, scope }, "Allocate");
}

/** Turns to the frame's next operand, by the named rule, or reduces it if none is left. */
function advance(state: State, frame: Frame, rule: string): Step<State> {
  const { term, scope } = frame;
  const operand = frame.operands[frame.done];
  if (operand !== undefined) {
    return { tag: "Next", rule, state: { ...state, control: { term: operand, scope }, frame } };
  }
  const control = reduce(state, frame);
  if (control === undefined) {
    const message = `no rule applies to \`${inline(printTerm(term))}\``;
    return { tag: "Stuck", diagnostic: errorAt(undefined, "stuck", message) };
  }
  return { tag: "Next", rule: term.tag, state: { ...state, control, frame: frame.outer } };
}

function reduce(state: State, frame: Frame): Control | undefined {
  const { term, scope } = frame;
  const values = valuesOf(frame);
  const [first, second] = values as [Value, Value];
  switch (term.tag) {
    case "Variable":
      return read(state, scope, term);
    case "Literal":
      return { value: term };
    case "Proxy":
      return { value: { tag: "Proxy" } };
    case "Lambda":
    case "TypeLambda":
      return { value: { tag: "Closure", term, scope } };
    case "Apply":
      return apply(first, second, term.span);
    case "TypeApply":
      if (first.tag === "Primitive") return { value: first };
      if (first.tag !== "Closure" || first.term.tag !== "TypeLambda") return undefined;
      return { term: first.term.body, scope: first.scope };
    case "Pack":
      return { value: { tag: "Package", contents: first } };
    case "Unpack":
      if (first.tag !== "Package") return undefined;
      return { term: term.body, scope: bind(scope, term.variable, first.contents) };
    case "Let":
      return { term: term.body, scope: bind(scope, term.variable, first) };
    case "LetRec":
    case "NewType":
    case "Axiom":
      return { term: term.body, scope };
    case "Cast":
      return { term: term.term, scope };
    case "Record":
      return { value: { tag: "Record", fields: new Map(zip([...term.fields.keys()], values)) } };
    case "Select": {
      const value = first.tag === "Record" ? first.fields.get(term.label) : undefined;
      return value && { value };
    }
    case "If":
      if (first.tag !== "Literal" || typeof first.value !== "boolean") return undefined;
      return { term: first.value ? term.yes : term.no, scope };
    case "Operation": {
      const [left, right] = values.map((value) => value.tag === "Literal" && value.value);
      if (typeof left !== "number" || typeof right !== "number") return undefined;
      const value = applyOperator(term.operator, left, right, term.span);
      return { value: { tag: "Literal", value } };
    }
  }
}

function read(state: State, scope: Scope, term: Term & { tag: "Variable" }): Control | undefined {
  const entry = find(scope, term.name);
  if (typeof entry !== "number") return entry && { value: entry };
  const value = state.store.get(entry)?.value;
  if (value !== undefined) return { value };
  return reject(term.span, "early-read", `\`${term.name}\` is read before it is defined`, {
    note: "Recursive definitions are evaluated in the order written.",
    help: `Define \`${term.name}\` earlier, or move this use into a function.`,
  });
}

/** Each count includes the `{}` of the implicit function. */
const arities: Record<Primitive, number> = { list: 1, nil: 1, cons: 3, null: 2, head: 2, tail: 2 };

function apply(callee: Value, argument: Value, span: Span | undefined): Control | undefined {
  if (callee.tag === "Closure" && callee.term.tag === "Lambda") {
    return { term: callee.term.body, scope: bind(callee.scope, callee.term.variable, argument) };
  }
  if (callee.tag !== "Primitive") return undefined;
  const operands = [...callee.operands, argument];
  if (operands.length < arities[callee.name]) return { value: { ...callee, operands } };
  const value = applyPrimitive(callee.name, operands, span);
  return value && { value };
}

function applyPrimitive(
  name: Primitive,
  operands: readonly Value[],
  span: Span | undefined,
): Value | undefined {
  if (name === "list") return { tag: "Proxy" };
  if (name === "nil") return { tag: "Nil" };
  const list = operands.at(-1);
  if (list?.tag !== "Nil" && list?.tag !== "Cons") return undefined;
  if (name === "cons") return { tag: "Cons", head: operands[1] as Value, tail: list };
  if (name === "null") return { tag: "Literal", value: list.tag === "Nil" };
  if (list.tag === "Cons") return list[name];
  return reject(span, "empty-list", `the empty list has no ${name}`);
}
