import {
  attempt,
  defineCalculus,
  doc,
  reject,
  Store,
  type Calculus,
  type Doc,
} from "@knotml/source";
import type { Fields } from "./collections.js";
import { elaborateUnit, extendInterface, type Interface, type Unit } from "./elaborate/unit.js";
import { printProgram } from "./fc/print.js";
import { machine, startTerm, valueOf, withValues } from "./fc/running.js";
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
export interface Checked extends Unit {
  /** The earlier variables that it needs to run. Absent for an assumption, which never does. */
  readonly uses?: ReadonlySet<string>;
}

/** Theorem 8.1, checked for each phrase. Only a limit of size is the fault of the input. */
function checkAgain(program: Fc.Program): ReadonlySet<string> {
  const verdict = attempt(() => checkProgram(program));
  if (verdict.ok) return verdict.value.uses;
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
  const { variables } = checked.defined;
  if (variables.has("-")) return environment;
  const value = valueOf(final);
  const isGroup = variables.size !== 1 && value?.tag === "Record";
  return {
    known: extendInterface(environment.known, checked.defined),
    values: withValues(environment.values, variables, (name) =>
      isGroup ? value.fields.get(name) : value,
    ),
    store: final?.store ?? environment.store,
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
    const uses = checkAgain(unit.program);
    return phrase.tag === "Assume" ? unit : { ...unit, uses };
  },
  printChecked,
  start: ({ program, uses }, { values, store }) =>
    uses && startTerm(program.term, uses, values, store),
  ...machine,
  extend,
  phraseViews: [
    {
      name: "fc",
      description: "the program of System Fc that the phrase elaborates to",
      show: ({ program }) => printProgram(program),
    },
  ],
});
