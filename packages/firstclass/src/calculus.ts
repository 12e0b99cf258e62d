import {
  attempt,
  defineCalculus,
  doc,
  memoryView,
  Recorder,
  reject,
  Store,
  type Calculus,
  type Doc,
  type Verdict,
} from "@knotml/source";
import type { Fields } from "./collections.js";
import { elaborateUnit, extendInterface, type Interface, type Unit } from "./elaborate/unit.js";
import { step } from "./fc/machine.js";
import { printProgram } from "./fc/print.js";
import { drawStore, printControl, printState } from "./fc/state.js";
import type { Cell, State, Value } from "./fc/state.js";
import type * as Fc from "./fc/syntax.js";
import { checkProgram } from "./fc/typing.js";
import { preludeInterface, preludeValues } from "./prelude.js";
import { TypePrinter } from "./semantic/print.js";
import { parsePhrase } from "./surface/parse.js";
import { printPhrase } from "./surface/print.js";
import type { Phrase } from "./surface/syntax.js";
import { notation } from "./surface/tokens.js";

/** What earlier phrases left. Its contents are no stable API. */
export interface Environment {
  readonly known: Interface;
  readonly values: Fields<Value>;
  readonly store: Store<Cell>;
}

/** An accepted phrase. `program` is its Fc, checked again; its other contents are no stable API. */
export type Checked = Unit;

/** The type of a program of Fc, if it is well typed and its axioms are consistent. */
export function checkFc(program: Fc.Program, { derive = false } = {}): Verdict<Fc.Type> {
  const recorder = derive ? new Recorder() : undefined;
  const result = attempt(() => checkProgram(program, recorder));
  const recorded = attempt(() => recorder?.finish() ?? []);
  return { ...result, derivations: recorded.ok ? recorded.value : [] };
}

/** Theorem 8.1, checked for each phrase. Only a limit of size is the fault of the input. */
function checkAgain(program: Fc.Program): void {
  const verdict = checkFc(program);
  if (verdict.ok) return;
  const { code, message, help } = verdict.diagnostic;
  if (code === "too-large" || code === "too-deep") reject(undefined, code, message, { help });
  throw new Error(`the elaborator wrote ill-typed Fc: ${message}`);
}

function printChecked({ defined }: Checked): Doc {
  const printer = new TypePrinter();
  const lines = [...defined.variables].map(([name, type]) =>
    doc.hang(`${name} :`, printer.print(type)),
  );
  return doc.join([doc.hardLine, "and "], lines);
}

function extend(environment: Environment, checked: Checked, final: State | undefined): Environment {
  if (final === undefined || !("value" in final.control)) return environment;
  const { value } = final.control;
  const names = [...checked.defined.variables.keys()];
  if (names[0] === "-") return environment;
  const isGroup = names.length !== 1 && value.tag === "Record";
  const added = isGroup ? value.fields : names.map((name) => [name, value] as const);
  return {
    known: extendInterface(environment.known, checked.defined),
    values: new Map([...environment.values, ...added]),
    store: final.store,
  };
}

/** R1ML: Jaakkola's first-class recursive modules, elaborated to System Fc and run there. */
export const firstclass: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "firstclass",
  description: "R1ML: first-class recursive modules, elaborated to System Fc",
  notation,
  initialEnvironment: { known: preludeInterface, values: preludeValues, store: Store.empty() },
  parsePhrase,
  printPhrase,
  check(phrase, environment: Environment, recorder): Checked {
    const unit = elaborateUnit(phrase, environment.known, recorder);
    checkAgain(unit.program);
    return unit;
  },
  printChecked,
  start: ({ program }, { values, store }): State => ({
    control: { term: program.term, scope: { entries: values, outer: undefined } },
    frame: undefined,
    store,
  }),
  step,
  printState,
  printValue: printControl,
  extend,
  phraseViews: [
    {
      name: "fc",
      description: "the program of System Fc that the phrase elaborates to",
      show: ({ program }) => printProgram(program),
    },
  ],
  stateViews: [memoryView("store", "the recursive variables; `?` is not yet defined", drawStore)],
});
