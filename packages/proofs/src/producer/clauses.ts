/** Rules and assumptions in the one form that the prover uses. */
import {
  apply,
  argumentsOf,
  constant,
  instantiate,
  normalForm,
  unknown,
  type Declaration,
  type Term,
} from "@knotml/dependent/internal";
import type { Fuel } from "@knotml/source";
import { nameOf } from "../host/executable.js";
import { logical } from "../host/policy.js";
import { make, proofsOf } from "../host/terms.js";

export interface Clause {
  /** The LF type of each premise, and the variable that stands for its proof. */
  readonly premises: readonly { readonly type: Term; readonly proof: Term }[];
  readonly conclusion: Term;
  /** The proof of the conclusion, in terms of the clause's variables. */
  readonly proof: Term;
}

/** The `F` of a type `pf F`. */
export const formulaOf = (type: Term): Term | undefined =>
  nameOf(type) === "pf" && type.tag === "Apply" ? type.argument : undefined;

export const operandsOf = (formula: Term): [Term, Term] => argumentsOf(formula) as [Term, Term];

/** A constant as a rule, unless it proves no formula, or one of its premises is hypothetical. */
export function clauseOfRule(declaration: Declaration, fuel: Fuel): Clause | undefined {
  const premises: Clause["premises"][number][] = [];
  let [type, proof]: [Term, Term] = [normalForm(declaration.type, fuel), constant(declaration)];
  while (type.tag === "Binder") {
    const variable = unknown(type.name, type.domain, "term");
    const isPremise = ["pf", "add", "inc"].includes(nameOf(type.domain));
    if (isPremise) premises.push({ type: type.domain, proof: variable });
    else if (type.name === "") return undefined;
    [type, proof] = [instantiate(type.body, [variable], fuel), apply(proof, variable)];
  }
  const conclusion = formulaOf(type);
  return conclusion && { premises, conclusion, proof };
}

/** Takes a proved formula apart, by the eliminations of ∧, ⇒ and ∀. */
export function clausesOf(whole: Clause, fuel: Fuel): Clause[] {
  const found: Clause[] = [];
  const pending = [whole];
  for (let clause; (clause = pending.pop());) {
    const { premises, conclusion, proof } = clause;
    const [left, right] = operandsOf(conclusion);
    const name = nameOf(conclusion);
    if (name === "and") {
      pending.push({ premises, conclusion: right, proof: make("ander", left, right, proof) });
      pending.push({ premises, conclusion: left, proof: make("andel", left, right, proof) });
    } else if (name === "impl") {
      const premise = { type: proofsOf(left), proof: unknown("", proofsOf(left), "term") };
      pending.push({
        premises: [...premises, premise],
        conclusion: right,
        proof: make("impe", left, right, proof, premise.proof),
      });
    } else if (name === "all") {
      const variable = unknown("", logical("word"), "term");
      pending.push({
        premises,
        conclusion: normalForm(apply(left, variable), fuel),
        proof: make("alle", left, variable, proof),
      });
    } else {
      found.push(clause);
    }
  }
  return found;
}
