import {
  defineCalculus,
  doc,
  memoryView,
  plug,
  refocus,
  reject,
  showFocus,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import { bindTypeVariable, resolveType, type Abbreviation, type Context } from "./context.js";
import { locationOf, step, type State } from "./machine.js";
import { discard, drawMemory, emptyMemory, type Memory } from "./memory.js";
import { notation } from "./notation.js";
import { parsePhrase } from "./parse.js";
import {
  prefix,
  printConstant,
  printLocation,
  printPhrase,
  printTerm,
  printType,
  printTypeHeading,
} from "./print.js";
import { mayDrop } from "./qualifiers.js";
import { emptyContext } from "./state-typing.js";
import { force, freeVariables, substitute } from "./substitute.js";
import { isPointer, type Phrase, type Term, type Type } from "./syntax.js";
import { synthesize } from "./typing.js";
import { describeBinding, Usage, type Binding } from "./usage.js";

/** What earlier phrases left. A restricted definition lasts until a later phrase uses it. */
export interface Environment {
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
  readonly variables: ReadonlyMap<string, Binding>;
  readonly usage: Usage;
  readonly pointers: ReadonlyMap<string, Term>;
  readonly memory: Memory;
}

/** An accepted phrase, with its type or the type that it defines, and what it leaves of Γ. */
export interface Checked {
  readonly phrase: Phrase;
  readonly type: Type;
  readonly usage: Usage;
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const { abbreviations, variables } = environment;
  const usage = environment.usage.copy();
  const context: Context = {
    ...emptyContext(abbreviations),
    variables,
    earlier: variables,
    usage,
    recorder,
  };
  if (phrase.tag === "Type") {
    const inner = phrase.parameters.reduce(
      (outer, name) => bindTypeVariable(outer, name)[0],
      context,
    );
    return { phrase, type: resolveType(inner, phrase.type), usage };
  }
  const type =
    phrase.tag === "Assume" ? resolveType(context, phrase.type) : synthesize(context, phrase.term);
  const hidden = phrase.variable === undefined ? undefined : variables.get(phrase.variable);
  if (hidden !== undefined && !mayDrop(hidden.type.qualifier) && !usage.hasUsed(hidden)) {
    reject(phrase.span, "unused", `this would hide ${describeBinding(hidden)} before it is used`);
  }
  return { phrase, type, usage };
}

function extend(environment: Environment, checked: Checked, final: State | undefined): Environment {
  const { phrase, type } = checked;
  if (phrase.tag === "Type") {
    const abbreviation = { parameters: phrase.parameters, type };
    const abbreviations = new Map(environment.abbreviations).set(phrase.name, abbreviation);
    return { ...environment, abbreviations };
  }
  const usage = checked.usage.copy();
  const { memory } = final ?? environment;
  if (phrase.variable === undefined) {
    return {
      ...environment,
      usage,
      memory: final ? discard(memory, locationOf(final.term)) : memory,
    };
  }
  const binding = { name: phrase.variable, type, depth: 0, copies: 1 };
  usage.push(binding);
  const variables = new Map(environment.variables).set(phrase.variable, binding);
  const pointers = new Map(environment.pointers);
  if (final === undefined) pointers.delete(phrase.variable);
  else pointers.set(phrase.variable, final.term);
  return { ...environment, variables, usage, pointers, memory };
}

/** A term that needs an assumed variable has a type, but does not run. */
function start({ phrase }: Checked, environment: Environment): State | undefined {
  if (phrase.tag !== "Value") return undefined;
  const needed: [string, Term][] = [];
  for (const variable of freeVariables(phrase.term)) {
    const pointer = environment.pointers.get(variable);
    if (pointer === undefined) return undefined;
    needed.push([variable, pointer]);
  }
  const focus = { frames: undefined, term: substitute(phrase.term, needed) };
  const memory = { ...environment.memory, justFreed: [] };
  return { ...refocus(focus, isPointer, force), memory, initial: memory };
}

/** Reads a value out of the store. A cycle passes through an array, and is cut there. */
function printValue(memory: Memory, pointer: Term, openArrays: readonly number[] = []): Doc {
  return () => {
    const location = locationOf(pointer);
    const value = memory.cells.get(location)?.value;
    if (value === undefined || openArrays.includes(location)) return printLocation(location);
    const qualifier = prefix(value.qualifier);
    if (value.tag === "Constant") return qualifier + printConstant(value.value);
    if (!("operands" in value)) return `${qualifier}fn`;
    const inner = value.tag === "Array" ? [...openArrays, location] : openArrays;
    const parts = value.operands.map((part) => printValue(memory, part, inner));
    if (value.tag === "Pair") return [qualifier, doc.list("⟨", "⟩", parts)];
    if (value.tag === "Array") return [qualifier, "array", doc.list("(", ")", parts)];
    return [qualifier, value.tag.toLowerCase(), " ", parts];
  };
}

function remark({ memory, initial }: State): string | undefined {
  const allocated = memory.cells.nextLocation - initial.cells.nextLocation;
  const freed = initial.cells.size + allocated - memory.cells.size;
  return freed === 0 ? undefined : `cells: ${allocated} allocated, ${freed} freed`;
}

/** Linear, affine, relevant, ordered and reference-counted types: ATTAPL chapter 1. */
export const linear: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "linear",
  description: "Linear, affine, relevant, ordered and reference-counted types",
  notation,
  initialEnvironment: {
    abbreviations: new Map(),
    variables: new Map(),
    usage: new Usage(),
    pointers: new Map(),
    memory: emptyMemory,
  },
  parsePhrase,
  printPhrase,
  check,
  printChecked({ phrase, type }) {
    const head = phrase.tag === "Type" ? printTypeHeading(phrase) : `${phrase.variable ?? "-"} :`;
    return doc.hang(head, printType(type));
  },
  start,
  step,
  redex: (state) => showFocus<Term>(state, { tag: "Variable", variable: "•" }, printTerm),
  printState({ frames, term, memory }) {
    const freed = memory.justFreed.map(([location]) => printLocation(location));
    const note = freed.length === 0 ? "" : `   (* freed ${freed.join(", ")} *)`;
    return [printTerm(plug(frames, term)), note];
  },
  printValue: ({ memory, term }) => printValue(memory, term),
  extend,
  remark,
  stateViews: [
    memoryView("store", "the stack and the heap, with each cell as it is freed", (state: State) =>
      drawMemory(state.memory),
    ),
  ],
});
