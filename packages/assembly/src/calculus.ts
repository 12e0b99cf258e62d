import { defineCalculus, doc, drawingView, inline, NameMap, reject } from "@knotml/source";
import type { Calculus, Doc, Drawing, Recorder, TableRow } from "@knotml/source";
import {
  addVariable,
  contextOf,
  showContext,
  type Declarations,
  type System,
} from "./checker/context.js";
import { resolveType } from "./checker/kinding.js";
import { checkBlocks, checkRun, labelsOf, type ListedBlock } from "./checker/program.js";
import type { Convention } from "./compiler/conventions.js";
import { compileFunctions } from "./compiler/generate.js";
import { printHeading } from "./compiler/print.js";
import { firstState, load, type Image, type State } from "./machine/state.js";
import { step } from "./machine/step.js";
import { drawMachine, printResult, printState, redex } from "./machine/views.js";
import type { Block, Operand, Phrase, Run } from "./syntax.js";
import { notation } from "./text/notation.js";
import { parsePhrase, switches } from "./text/parse.js";
import {
  printInstruction,
  printOperand,
  printOperands,
  printPhrase,
  printType,
} from "./text/print.js";

/** What earlier phrases left. */
export interface Environment extends Declarations {
  readonly checking: boolean;
  readonly convention: Convention;
  /** The latest program. `isSafe` says whether all of it was accepted. */
  readonly program?: { readonly image: Image; readonly isSafe: boolean } | undefined;
}

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase. */
  readonly environment: Environment;
  readonly listing?: readonly ListedBlock[];
  readonly first?: State;
}

export const initialEnvironment: Environment = {
  system: "tal1",
  checking: true,
  convention: "register",
  abbreviations: NameMap.of(),
  labels: NameMap.of(),
};

function applySwitch(environment: Environment, name: string, value: string): Environment {
  if (name === "checking") return { ...environment, checking: value === "on" };
  if (name === "convention") return { ...environment, convention: value as Convention };
  if (value === environment.system) return environment;
  return {
    ...environment,
    system: value as System,
    abbreviations: NameMap.of(),
    labels: NameMap.of(),
    program: undefined,
  };
}

function checkProgram(
  phrase: Phrase,
  outer: Environment,
  blocks: readonly Block[],
  recorder: Recorder | undefined,
): Checked {
  const declarations = { ...outer, labels: labelsOf(outer, blocks) };
  const listing = checkBlocks(declarations, blocks, recorder, !outer.checking);
  const program = {
    image: load(blocks),
    isSafe: listing.every(({ diagnostic }) => diagnostic === undefined),
  };
  return { phrase, environment: { ...declarations, program }, listing };
}

function prepare(environment: Environment, run: Run, recorder: Recorder | undefined): State {
  const { image, isSafe } =
    environment.program ??
    reject(run.span, "no-program", "there is no program to run", {
      help: "If one was rejected, put `switch checking off;` before it to see where it sticks.",
    });
  if (environment.checking && !isSafe)
    reject(
      run.span,
      "no-program",
      "the program was rejected, so it runs only while checking is off",
    );
  if (environment.checking) checkRun(environment, run, image.registers, recorder);
  return firstState(image, run, environment.system !== "dtal");
}

/** A compiled program runs at once if it has a `main` that takes nothing. */
function checkCompiled(
  phrase: Phrase & { tag: "Compile" },
  outer: Environment,
  recorder: Recorder | undefined,
): Checked {
  const { blocks, labels } = compileFunctions(phrase.functions, outer.convention);
  const checked = checkProgram(phrase, outer, blocks, recorder);
  if (!phrase.functions.some(({ name, parameters }) => name === "main" && parameters.length === 0))
    return checked;
  const exit: Operand = { tag: "Label", name: "exit" };
  const inRegister = outer.convention === "register";
  const entry: Operand = { tag: "Label", name: labels.get("main") ?? "main" };
  const run: Run = {
    tag: "Run",
    entry,
    registers: new Map(inRegister ? [["r4", exit]] : []),
    stack: inRegister ? [] : [exit],
  };
  return { ...checked, first: { ...prepare(checked.environment, run, undefined), result: "r1" } };
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  switch (phrase.tag) {
    case "Switch":
      return { phrase, environment: applySwitch(environment, phrase.name, phrase.value) };
    case "Type": {
      let context = contextOf(environment);
      const parameters = phrase.parameters.map((written) => {
        const added = addVariable(context, written, written.name);
        context = added.context;
        return added.variable;
      });
      const abbreviations = environment.abbreviations.set(phrase.name, {
        parameters,
        body: resolveType(context, phrase.body),
      });
      return { phrase, environment: { ...environment, abbreviations } };
    }
    case "Program":
      return checkProgram(phrase, environment, phrase.blocks, recorder);
    case "Compile":
      return checkCompiled(phrase, environment, recorder);
    case "Run":
      return { phrase, environment, first: prepare(environment, phrase, recorder) };
  }
}

function printChecked({ phrase, listing = [], first }: Checked): Doc {
  if (phrase.tag === "Run") return ["run ", printOperand(phrase.entry)];
  if (phrase.tag === "Compile") {
    const lines = phrase.functions.map((each) => ["fun ", printHeading(each)]);
    return doc.join(doc.hardLine, [
      ...lines,
      `compiled to ${listing.length} blocks, which check${first ? "; main()" : ""}`,
    ]);
  }
  if (phrase.tag !== "Program") return printPhrase(phrase);
  const lines = listing.map(({ block, diagnostic }) =>
    diagnostic
      ? `${block.label} is rejected: ${diagnostic.message}`
      : [block.label, " : ", printType(block.type)],
  );
  return lines.length === 0 ? "an empty program" : doc.join(doc.hardLine, lines);
}

/** Each instruction beside the types that hold after it. */
function drawListing({ listing }: Checked): Drawing | undefined {
  const rows = listing?.flatMap(({ block, contexts, diagnostic }): TableRow[] => {
    const lines = block.code?.map(printInstruction) ?? [printOperands(block.data ?? [])];
    const body = lines.map((line, position): TableRow => {
      const [text, after] = [`  ${inline(line, 60)}`, contexts[position]];
      if (diagnostic && position === contexts.length)
        return { cells: [text, diagnostic.message.replaceAll("`", "")], tone: "bad" };
      return {
        cells: [
          text,
          after && position < lines.length - 1
            ? inline(doc.list("{", "}", showContext(after)))
            : "",
        ],
      };
    });
    return [{ cells: [`${block.label}:`, inline(printType(block.type))], tone: "faint" }, ...body];
  });
  return rows && { tag: "Table", headings: ["Instruction", "Types after it"], rows };
}

/** Typed assembly language: TAL-0, TAL-1 and DTAL, with a compiler. */
export const tal: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "tal",
  description: "Typed assembly language, and a compiler that targets it",
  notation,
  initialEnvironment,
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  start: ({ first }) => first,
  step,
  redex,
  printState,
  printValue: printResult,
  extend: (_, checked) => checked.environment,
  switches,
  phraseViews: [
    drawingView(
      "listing",
      "each instruction with the types of the registers after it",
      drawListing,
    ),
    {
      name: "assembly",
      description: "the compiler's output, as a phrase that can be checked again",
      show: ({ phrase, listing = [] }) =>
        phrase.tag === "Compile"
          ? [printPhrase({ tag: "Program", blocks: listing.map(({ block }) => block) }), ";"]
          : undefined,
    },
  ],
  stateViews: [drawingView("machine", "the code, registers, stack and heap", drawMachine)],
});
