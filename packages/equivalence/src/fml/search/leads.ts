/** Turns the unknowns of a failed proof into arguments, by the solver's model of its case. */
import { linear } from "@knotml/dependent";
import type { Fuel } from "@knotml/source";
import { term, type Term } from "../language/terms.js";
import { mapFields, type as types, typeBinders, type Type } from "../language/types.js";
import type { Value } from "../machine/values.js";
import type { Lead } from "../proof/goal.js";
import { giveUp, unknownsOf, type Call } from "../proof/path.js";
import { mapPair } from "../question.js";
import type { Experiment, Held } from "./experiment.js";

/** Makes the uses of a lead. Rejects if it needs a value that there may be none of. */
export function followLead(experiment: Experiment, lead: Lead, fuel: Fuel): void {
  let held: Held | undefined = experiment.root;
  for (const use of lead.uses) {
    if (use.tag === "Apply") {
      const argument = mapPair(use.argument, (value) => exampleOf(value, lead, fuel));
      held = experiment.apply(held, argument);
    } else if (use.tag === "Project") held = experiment.project(held, use.label);
    else if (use.tag === "Unpack") held = experiment.unpack(held);
    else held = experiment.instantiate(held, types.int);
    if (held === undefined) return;
  }
  experiment.examine(held);
}

/** Every unknown type becomes `Int`, and its unknown values become distinct integers. */
function exampleOf(value: Value, lead: Lead, fuel: Fuel): Term {
  fuel.spend();
  const concrete = (type: Type): Type =>
    typeBinders.substitute(type, { get: () => types.int }, fuel);
  const example = (part: Value): Term => exampleOf(part, lead, fuel);
  if (value.tag === "Constant") return term.constant(value.value);
  if (value.tag === "Symbolic") return term.constant(linear.evaluate(value.sum, lead.path.model));
  if (value.tag === "Record") return term.record(mapFields(value.fields, example));
  if (value.tag === "Package") {
    return term.pack(types.int, example(value.contents), concrete(value.type.type));
  }
  if (value.tag !== "Unknown" || value.type.tag === "All") return giveUp();
  if (value.type.tag !== "Arrow") {
    return term.constant(
      BigInt(unknownsOf(lead.path).findIndex(({ name }) => name === value.name)),
    );
  }
  // A table of the calls. One that only one term makes comes first, and diverges.
  const diverge = term.diverge(concrete(value.type.result));
  const calls = lead.path.calls.filter(({ callee }) => callee === value);
  const isUnmatched = (call: Call): boolean => call === lead.unmatched;
  const rows = [...calls.filter(isUnmatched), ...calls.filter((call) => !isUnmatched(call))];
  const body = rows.reduceRight<Term | undefined>((otherwise, call) => {
    const result = isUnmatched(call) ? diverge : example(call.result);
    const [test, ...others] = testsFor(term.variable("y"), call.argument, example, fuel);
    if (otherwise === undefined || test === undefined) return result;
    return term.if(
      others.reduce((all, each) => term.operation("∧", all, each), test),
      result,
      otherwise,
    );
  }, undefined);
  return term.lambda("y", concrete(value.type.parameter), body ?? diverge);
}

/** Conditions that `subject` has the constants of `value`. */
function testsFor(subject: Term, value: Value, example: (part: Value) => Term, fuel: Fuel): Term[] {
  fuel.spend();
  if (value.tag === "Record") {
    return [...value.fields].flatMap(([label, field]) =>
      testsFor(term.project(subject, label), field, example, fuel),
    );
  }
  const isToken = value.tag === "Unknown" && value.type.tag === "Variable";
  const isGround = value.tag === "Constant" || value.tag === "Symbolic";
  return isGround || isToken ? [term.operation("=", subject, example(value))] : [];
}
