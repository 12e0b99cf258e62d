import {
  defineCalculus,
  doc,
  Fuel,
  inline,
  memoryView,
  plug,
  reject,
  showFocus,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import { erase, findAnnotation, needsInference } from "./annotations.js";
import { define, link, type Definition } from "./definitions.js";
import { completePrincipally } from "./inference/completion.js";
import { annotate } from "./inference/infer.js";
import { SimpleTyping } from "./inference/simple-typing.js";
import { synthesizeProgram } from "./judgments.js";
import { read, start, step, type State } from "./machine.js";
import { drawMemory, type Memory } from "./memory.js";
import { notation } from "./parse-types.js";
import { parsePhrase } from "./parse.js";
import {
  printConstant,
  printEffect,
  printPhrase,
  printTerm,
  printType,
  printWithoutTypes,
} from "./print.js";
import { freeVariables, settle } from "./substitute.js";
import { systems, type Phrase, type System, type Term } from "./syntax.js";
import type { Typing } from "./typing.js";

export interface Environment {
  readonly system: System;
  readonly definitions: readonly Definition[];
}

export interface Checked {
  readonly phrase: Phrase;
  /** What runs: the phrase inside the definitions that it uses, with all that was inferred. */
  readonly program?: Term;
  /** Absent under `system unchecked`. */
  readonly typing?: Typing;
}

function requireBase(term: Term): Term {
  const annotation = findAnnotation(term);
  if (annotation === undefined) return term;
  return reject(
    annotation.span,
    "wrong-system",
    "a completion starts from a program without annotations",
  );
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  if (phrase.tag === "System") return { phrase };
  const { system } = environment;
  const fuel = new Fuel();
  const source = link(environment.definitions, settle(phrase.term));
  if (system === "unchecked") return { phrase, program: source };
  if (system !== "regions" && system !== "unboxed") {
    const program = system === "labels" ? completePrincipally(requireBase(source), fuel) : source;
    const typing = new SimpleTyping(system === "labels" ? "tl" : system, fuel, recorder).check(
      program,
    );
    return { phrase, program, typing };
  }
  if (!needsInference(source)) {
    return { phrase, program: source, typing: synthesizeProgram(source, recorder) };
  }
  return inferPhrase(phrase, environment, recorder);
}

/** Inference is not trusted: what it makes is checked by the rules of RTL. */
function inferPhrase(
  phrase: Phrase & { tag: "Value" },
  environment: Environment,
  recorder: Recorder | undefined,
): Checked {
  const { variable, term } = phrase;
  // A definition goes under a `let`, which is what makes a function polymorphic.
  const named: Term =
    variable === undefined
      ? term
      : { tag: "Let", variable, operands: [term], body: { tag: "Variable", variable } };
  const source = link(environment.definitions, named);
  if (recorder !== undefined) {
    const mark = recorder.mark();
    new SimpleTyping("bl", new Fuel(), recorder).check(source); // for the path to a type error
    recorder.rewind(mark);
  }
  const { program, scheme } = annotate(
    source,
    environment.system === "regions",
    new Fuel(),
    recorder,
  );
  const typing = synthesizeProgram(program, recorder);
  return { phrase, program, typing: variable === undefined ? typing : (scheme ?? typing) };
}

/** The places that a term mentions and does not bind. */
function globalRegions(program: Term): string[] {
  const variables = new Set(freeVariables(erase(program)));
  return freeVariables(program).filter((name) => !variables.has(name));
}

function printValue(memory: Memory, term: Term, isOperand = false): Doc {
  const part = (inner: Term): Doc => printValue(memory, inner, true);
  const open = (...text: Doc[]): Doc => (isOperand ? ["(", text, ")"] : text);
  return () => {
    const value = read(memory, term);
    switch (value?.tag) {
      case undefined:
        return "⟨•⟩";
      case "Constant":
        return printConstant(value.value);
      case "Nil":
        return "nil";
      case "Cons":
        return open(
          part(value.operands[0]),
          doc.group(doc.line),
          ":: ",
          printValue(memory, value.operands[1]),
        );
      case "Pair":
        return doc.list(
          "(",
          ")",
          value.operands.map((each) => printValue(memory, each)),
        );
      case "Inl":
      case "Inr":
        return open(value.tag.toLowerCase(), " ", part(value.operands[0]));
      case "Cell":
        return open("ref ", part(memory.references.get(value.address) ?? value.initial));
      default:
        return "fn";
    }
  };
}

function printChecked({ phrase, typing }: Checked): Doc {
  if (phrase.tag === "System") return printPhrase(phrase);
  const name = phrase.variable ?? "-";
  if (typing === undefined) return name;
  const effect = typing.effect.length === 0 ? "" : printEffect(typing.effect);
  return doc.hang(`${name} :${effect}`, printType(typing.type));
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? "" : "s"}`;

/** A function has yet to do its work, so only data comes with a measure. */
function remark({ memory, term }: State): string | undefined {
  const { peakCells, allocatedCells, peakRegions } = memory;
  if (allocatedCells === 0 || inline(printValue(memory, term), 2) === "fn") return undefined;
  const cells = `${count(peakCells, "cell")} of ${allocatedCells} allocated`;
  return `peak memory: ${cells}, ${count(peakRegions, "region")}`;
}

/** Effects, regions and region inference: ATTAPL chapter 3. */
export const regions: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "regions",
  description: "Effects, regions and region inference",
  notation,
  initialEnvironment: { system: "regions", definitions: [] },
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  start: ({ program }) => program && start(program, globalRegions(program)),
  step,
  redex: (state) => showFocus<Term>(state, { tag: "Variable", variable: "□" }, printWithoutTypes),
  printState: ({ frames, term }) => printWithoutTypes(plug(frames, term)),
  printValue: ({ memory, term }) => printValue(memory, term),
  extend(environment, { phrase }): Environment {
    if (phrase.tag === "System") return { ...environment, system: phrase.system };
    const definitions = define(environment.definitions, phrase.variable, phrase.term);
    return { ...environment, definitions };
  },
  remark,
  switches: [
    {
      name: "system",
      description: "how phrases are checked",
      values: systems,
      phrase: (system) => `system ${system}`,
    },
  ],
  phraseViews: [
    {
      name: "annotated",
      description: "the program with its regions or labels, as the book writes it",
      show: ({ program }) => program && printWithoutTypes(program),
    },
    {
      name: "typed",
      description: "the program with its regions, types and effects, which checks as it stands",
      show: ({ program }) => program && printTerm(program),
    },
    {
      name: "erased",
      description: "the program without its annotations",
      show: ({ program }) => program && printTerm(erase(program)),
    },
  ],
  stateViews: [
    memoryView("regions", "the stack of regions, filling and being freed", (state: State) =>
      drawMemory(state.memory),
    ),
  ],
});
