/** The states of the machine for Fc. Types play no part in a run, so values do not keep them. */
import { doc, inline, type Doc, type MemoryPicture, type Redex, type Store } from "@knotml/source";
import type { Chain, Fields } from "../collections.js";
import { printFields, printLiteral } from "../printing.js";
import { withOperands } from "./operands.js";
import { printTerm } from "./print.js";
import type { Literal, Term } from "./syntax.js";

export type Primitive = "list" | "nil" | "cons" | "null" | "head" | "tail";

export type Value =
  | { readonly tag: "Literal"; readonly value: Literal }
  | { readonly tag: "Proxy" }
  | { readonly tag: "Record"; readonly fields: Fields<Value> }
  | { readonly tag: "Package"; readonly contents: Value }
  | { readonly tag: "Closure"; readonly term: Term; readonly scope: Scope }
  | { readonly tag: "Nil" }
  | { readonly tag: "Cons"; readonly head: Value; readonly tail: Value }
  | { readonly tag: "Primitive"; readonly name: Primitive; readonly operands: readonly Value[] };

/** A variable stands for a value or, if `let rec` binds it, for a location. */
export type Scope = Chain<Value | number>;

/** The place of a recursive variable, which is empty until its definition has been evaluated. */
export interface Cell {
  readonly variable: string;
  readonly value?: Value;
}

/** A term that has the values of its first operands, and waits for the next. */
export interface Frame {
  readonly term: Term;
  readonly scope: Scope;
  readonly operands: readonly Term[];
  /** How many of them have their `values`. */
  readonly done: number;
  readonly values?: Values;
  readonly outer: Frame | undefined;
}

interface Values {
  readonly last: Value;
  readonly earlier: Values | undefined;
}

export function valuesOf(frame: Frame): Value[] {
  const values: Value[] = [];
  for (let rest = frame.values; rest !== undefined; rest = rest.earlier) values.push(rest.last);
  return values.reverse();
}

export interface State {
  readonly control: { readonly term: Term; readonly scope: Scope } | { readonly value: Value };
  readonly frame: Frame | undefined;
  readonly store: Store<Cell>;
}

export function printValue(value: Value): Doc {
  return () => {
    switch (value.tag) {
      case "Literal":
        return printLiteral(value.value);
      case "Proxy":
        return "type";
      case "Record":
        return printFields(value.fields, " =", printValue);
      case "Package":
        return ["pack ", printValue(value.contents)];
      case "Closure":
      case "Primitive":
        return "fun";
      case "Nil":
      case "Cons": {
        const items: Doc[] = [];
        for (let rest: Value = value; rest.tag === "Cons"; rest = rest.tail) {
          items.push(printValue(rest.head));
        }
        return doc.list("[", "]", items);
      }
    }
  };
}

export function printControl({ control }: State): Doc {
  return "value" in control ? printValue(control.value) : printTerm(control.term);
}

/** The control, and the start of the term that waits for it. */
export function printState(state: State): Doc {
  if (state.frame === undefined) return printControl(state);
  return [printControl(state), "   within ", inline(printTerm(state.frame.term), 50)];
}

const briefly = (value: Value): string => inline(printValue(value), 40);

/** The term of a frame, with the values that it has, and `hole` for the operand that it awaits. */
function printFrame(frame: Frame, hole: string): Doc {
  const texts = [...valuesOf(frame).map(briefly), hole];
  const known = texts.map((name): Term => ({ tag: "Variable", name }));
  return printTerm(withOperands(frame.term, [...known, ...frame.operands.slice(known.length)]));
}

/** The term in control, or the one to which a value is being returned. */
export function redex(state: State): Redex {
  const { control, frame } = state;
  const isReturning = "value" in control && frame !== undefined;
  const term = isReturning ? printFrame(frame, briefly(control.value)) : printControl(state);
  const around = isReturning ? frame.outer : frame;
  if (around === undefined) return { term, outerFrames: 0 };
  let outerFrames = 0;
  for (let { outer } = around; outer !== undefined; { outer } = outer) outerFrames += 1;
  return { term, context: printFrame(around, "•"), outerFrames };
}

const cellsShown = 200;

export function drawStore({ store }: State): MemoryPicture {
  const omitted = Math.max(0, store.nextLocation - cellsShown);
  const cells = Array.from({ length: store.nextLocation - omitted }, (_, index) => {
    const { variable, value } = store.get(omitted + index) as Cell;
    const contents = value === undefined ? "?" : inline(printValue(value), 80);
    return { label: `${variable}@${omitted + index}`, contents, freed: false };
  });
  return {
    areas: [{ label: "store", freed: false, cells, omitted }],
  };
}
