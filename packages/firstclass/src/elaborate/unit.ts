/** Compilation units (Figure 7.18). */
import { Fuel, type Recorder, type Span } from "@knotml/source";
import { mapFields, type Fields } from "../collections.js";
import type * as Fc from "../fc/syntax.js";
import { requireNoneDelayed } from "../match/delay.js";
import { Output, unitTerm } from "../semantic/output.js";
import { TypePrinter } from "../semantic/print.js";
import { outermost } from "../semantic/scope.js";
import type { Rigid, Type } from "../semantic/types.js";
import type { Definition, Effect, Phrase } from "../surface/syntax.js";
import type { Context } from "./context.js";
import { bindFields, define, recordOfVariables, type Defined } from "./definitions.js";
import { fieldsOf, openGroup } from "./lookup.js";

/** Variables and abstract types, as the elaborator knows them and as Fc does. */
export interface Interface {
  readonly variables: Fields<Type>;
  readonly typeNames: ReadonlyMap<Rigid, string>;
  readonly assumptions: Fc.Assumptions;
}

export interface Unit {
  /** What the phrase defines. An expression defines `-`, which no program can name. */
  readonly defined: Interface;
  readonly effect: Effect;
  /** Its value is that of its one definition, or else a record of them all. */
  readonly program: Fc.Program;
}

/** The context of a phrase. */
export function contextOf(earlier: Interface, recorder?: Recorder, span?: Span): Context {
  const fuel = new Fuel();
  const output = new Output(fuel, earlier.typeNames);
  const empty: Context = {
    run: { fuel, output, recorder, printer: new TypePrinter(), delayed: [], solved: 0 },
    scope: outermost,
    axioms: new Map(),
    shown: [],
    span,
    bindings: undefined,
    hoist: { scope: outermost, variables: [] },
    path: "",
  };
  return { ...bindFields(empty, earlier.variables), shown: ["Γ"] };
}

/** Rule Unit. */
export function elaborateUnit(phrase: Phrase, earlier: Interface, recorder?: Recorder): Unit {
  const context = contextOf(earlier, recorder, phrase.span);
  const { output } = context.run;
  const { fields, effect, around } = elaborateMembers(context, phrase);
  requireNoneDelayed(context);

  const abstracts = context.hoist.variables;
  const types = abstracts.map((variable) => output.parameter(variable));
  const [name = ""] = fields.keys();
  const term = around(fields.size === 1 ? { tag: "Variable", name } : recordOfVariables(fields));
  return {
    defined: describeInterface(output, abstracts, fields),
    effect,
    program: { assumptions: earlier.assumptions, types, term },
  };
}

/** What a phrase defines, in the order written. An assumption has no code. */
function elaborateMembers(context: Context, phrase: Phrase): Defined {
  if (phrase.tag === "Assume") {
    const fields = fieldsOf(openGroup(context, new Map(), [phrase.member]));
    return { fields, effect: "pure", around: () => unitTerm };
  }
  const definitions: readonly Definition[] =
    phrase.tag === "Definitions" ? phrase.members : [{ name: "-", value: phrase.value }];
  const defined = define(context, definitions);
  const fields = new Map(definitions.map(({ name }) => [name, defined.fields.get(name) as Type]));
  return { ...defined, fields };
}

export function describeInterface(
  output: Output,
  abstracts: readonly Rigid[],
  variables: Fields<Type>,
): Interface {
  const typeNames = new Map(abstracts.map((one) => [one, output.parameter(one).name]));
  const types = new Map([...typeNames].map(([variable, name]) => [name, variable.kind]));
  const assumptions = { types, variables: mapFields(variables, (type) => output.type(type)) };
  return { variables, typeNames, assumptions };
}

export function extendInterface(earlier: Interface, later: Interface): Interface {
  return {
    variables: new Map([...earlier.variables, ...later.variables]),
    typeNames: new Map([...earlier.typeNames, ...later.typeNames]),
    assumptions: {
      types: new Map([...earlier.assumptions.types, ...later.assumptions.types]),
      variables: new Map([...earlier.assumptions.variables, ...later.assumptions.variables]),
    },
  };
}
