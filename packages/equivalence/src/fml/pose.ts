/** Checks an equation, and makes a closed question of it. */
import { freshName, reject, type Fuel, type Recorder, type Span } from "@knotml/source";
import { quote } from "../shared/rules.js";
import { contextOf, type Environment } from "./environment.js";
import { toANormal } from "./language/a-normal.js";
import { bindType, bindValue, resolveType, type Context } from "./language/context.js";
import { showType } from "./language/print.js";
import { term, termBinders, type Term } from "./language/terms.js";
import { type as types, typeBinders, type Type } from "./language/types.js";
import { checkType, mismatch, typeOf } from "./language/typing.js";
import { run } from "./machine/run.js";
import { initialState } from "./machine/step.js";
import { typeFrom, type Pair, type Value } from "./machine/values.js";
import type { Equation, Variable, WrittenRelation } from "./phrase.js";
import { mapPair, relationFor, type Question, type Relation } from "./question.js";

export interface Posed {
  readonly question: Question;
  /** The two closed terms, as the user would hand them to a context. */
  readonly written: Pair<Term>;
}

export function pose(equation: Equation, environment: Environment, recorder?: Recorder): Posed {
  const { variables = [], relations = [] } = equation;
  const context = contextOf(environment, recorder);
  const open = variables.reduce(bindVariable, context);
  checkType(open, equation.right, typeOf(open, equation.left));
  const written = mapPair(equation, (each) => close(each, variables));
  const question = {
    terms: mapPair(written, toANormal),
    type: typeOf(contextOf(environment, undefined), written.left),
    relations: relations.map((relation) => checkRelation(context, relation, environment)),
    definitions: environment.definitions,
    bounds: environment.bounds,
  };
  const [first] = relations;
  if (first !== undefined) checkRelationApplies(question, spanOf(first), context.fuel);
  return { question, written };
}

export function bindVariable(context: Context, { name, type }: Variable): Context {
  return type ? bindValue(context, name, resolveType(context, type)) : bindType(context, name)[0];
}

/** Open terms are equivalent just when their abstractions are (Theorems 7.5.7 and 7.7.1). */
function close(open: Term, variables: readonly Variable[]): Term {
  const endsWithType = variables.length > 0 && variables.at(-1)?.type === undefined;
  const unused = freshName("_", (name) => termBinders.free(open).has(name));
  return variables.reduceRight(
    (body, { name, type }) => (type ? term.lambda(name, type, body) : term.generalise(name, body)),
    endsWithType ? term.lambda(unused, types.record([]), open) : open,
  );
}

const spanOf = (relation: WrittenRelation): Span | undefined =>
  ("tag" in relation ? relation : relation[0]?.left)?.span;

function valueOfTerm(
  subject: Term,
  { definitions, bounds }: Environment | Question,
): Value | undefined {
  const { outcome } = run(initialState(toANormal(subject), definitions), bounds.steps);
  return outcome.tag === "Returns" ? outcome.value : undefined;
}

function checkRelation(
  context: Context,
  written: WrittenRelation,
  environment: Environment,
): Relation {
  const subject = "tag" in written ? written : predicateOf(context, written);
  const type = typeOf("tag" in written ? context : { ...context, recorder: undefined }, subject);
  if (type.tag !== "Arrow" || type.result.tag !== "Arrow" || type.result.result.tag !== "Bool") {
    return mismatch(subject, "a relation, of a type `S → T → Bool`", type);
  }
  const evaluate = (part: Term): Value =>
    valueOfTerm(part, environment) ??
    reject(part.span, "bad-relation", "the evaluation of this term does not finish");
  return {
    types: { left: type.parameter, right: type.result.parameter },
    predicate: evaluate(subject),
    rows: "tag" in written ? undefined : written.map((row) => mapPair(row, evaluate)),
  };
}

/** A table is the predicate that compares its arguments with each row. */
function predicateOf(context: Context, rows: readonly Pair<Term>[]): Term {
  const [first] = rows;
  if (first === undefined) return reject(undefined, "bad-relation", "a table needs a row");
  const columns = mapPair(first, (each) => typeOf(context, each));
  const names = { left: "left·", right: "right·" }; // no program can write these
  const matches = (row: Pair<Term>, side: keyof Pair): Term => {
    checkType({ ...context, recorder: undefined }, row[side], columns[side]);
    return equality(term.variable(names[side]), row[side], columns[side], context.fuel);
  };
  const body = rows.reduceRight(
    (others, row) =>
      term.operation("∨", term.operation("∧", matches(row, "left"), matches(row, "right")), others),
    term.constant(false),
  );
  return term.lambda(names.left, columns.left, term.lambda(names.right, columns.right, body));
}

function equality(subject: Term, entry: Term, type: Type, fuel: Fuel): Term {
  fuel.spend();
  if (type.tag === "Int" || type.tag === "Bool") return term.operation("=", subject, entry);
  if (type.tag !== "Record") return mismatch(entry, "a constant, or a record of constants", type);
  return [...type.fields].reduceRight((others, [label, field]) => {
    const part = { ...term.project(entry, label), span: entry.span };
    return term.operation("∧", equality(term.project(subject, label), part, field, fuel), others);
  }, term.constant(true));
}

function mentionsPackage(type: Type, fuel: Fuel): boolean {
  fuel.spend();
  return (
    type.tag === "Exists" || typeBinders.parts(type).some(([part]) => mentionsPackage(part, fuel))
  );
}

/** If the terms are packages themselves, some relation must be between the types that they hide. */
function checkRelationApplies(question: Question, span: Span | undefined, fuel: Fuel): void {
  const { type, terms, relations } = question;
  if (!mentionsPackage(type, fuel)) {
    const message = `a relation is between packages, but the type here is ${quote(showType(type))}`;
    reject(span, "bad-relation", message);
  }
  const { left, right } = mapPair(terms, (each) => valueOfTerm(each, question));
  if (left?.tag !== "Package" || right?.tag !== "Package") return;
  if (relationFor({ left, right }, relations, fuel) !== undefined) return;
  if (type.tag === "Exists" && mentionsPackage(type.body, fuel)) return;
  const hidden = mapPair({ left, right }, ({ witness }) => typeFrom(witness, fuel));
  const wanted = types.arrow(hidden.left, types.arrow(hidden.right, types.bool));
  reject(span, "bad-relation", `these packages need a relation of type ${quote(showType(wanted))}`);
}
