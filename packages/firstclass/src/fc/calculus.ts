/** System Fc as a calculus of its own, which reads what `firstclass` writes. */
import { defineCalculus, doc, Store, type Calculus, type Doc, type Recorder } from "@knotml/source";
import type { Fields } from "../collections.js";
import { preludeInterface, preludeValues } from "../prelude.js";
import { contextOf, fail } from "./context.js";
import { parsePhrase } from "./parse.js";
import { printKind, printPhrase, printType } from "./print.js";
import { machine, startTerm, valueOf, withValues } from "./running.js";
import type { Cell, State, Value } from "./state.js";
import type { Assumptions, Phrase, Program, Term, TypeParameter } from "./syntax.js";
import { notation } from "./tokens.js";
import { checkKind, requireEqual, requireKind, synthesizeKind } from "./types.js";
import { checkProgram } from "./typing.js";

/** What earlier phrases left. */
export interface Environment {
  readonly assumptions: Assumptions;
  readonly values: Fields<Value>;
  readonly store: Store<Cell>;
}

/** An accepted phrase. Its contents are no stable API. */
export interface Checked {
  readonly answer: Doc;
  readonly defined: Partial<Assumptions>;
  readonly run?: { readonly term: Term; readonly uses: ReadonlySet<string> };
}

/** The types that a term declares first are those of the program, which its type may mention. */
export function programOf(whole: Term, assumptions?: Assumptions): Program {
  const types: TypeParameter[] = [];
  let term = whole;
  for (; term.tag === "NewType"; term = term.body) types.push(term.parameter);
  return { assumptions, types, term };
}

/** A later phrase could not tell two types of one name apart. */
function newTypes(types: readonly TypeParameter[], earlier: Assumptions): Assumptions["types"] {
  const added = new Map<string, TypeParameter["kind"]>();
  for (const { name, kind } of types) {
    if (earlier.types.has(name) || added.has(name)) {
      fail("duplicate-name", `there is already a type \`${name}\``);
    }
    added.set(name, kind);
  }
  return added;
}

function check(phrase: Phrase, { assumptions }: Environment, recorder?: Recorder): Checked {
  const context = contextOf(assumptions, recorder);
  switch (phrase.tag) {
    case "AssumeType": {
      const { name, kind } = phrase.parameter;
      const types = newTypes([phrase.parameter], assumptions);
      return { answer: ["type ", name, " : ", printKind(kind)], defined: { types } };
    }
    case "Assume": {
      const type = checkKind(context, phrase.type);
      const variables = new Map([[phrase.variable, type]]);
      return { answer: doc.hang(`${phrase.variable} :`, printType(type)), defined: { variables } };
    }
    case "Kind": {
      const { kind } = synthesizeKind(context, phrase.type);
      requireKind(kind, phrase.kind ?? kind);
      return { answer: ["⊢ ", printType(phrase.type), " : ", printKind(kind)], defined: {} };
    }
    case "Equal": {
      const { type, kind } = synthesizeKind(context, phrase.type);
      if (phrase.other) requireEqual(context, checkKind(context, phrase.other, kind), type);
      const equation = doc.infix(printType(phrase.type), "≡", printType(phrase.other ?? type));
      return { answer: ["⊢ ", equation], defined: {} };
    }
    case "Value": {
      const { variable, term } = phrase;
      const program = programOf(term, assumptions);
      const types = variable === undefined ? undefined : newTypes(program.types, assumptions);
      const { type, uses } = checkProgram(program, recorder);
      const variables = variable === undefined ? undefined : new Map([[variable, type]]);
      const answer = doc.hang(`${variable ?? "-"} :`, printType(type));
      return { answer, defined: { types, variables }, run: { term: program.term, uses } };
    }
  }
}

function extend(earlier: Environment, { defined }: Checked, final: State | undefined): Environment {
  const { types = new Map(), variables = new Map() } = defined;
  const assumptions = {
    types: new Map([...earlier.assumptions.types, ...types]),
    variables: new Map([...earlier.assumptions.variables, ...variables]),
  };
  const values = withValues(earlier.values, variables, () => valueOf(final));
  return { assumptions, values, store: final?.store ?? earlier.store };
}

/** System Fc, the target of R1ML: System Fω with abstract types, axioms and casts. */
export const fc: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "fc",
  description: "System Fc: axioms, coercions and casts, the target of R1ML",
  notation,
  initialEnvironment: {
    assumptions: preludeInterface.assumptions,
    values: preludeValues,
    store: Store.empty(),
  },
  parsePhrase,
  printPhrase,
  check,
  printChecked: ({ answer }) => answer,
  start: ({ run }, { values, store }) => run && startTerm(run.term, run.uses, values, store),
  ...machine,
  extend,
});
