/** Prints values and states as the chapter writes them, with their substitutions carried out. */
import { showIndex } from "@knotml/dependent/internal";
import { doc, unreachable, type Doc, type Redex } from "@knotml/source";
import {
  hiding,
  precedence,
  showConstant,
  showFields,
  showPackage,
  showTerm,
  showType,
  type Replacements,
} from "../language/print.js";
import type { Outcome } from "./run.js";
import type { Stack, State } from "./step.js";
import { findType, findValue, type Bindings, type ClosedType, type Value } from "./values.js";

function pending(bindings: Bindings): Replacements {
  return {
    show(sort, name, needed) {
      const type = sort === "type" ? findType(bindings, name) : undefined;
      const value = sort === "term" ? findValue(bindings, name) : undefined;
      return type ? showClosedType(type, needed) : value && showValue(value, needed);
    },
  };
}

function showClosedType({ type, bindings }: ClosedType, needed = 0): Doc {
  return showType(type, needed, pending(bindings));
}

/** The solver's arithmetic, in the notation of F_ML. */
export const withStars = (text: string): string => text.replace(/ × |·/g, " * ");

export function showValue(value: Value, needed = 0): Doc {
  return () => {
    switch (value.tag) {
      case "Constant":
        return showConstant(value.value, needed);
      case "Record":
        return showFields(value.fields, "=", (field) => showValue(field));
      case "Function":
      case "Generalise":
        return showTerm(value.code, needed, pending(value.bindings));
      case "Package": {
        const { witness, contents, type } = value;
        return showPackage(
          showClosedType(witness),
          showValue(contents),
          showClosedType(type),
          needed,
        );
      }
      case "Symbolic": {
        const text = withStars(showIndex(value.sum));
        return doc.parenthesise(/^\w+$/.test(text) ? precedence.atom : 1, needed, text);
      }
      case "Unknown":
        return value.name;
      default:
        return unreachable(value);
    }
  };
}

/** A value as an answer gives it, with no code. */
export function showResult(value: Value): Doc {
  return () => {
    if (value.tag === "Record") return showFields(value.fields, "=", showResult);
    return "code" in value ? "fn" : value.tag === "Package" ? "package" : showValue(value);
  };
}

export function showOutcome(outcome: Outcome): Doc {
  if (outcome.tag === "Returns") return ["gives ", showResult(outcome.value)];
  return outcome.tag === "Diverges" ? "diverges" : "does not finish";
}

/** The t of ⟨S, t⟩. */
export const showFocus = ({ term, bindings }: State, needed = 0): Doc =>
  showTerm(term, needed, pending(bindings));

const showBody = ({ name, body, bindings }: Stack): Doc =>
  showTerm(body, 0, hiding(pending(bindings), "term", name));

/** How many of a stack's newest frames are shown. */
const shownFrames = 8;

export function showStack(stack: Stack | undefined, count = shownFrames): Doc {
  if (stack === undefined) return "Id";
  if (count === 0) return `… ${stack.depth} more`;
  const frame = ["(", doc.hang(`${stack.name}.`, showBody(stack)), ")"];
  return [showStack(stack.rest, count - 1), doc.line, "∘ ", frame];
}

export function showState(state: State): Doc {
  const stack = doc.group(showStack(state.stack));
  return doc.group("⟨", doc.indent(stack, ",", doc.line, showFocus(state)), "⟩");
}

/** S[t] (Lemma 7.5.6), with the newest `count` frames. */
function plug(stack: Stack | undefined, inner: Doc, count: number): Doc {
  let whole = inner;
  for (let frame = stack, used = 0; frame && used < count; frame = frame.rest, used += 1) {
    whole = doc.group(doc.hang(`let ${frame.name} =`, whole), " in", doc.line, showBody(frame));
  }
  return whole;
}

export const showAsTerm = (state: State): Doc => plug(state.stack, showFocus(state), Infinity);

export function redex(state: State): Redex {
  const { stack } = state;
  const outerFrames = Math.max(0, (stack?.depth ?? 0) - shownFrames);
  return { term: showFocus(state), context: stack && plug(stack, "•", shownFrames), outerFrames };
}
