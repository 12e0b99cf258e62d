/** The machine ⟨S, t⟩ → ⟨S′, t′⟩ of Figure 7-2 and Exercise 7.4.2, on A-normal terms. */
import { errorAt, type Step } from "@knotml/source";
import { operate } from "../language/operators.js";
import { term, type Term, type TermOf } from "../language/terms.js";
import type { Type } from "../language/types.js";
import {
  constant,
  noBindings,
  valueOf,
  withType,
  withValue,
  type Bindings,
  type Value,
} from "./values.js";

/** `S ∘ (x. t)`. The empty stack, `Id`, is `undefined`. */
export interface Stack {
  readonly name: string;
  readonly body: Term;
  readonly bindings: Bindings;
  readonly rest: Stack | undefined;
  readonly depth: number;
}

export interface State {
  readonly stack: Stack | undefined;
  readonly term: Term;
  readonly bindings: Bindings;
}

/** ⟨Id, t⟩ */
export const initialState = (term: Term, bindings: Bindings): State => ({
  stack: undefined,
  term,
  bindings,
});

const [x, f] = [term.variable("x"), term.variable("f")];

/** ⟨S, v⟩ */
export function returning(stack: Stack | undefined, value: Value): State {
  return { stack, term: x, bindings: withValue(noBindings, "x", value) };
}

/** ⟨Id, v v₁ … vₙ⟩, for one argument or two. */
export function applying(callee: Value, first: Value, second?: Value): State {
  const bindings = withValue(withValue(noBindings, "f", callee), "x", first);
  if (second === undefined) return initialState(term.apply(f, x), bindings);
  const curried = term.let("f", term.apply(f, x), term.apply(f, term.variable("y")));
  return initialState(curried, withValue(bindings, "y", second));
}

/** ⟨Id, v T⟩, for a closed type. */
export function instantiating(callee: Value, argument: Type): State {
  return initialState(term.instantiate(f, argument), withValue(noBindings, "f", callee));
}

/** The value of a final state. */
export const resultOf = (state: State): Value => valueOf(state.term, state.bindings);

const next = (rule: string, state: State): Step<State> => ({ tag: "Next", rule, state });

export function step(state: State): Step<State> {
  const { stack, term, bindings } = state;
  switch (term.tag) {
    case "Let": {
      if (term.typeName !== undefined) return unpack(state, term, term.typeName);
      const depth = (stack?.depth ?? 0) + 1;
      const frame = { name: term.name, body: term.body, bindings, rest: stack, depth };
      return next("S-Seq", { stack: frame, term: term.bound, bindings });
    }
    case "If": {
      const test = valueOf(term.test, bindings);
      if (test.tag !== "Constant" || typeof test.value !== "boolean") return stuck(term);
      return test.value
        ? next("R-IfTrue", { stack, term: term.ifTrue, bindings })
        : next("R-IfFalse", { stack, term: term.ifFalse, bindings });
    }
    case "Operation": {
      const constants: (bigint | boolean)[] = [];
      for (const operand of term.operands) {
        const value = valueOf(operand, bindings);
        if (value.tag !== "Constant") return stuck(term);
        constants.push(value.value);
      }
      return next("R-Op", returning(stack, constant(operate(term.operator, constants, term.span))));
    }
    case "Apply": {
      const callee = valueOf(term.callee, bindings);
      if (callee.tag !== "Function") return stuck(term);
      const { self, name, body } = callee.code;
      const outer = self ? withValue(callee.bindings, self.name, callee) : callee.bindings;
      const inner = withValue(outer, name, valueOf(term.argument, bindings));
      return next("R-AppAbs", { stack, term: body, bindings: inner });
    }
    case "Project": {
      const record = valueOf(term.record, bindings);
      const field = record.tag === "Record" ? record.fields.get(term.label) : undefined;
      return field ? next("R-ProjRcd", returning(stack, field)) : stuck(term);
    }
    case "Instantiate": {
      const callee = valueOf(term.callee, bindings);
      if (callee.tag !== "Generalise") return stuck(term);
      const inner = withType(callee.bindings, callee.code.name, { type: term.argument, bindings });
      return next("R-TappTabs", { stack, term: callee.code.body, bindings: inner });
    }
    default: {
      if (stack === undefined) return { tag: "Done" };
      const inner = withValue(stack.bindings, stack.name, valueOf(term, bindings));
      return next("S-ConsVal", { stack: stack.rest, term: stack.body, bindings: inner });
    }
  }
}

function unpack({ stack, bindings }: State, node: TermOf<"Let">, typeName: string): Step<State> {
  const opened = valueOf(node.bound, bindings);
  if (opened.tag !== "Package") return stuck(node);
  const inner = withValue(withType(bindings, typeName, opened.witness), node.name, opened.contents);
  return next("R-UnpackPack", { stack, term: node.body, bindings: inner });
}

function stuck({ span }: Term): Step<State> {
  return { tag: "Stuck", diagnostic: errorAt(span, "stuck", "no rule applies to this term") };
}
