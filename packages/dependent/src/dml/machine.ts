/** A call-by-value machine with environments, for terms whose indices have been erased. */
import {
  doc,
  errorAt,
  inline,
  type Doc,
  type NameMap,
  type Redex,
  type Step,
} from "@knotml/source";
import { compareIntegers } from "../integers/formula.js";
import { absolute, floorDivide } from "../integers/linear.js";
import { printTerm } from "./print.js";
import type { Form, Pattern, Term } from "./syntax.js";

export type Value =
  | bigint
  | boolean
  | { readonly tag: "Unit" }
  | { readonly tag: "Pair"; readonly first: Value; readonly second: Value }
  /** With fewer arguments than its arity, a constructor is a function. */
  | {
      readonly tag: "Data";
      readonly name: string;
      readonly arity: number;
      readonly fields: readonly Value[];
    }
  /** Recursive functions find their scope once it has been made. */
  | { readonly tag: "Closure"; readonly code: Form<"Lambda">; readonly scope: () => Scope };

export type Scope = NameMap<Value>;

/** A term of which some operands are values already. */
interface Frame {
  readonly term: Term;
  readonly scope: Scope;
  readonly values: readonly Value[];
}

interface Stack extends Frame {
  readonly below: Stack | undefined;
  readonly depth: number;
}

/** The redex, whose operands are all values, in its frames. Or the result. */
export type State =
  | { readonly stack: Stack; readonly result?: undefined }
  | { readonly stack?: undefined; readonly result: Value };

/** Integers are unbounded in the types. A run stops, rather than wraps, at this size. */
const largest = 1n << 4096n;

export function operandsOf(term: Term): readonly Term[] {
  switch (term.tag) {
    case "Apply":
      return [term.callee, ...(term.arguments as readonly Term[])];
    case "Operate":
      return [term.left, term.right];
    case "Pair":
      return [term.first, term.second];
    case "Let":
      return [term.bound];
    case "If":
      return [term.test];
    case "Match":
      return [term.subject];
    default:
      return [];
  }
}

/** The value of a term that needs no step. */
function valueOf({ term, scope, values: [first, second] }: Frame): Value | undefined {
  if (term.tag === "Variable") return scope.get(term.name);
  if (term.tag === "Integer") return term.value;
  if (term.tag === "Unit") return { tag: "Unit" };
  if (term.tag === "Lambda") return { tag: "Closure", code: term, scope: () => scope };
  return term.tag === "Pair" && first !== undefined && second !== undefined
    ? { tag: "Pair", first, second }
    : undefined;
}

const push = (
  term: Term,
  scope: Scope,
  below: Stack | undefined,
  values: readonly Value[] = [],
): Stack => ({
  term,
  scope,
  values,
  below,
  depth: (below?.depth ?? 0) + 1,
});

/** Moves to the next redex. */
function refocus(start: Stack): State {
  for (let stack = start; ;) {
    const operand = operandsOf(stack.term)[stack.values.length];
    const value = operand === undefined ? valueOf(stack) : undefined;
    if (operand !== undefined) stack = push(operand, stack.scope, stack);
    else if (value === undefined) return { stack };
    else if (stack.below === undefined) return { result: value };
    else stack = { ...stack.below, values: [...stack.below.values, value] };
  }
}

export const start = (term: Term, scope: Scope): State => refocus(push(term, scope, undefined));

export function step({ stack }: State): Step<State> {
  if (stack === undefined) return { tag: "Done" };
  const { term, scope, values, below } = stack;
  const [first, second] = values;
  const go = (rule: string, next: Term, inner: Scope): Step<State> => ({
    tag: "Next",
    rule,
    state: refocus(push(next, inner, below)),
  });
  if (term.tag === "Apply") return call(stack, term);
  if (term.tag === "If" && typeof first === "boolean")
    return go(first ? "E-IfTrue" : "E-IfFalse", first ? term.then : term.else, scope);
  if (term.tag === "Operate" && typeof first === "bigint" && typeof second === "bigint") {
    const result = operate(term, first, second);
    if (typeof result === "bigint" && absolute(result) >= largest) {
      return {
        tag: "Error",
        diagnostic: errorAt(term.span, "overflow", "this integer has more than 4096 bits"),
      };
    }
    if (result !== undefined) return give("E-Op", result, below);
  }
  const inner =
    term.tag === "Let" && first !== undefined ? bind(scope, term.pattern, first) : undefined;
  if (term.tag === "Let" && inner) return go("E-Let", term.body, inner);
  if (term.tag === "Match" && typeof first === "object" && first.tag === "Data") {
    const branch = term.branches.find(
      ({ constructor }) => constructor === first.name || constructor === "_",
    );
    const extended = first.fields.reduce<Scope>(
      (sum, field, position) => sum.set(branch?.variables[position] ?? "_", field),
      scope,
    );
    if (branch !== undefined) return go("E-Match", branch.body, extended);
  }
  return stuck(term);
}

const stuck = (term: Term): Step<State> => ({
  tag: "Stuck",
  diagnostic: errorAt(term.span, "stuck", "no rule applies here"),
});

function give(rule: string, value: Value, stack: Stack | undefined): Step<State> {
  return {
    tag: "Next",
    rule,
    state: stack ? refocus({ ...stack, values: [...stack.values, value] }) : { result: value },
  };
}

/** Passes the first argument. The others wait, as variables that no program can name. */
function call({ scope, values, below }: Stack, term: Form<"Apply">): Step<State> {
  const [callee, argument, ...others] = values;
  if (typeof callee !== "object" || argument === undefined) return stuck(term);
  const names = others.map((_, position) => `#${position + 1}`);
  const waiting = others.reduce<Scope>(
    (sum, value, position) => sum.set(`#${position + 1}`, value),
    scope,
  );
  const rest: Term = {
    ...term,
    callee: { tag: "Variable", name: "#0" },
    arguments: names.map((name) => ({ tag: "Variable", name })),
  };
  const stack = others.length === 0 ? below : push(rest, waiting, below);
  if (callee.tag === "Closure") {
    const { variable, body } = callee.code;
    return {
      tag: "Next",
      rule: "E-Beta",
      state: refocus(push(body, callee.scope().set(variable, argument), stack)),
    };
  }
  if (callee.tag !== "Data" || callee.fields.length + others.length >= callee.arity)
    return stuck(term);
  return give("E-Construct", { ...callee, fields: [...callee.fields, argument, ...others] }, below);
}

function operate({ operator }: Form<"Operate">, left: bigint, right: bigint): Value | undefined {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "×") return left * right;
  if (operator !== "div" && operator !== "mod") return compareIntegers(left, operator, right);
  if (right === 0n) return undefined;
  return operator === "div" ? floorDivide(left, right) : left - right * floorDivide(left, right);
}

function bind(scope: Scope, pattern: Pattern, value: Value): Scope | undefined {
  if (pattern.tag === "Variable") return scope.set(pattern.name, value);
  if (pattern.tag !== "Pair" || typeof value !== "object" || value.tag !== "Pair") return undefined;
  const inner = bind(scope, pattern.first, value.first);
  return inner && bind(inner, pattern.second, value.second);
}

export function printValue(value: Value, isArgument = false): Doc {
  return () => {
    if (typeof value !== "object")
      return isArgument && typeof value === "bigint" && value < 0n ? `(${value})` : String(value);
    if (value.tag === "Unit") return "()";
    if (value.tag === "Pair")
      return doc.list("(", ")", [printValue(value.first), printValue(value.second)]);
    if (value.tag === "Closure") return "fn";
    const applied = [value.name, value.fields.map((field) => [" ", printValue(field, true)])];
    return isArgument && value.fields.length > 0 ? ["(", applied, ")"] : applied;
  };
}

/** A frame's term, with its values for the operands that they came from, and `hole` for the next. */
function printFrame({ term, scope, values }: Frame, hole?: string): string {
  const text = (name: string): Term => ({ tag: "Variable", name });
  const operands = operandsOf(term).map((operand, position) => {
    if (position === values.length && hole !== undefined) return text(hole);
    const isWaiting = operand.tag === "Variable" && operand.name.startsWith("#");
    const value = values[position] ?? (isWaiting ? scope.get(operand.name) : undefined);
    const isNamedFunction =
      typeof value === "object" &&
      value.tag === "Closure" &&
      !isWaiting &&
      operand.tag === "Variable";
    return value === undefined || isNamedFunction
      ? operand
      : text(inline(printValue(value, true), 120));
  });
  const [first = term, second = term] = operands;
  const filled = {
    callee: first,
    arguments: operands.slice(1),
    left: first,
    right: second,
    first,
    second,
    bound: first,
    test: first,
    subject: first,
  };
  return inline(printTerm({ ...term, ...filled }));
}

const framesShown = 4;

export function redex({ stack, result }: State): Redex {
  if (stack === undefined) return { term: printValue(result), outerFrames: 0 };
  let context: string | undefined;
  let frame = stack.below;
  for (let shown = 0; frame !== undefined && shown < framesShown; shown += 1, frame = frame.below) {
    context = printFrame(frame, context === undefined ? "•" : `(${context})`);
  }
  return { term: printFrame(stack), context, outerFrames: frame?.depth ?? 0 };
}

export function printState(state: State): Doc {
  const { term, context, outerFrames } = redex(state);
  return context === undefined
    ? term
    : [term, "   within ", context, outerFrames > 0 ? ` and ${outerFrames} more frames` : ""];
}
