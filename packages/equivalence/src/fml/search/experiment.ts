/**
 * A context, built one use at a time and run against both terms as it grows. By the ciu theorem
 * (7.5.7), such uses are all that a context can do.
 */
import { freshName, type Fuel } from "@knotml/source";
import { toANormal } from "../language/a-normal.js";
import { annotationsOf, subterms, term, termBinders, type Term } from "../language/terms.js";
import { instantiate, type as types, typeBinders, type Type } from "../language/types.js";
import type { Outcome } from "../machine/run.js";
import { applying, initialState, type State } from "../machine/step.js";
import { asPackage, fieldOf, noBindings, sameValue } from "../machine/values.js";
import { withType, withValue, type Bindings, type Pair } from "../machine/values.js";
import { mapPair, relationFor, type Question, type Relation } from "../question.js";

/** A value that the context holds. */
export interface Held {
  /** How the context refers to it: a variable, or a field of one. */
  readonly term: Term;
  readonly type: Type;
  readonly values: Pair;
  /** The labels that lead to the operation which gave it. */
  readonly labels: readonly string[];
  /** What that operation has been given. */
  readonly inputs: readonly Pair[];
}

/** A use on which the terms disagree, or which leaves the user's relation. */
export interface Finding extends Pick<Held, "labels" | "inputs"> {
  /** `λhole : T. …` */
  readonly context: Term;
  readonly outcomes: Pair<Outcome>;
  /** Whether the context had opened a package that has a relation. */
  readonly isUnderRelation: boolean;
}

/** What an experiment needs of the search. */
export interface Laboratory {
  readonly question: Question;
  readonly fuel: Fuel;
  run(state: State): Outcome;
  /** Some pairs of values that may be in a relation. */
  samples(relation: Relation): Pair[];
}

/** `let name = bound in`, or `let {*typeName, name} = bound in`. */
interface Line {
  readonly typeName?: string;
  readonly name: string;
  readonly bound: Term;
}

export const hole = "hole";

export class Experiment {
  /** The functions, the polymorphic values and the values of abstract types, oldest first. */
  readonly held: Held[] = [];
  readonly abstractTypes: Type[] = [];
  readonly root: Held;
  finding: Finding | undefined;
  private readonly lines: Line[] = [];
  private readonly related = new Map<string, Relation>();
  private bindings: Pair<Bindings>;
  private names = 0;

  constructor(
    private readonly laboratory: Laboratory,
    values: Pair,
  ) {
    const { type } = laboratory.question;
    this.bindings = mapPair(values, (value) => withValue(noBindings, hole, value));
    this.root = { term: term.variable(hole), type, values, labels: [], inputs: [] };
  }

  /** Takes a value apart, compares its constants, and keeps the rest for later uses. */
  examine(held: Held): void {
    if (this.finding !== undefined) return;
    this.laboratory.fuel.spend();
    const { type, values } = held;
    if (type.tag === "Record") {
      for (const label of type.fields.keys()) this.examine(this.project(held, label));
    } else if (type.tag === "Exists") {
      this.examine(this.unpack(held));
    } else if (this.agree(type, values)) {
      if (type.tag !== "Int" && type.tag !== "Bool") this.held.push(held);
    } else {
      const outcomes = mapPair(values, (value): Outcome => ({ tag: "Returns", value }));
      this.report(held, outcomes, held.term);
    }
  }

  private agree(type: Type, values: Pair): boolean {
    if (type.tag === "Int" || type.tag === "Bool") return sameValue(values.left, values.right, 1);
    const relation = type.tag === "Variable" ? this.related.get(type.name) : undefined;
    return relation === undefined || this.relates(relation, values) !== false;
  }

  /** `undefined` if the predicate does not finish. */
  private relates({ predicate }: Relation, { left, right }: Pair): boolean | undefined {
    const outcome = this.laboratory.run(applying(predicate, left, right));
    if (outcome.tag === "Unfinished") return undefined;
    return outcome.tag === "Returns" && outcome.value.tag === "Constant" && !!outcome.value.value;
  }

  project(record: Held, label: string): Held {
    const type = record.type.tag === "Record" ? record.type.fields.get(label) : undefined;
    if (type === undefined) throw new Error(`a record lacks the field ${label}`);
    const values = mapPair(record.values, (value) => fieldOf(value, label));
    const labels = [...record.labels, label];
    return { ...record, term: term.project(record.term, label), type, values, labels };
  }

  unpack(held: Held): Held {
    const { question, fuel } = this.laboratory;
    if (held.type.tag !== "Exists") throw new Error("only a package can be unpacked");
    const packages = mapPair(held.values, asPackage);
    const contents = mapPair(packages, (each) => each.contents);
    const name = this.bind(contents);
    const typeName = freshName(name.toUpperCase(), (each) => question.definitions.types.has(each));
    const abstract = types.variable(typeName);
    this.lines.push({ typeName, name, bound: held.term });
    this.abstractTypes.push(abstract);
    this.bindings = mapPair(packages, ({ witness }, side) =>
      withType(this.bindings[side], typeName, witness),
    );
    const taken = [...this.related.values()];
    const unused = question.relations.filter((each) => !taken.includes(each));
    const relation = relationFor(packages, unused, fuel);
    if (relation !== undefined) this.adopt(relation, typeName);
    const type = instantiate(held.type, abstract, fuel);
    return { ...held, term: term.variable(name), type, values: contents };
  }

  /** A relation must hold of all its pairs, so the context is handed some that it cannot reach. */
  private adopt(relation: Relation, typeName: string): void {
    this.related.set(typeName, relation);
    for (const values of this.laboratory.samples(relation)) {
      if (!this.relates(relation, values)) continue;
      const variable = term.variable(this.bind(values));
      this.held.push({
        term: variable,
        type: types.variable(typeName),
        values,
        labels: [],
        inputs: [],
      });
    }
  }

  /** The arguments differ only where a relation is between their types. */
  apply(callee: Held, argument: Pair<Term>): Held | undefined {
    if (callee.type.tag !== "Arrow") throw new Error("only a function can be applied");
    const { left, right } = mapPair(argument, (each, side) =>
      this.laboratory.run(initialState(toANormal(each), this.bindings[side])),
    );
    if (left.tag !== "Returns" || right.tag !== "Returns") return undefined;
    const input = { left: left.value, right: right.value };
    const states = mapPair(callee.values, (value, side) => applying(value, input[side]));
    const use = { ...callee, type: callee.type.result, inputs: [...callee.inputs, input] };
    return this.perform(use, term.apply(callee.term, argument.left), states);
  }

  instantiate(callee: Held, argument: Type): Held | undefined {
    if (callee.type.tag !== "All") throw new Error("only a polymorphic value has instances");
    const use = { ...callee, type: instantiate(callee.type, argument, this.laboratory.fuel) };
    const bound = term.instantiate(callee.term, argument);
    const states = mapPair(this.bindings, (bindings) => initialState(toANormal(bound), bindings));
    return this.perform(use, bound, states);
  }

  /** Gives the result if both runs return. If neither does, the context goes on without the use. */
  private perform(use: Held, bound: Term, states: Pair<State>): Held | undefined {
    const left = this.laboratory.run(states.left);
    const right = left.tag === "Unfinished" ? left : this.laboratory.run(states.right);
    if (left.tag === "Returns" && right.tag === "Returns") {
      const values = { left: left.value, right: right.value };
      const name = this.bind(values);
      this.lines.push({ name, bound });
      return { ...use, term: term.variable(name), values };
    }
    if (right.tag !== "Unfinished" && left.tag !== right.tag) {
      const isGround = use.type.tag === "Int" || use.type.tag === "Bool";
      this.report(
        use,
        { left, right },
        isGround ? bound : term.let("_", bound, term.constant(true)),
      );
    }
    return undefined;
  }

  private bind(values: Pair): string {
    this.names += 1;
    const name = `x${this.names}`;
    this.bindings = mapPair(values, (value, side) => withValue(this.bindings[side], name, value));
    return name;
  }

  private report({ labels, inputs }: Held, outcomes: Pair<Outcome>, result: Term): void {
    const context = term.lambda(hole, this.root.type, this.leadUpTo(result));
    this.finding = { labels, inputs, outcomes, context, isUnderRelation: this.related.size > 0 };
  }

  /** `result`, after those of the lines that it needs. */
  private leadUpTo(result: Term): Term {
    const neededTypes = new Set(typeVariablesOf(result));
    return this.lines.reduceRight((body, line) => {
      const { typeName, name, bound } = line;
      if (!termBinders.free(body).has(name) && !neededTypes.has(typeName ?? "")) return body;
      for (const variable of typeVariablesOf(bound)) neededTypes.add(variable);
      const isResult = body.tag === "Variable" && typeName === undefined;
      return isResult ? bound : { tag: "Let", ...line, body };
    }, result);
  }
}

function typeVariablesOf(root: Term): string[] {
  return subterms(root)
    .flatMap(annotationsOf)
    .flatMap((annotation) => [...typeBinders.free(annotation)]);
}
