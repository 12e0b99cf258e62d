/**
 * Shows that two terms are in the logical relation, by the conversions (Corollary 7.5.8), by
 * extensionality (Theorem 7.7.1) and by unwinding (Theorem 7.4.4). Failing shows nothing.
 */
import { Fuel, unreachable } from "@knotml/source";
import { isRecursive, isValue } from "../language/terms.js";
import { instantiate, mapFields, sameType, type as types } from "../language/types.js";
import type { Type, TypeOf } from "../language/types.js";
import { showFocus, showValue } from "../machine/print.js";
import { applying, instantiating, type State } from "../machine/step.js";
import { asPackage, fieldOf, sameValue, typeFrom, valueOf } from "../machine/values.js";
import { withValue, type Package, type Pair, type Value } from "../machine/values.js";
import { both, mapPair, relationFor, type Relation } from "../question.js";
import { agreement } from "./arithmetic.js";
import { explore, type Ending, type Oracle } from "./explore.js";
import { isEquivalence, type Goal, type Lead, type Proof, type Use } from "./goal.js";
import { decide, giveUp, introduce, settle, settledPart, type Call, type Path } from "./path.js";
import { anyFields, anyValue } from "./unknowns.js";

/** How many failures are worth finding. */
const mostLeads = 8;
/** How deep lemmas about the arguments of calls may nest. */
const deepestLemma = 8;
/** How many parts of two values Refl compares. */
const reflEffort = 1000;

export interface Strategy {
  /** How many recursive calls on unknowns each run of either term follows. */
  readonly unfoldings: Pair<number>;
  readonly splitsOnArguments?: boolean;
  /** The part of the steps that it may take. */
  readonly share: number;
}

/** One attempt at a proof. It rejects when its fuel runs out. */
export class Prover implements Oracle {
  readonly leads: Lead[] = [];
  readonly fuel: Fuel;
  readonly solverFuel: Fuel;
  readonly splitsOnArguments: boolean;
  private readonly unfoldings: Pair<number>;
  private lemmaDepth = 0;

  constructor({ unfoldings, splitsOnArguments = false, share }: Strategy, steps: number) {
    this.unfoldings = unfoldings;
    this.splitsOnArguments = splitsOnArguments;
    this.fuel = new Fuel(steps * share);
    this.solverFuel = new Fuel((steps * share) / 8);
  }

  /** In each case both terms diverge, or they make the same calls and give related values. */
  relateTerms(goal: Goal, states: Pair<State>): Proof | undefined {
    const premises = this.proveAll(goal, this.endings(goal.path, states), ({ left, right }) => {
      const inCase = { ...goal, path: settle(right.path) };
      if (left.outcome.tag === "Unfinished" || right.outcome.tag === "Unfinished") return undefined;
      if (left.outcome.tag === "Diverges" && right.outcome.tag === "Diverges") {
        return { rule: "Diverge", goal: inCase, terms: both("diverge"), premises: [] };
      }
      if (left.outcome.tag === "Diverges" || right.outcome.tag === "Diverges") {
        return this.fail(inCase);
      }
      const unmatched = right.path.calls
        .slice(goal.path.settled)
        .find((call) => left.calls.includes(call) !== right.calls.includes(call));
      if (unmatched !== undefined) return this.fail(inCase, unmatched);
      return this.relateValues(inCase, { left: left.outcome.value, right: right.outcome.value });
    });
    if (isValue(states.left.term) && isValue(states.right.term)) return premises?.[0];
    const terms = mapPair(states, (state) => showFocus(state, 1));
    return premises && { rule: "Conversions", goal, terms, premises };
  }

  private *endings(path: Path, states: Pair<State>): Generator<Pair<Ending>> {
    for (const left of explore(this, path, states.left, this.unfoldings.left)) {
      if (left.outcome.tag === "Unfinished") yield both(left);
      else {
        for (const right of explore(this, left.path, states.right, this.unfoldings.right)) {
          yield { left, right };
        }
      }
    }
  }

  /** Figure 7-5, by cases on the type. */
  private relateValues(goal: Goal, values: Pair): Proof | undefined {
    this.fuel.spend();
    const { type } = goal;
    const by = (rule: string, premises: Proof[] | undefined): Proof | undefined =>
      premises && { rule, goal, terms: mapPair(values, (value) => showValue(value, 1)), premises };
    const isGround = type.tag === "Int" || type.tag === "Bool";
    if (!isGround && this.isReflexive(goal, values)) return by("Refl", []);
    switch (type.tag) {
      case "Int":
      case "Bool":
        return by("Ext-Const", this.relateConstants(goal, values));
      case "Variable": {
        const relation = goal.related.get(type.name);
        if (relation !== undefined) return by("Related", this.relateBy(relation, goal, values));
        return values.left === values.right ? by("Refl", []) : this.fail(goal);
      }
      case "Arrow":
        return (
          by("Unwinding", this.relateRecursions(goal, type, values)) ??
          by("Ext-Fun", this.relateFunctions(goal, type, values))
        );
      case "Record":
        return by("Ext-Rcd", this.relateRecords(goal, type, values));
      case "All":
        return by("Ext-Tabs", this.relateInstances(goal, type, values));
      case "Exists":
        return by("Ext-Pack", this.relatePackages(goal, type, values));
      default:
        return unreachable(type);
    }
  }

  /** A relation that the user gave is put to the test even between a package and itself. */
  private isReflexive(goal: Goal, { left, right }: Pair): boolean {
    return goal.relations.length === 0 && isEquivalence(goal) && sameValue(left, right, reflEffort);
  }

  private relateConstants(goal: Goal, { left, right }: Pair): Proof[] | undefined {
    const cases = decide(goal.path, agreement(left, right, this.fuel), this.solverFuel);
    const unequal = cases.find(([, holds]) => !holds);
    return unequal ? this.fail({ ...goal, path: unequal[0] }) : [];
  }

  /** Being in r is enough to be in its closure X[r], but is not necessary. */
  private relateBy(relation: Relation, goal: Goal, values: Pair): Proof[] | undefined {
    for (const ending of this.ask(relation, goal.path, values)) {
      const { path } = ending;
      if (!givesTrue(ending) || path.calls.length > path.settled)
        return this.fail({ ...goal, path });
    }
    return [];
  }

  private ask({ predicate }: Relation, path: Path, { left, right }: Pair): Iterable<Ending> {
    const unfoldings = Math.max(this.unfoldings.left, this.unfoldings.right);
    return explore(this, path, applying(predicate, left, right), unfoldings);
  }

  private relateFunctions(goal: Goal, type: TypeOf<"Arrow">, callees: Pair): Proof[] | undefined {
    return this.proveAll(goal, this.anyPair(goal, goal.path, type.parameter), ([path, argument]) =>
      this.relateTerms(
        subgoal({ ...goal, path }, type.result, { tag: "Apply", argument }),
        mapPair(callees, (callee, side) => applying(callee, argument[side])),
      ),
    );
  }

  /** Between them, these stand for every pair of values that T[r] relates. */
  private *anyPair(goal: Goal, path: Path, type: Type): Generator<[Path, Pair]> {
    const relation = type.tag === "Variable" ? goal.related.get(type.name) : undefined;
    if (isEquivalence({ type, related: goal.related })) {
      for (const [next, value] of anyValue(path, type, this.fuel)) yield [next, both(value)];
    } else if (relation?.rows !== undefined) {
      for (const row of relation.rows) yield [path, row];
    } else if (relation !== undefined) {
      yield* this.anyMember(relation, path);
    } else if (type.tag === "Record") {
      const records = anyFields(path, type.fields, this.anyPair.bind(this, goal), this.fuel);
      for (const [next, pairs] of records) {
        const recordOn = (side: keyof Pair): Value => ({
          tag: "Record",
          fields: mapFields(pairs, (pair) => pair[side]),
        });
        yield [next, { left: recordOn("left"), right: recordOn("right") }];
      }
    } else giveUp();
  }

  private *anyMember(relation: Relation, path: Path): Generator<[Path, Pair]> {
    for (const [withLeft, left] of anyValue(path, relation.types.left, this.fuel)) {
      for (const [withBoth, right] of anyValue(withLeft, relation.types.right, this.fuel)) {
        for (const ending of this.ask(relation, withBoth, { left, right })) {
          if (ending.outcome.tag === "Unfinished") giveUp();
          if (givesTrue(ending)) yield [settle(ending.path), { left, right }];
        }
      }
    }
  }

  /**
   * Two recursive functions are equivalent if their bodies are, whatever one function both call for
   * themselves: then all their unwindings are equivalent, by induction.
   */
  private relateRecursions(goal: Goal, type: TypeOf<"Arrow">, pair: Pair): Proof[] | undefined {
    const recurs = (value: Value): boolean => value.tag === "Function" && isRecursive(value.code);
    if (!recurs(pair.left) || !recurs(pair.right) || !isEquivalence(goal)) return undefined;
    const [path, name] = introduce(goal.path, "f", type);
    const unknown: Value = { tag: "Unknown", name, type };
    const bodies = mapPair(pair, (value) => unwind(value, unknown));
    return this.relateFunctions({ ...goal, path, uses: undefined }, type, bodies);
  }

  private relateRecords(goal: Goal, type: TypeOf<"Record">, records: Pair): Proof[] | undefined {
    return this.proveAll(goal, type.fields, ([label, field]) =>
      this.relateValues(
        subgoal(goal, field, { tag: "Project", label }),
        mapPair(records, (record) => fieldOf(record, label)),
      ),
    );
  }

  private relateInstances(goal: Goal, type: TypeOf<"All">, values: Pair): Proof[] | undefined {
    const [path, name] = introduce(goal.path, "X");
    const argument = types.variable(name);
    const body = instantiate(type, argument, this.fuel);
    const states = mapPair(values, (value) => instantiating(value, argument));
    const proof = this.relateTerms(
      subgoal({ ...goal, path }, body, { tag: "Instantiate" }),
      states,
    );
    return proof && [proof];
  }

  /** By the user's relation (Principle 7.3.6), or else by equality (Principle 7.3.3). */
  private relatePackages(goal: Goal, type: TypeOf<"Exists">, values: Pair): Proof[] | undefined {
    const packages = mapPair(values, asPackage);
    const inner = this.openPackages(goal, type, packages);
    const contents = mapPair(packages, (each) => each.contents);
    const proof = inner && this.relateValues(inner, contents);
    return proof && [proof];
  }

  private openPackages(goal: Goal, type: TypeOf<"Exists">, pair: Pair<Package>): Goal | undefined {
    const { fuel } = this;
    const relation = relationFor(pair, goal.relations, fuel);
    if (relation !== undefined) {
      const [path, name] = introduce(goal.path, "X");
      const related = new Map(goal.related).set(name, relation);
      const relations = goal.relations.filter((each) => each !== relation);
      const body = instantiate(type, types.variable(name), fuel);
      return subgoal({ ...goal, path, related, relations }, body, { tag: "Unpack" });
    }
    const { left, right } = mapPair(pair, ({ witness }) => typeFrom(witness, fuel));
    if (!sameType(left, right, fuel)) return undefined;
    // A context cannot make up a value of the hidden type, as this goal will.
    return { ...goal, type: instantiate(type, left, fuel), uses: undefined };
  }

  sameCallee(path: Path, callees: Pair, type: TypeOf<"Arrow">): boolean {
    if (sameValue(callees.left, callees.right, reflEffort)) return true;
    return this.holdsAsLemma(path, type, (goal) => this.relateRecursions(goal, type, callees));
  }

  sameArgument(path: Path, values: Pair, type: Type): boolean {
    return this.holdsAsLemma(path, type, (goal) => this.relateValues(goal, values));
  }

  private holdsAsLemma(path: Path, type: Type, prove: (goal: Goal) => object | undefined): boolean {
    if (this.lemmaDepth >= deepestLemma) return false;
    this.lemmaDepth += 1;
    const goal = { path: settledPart(path), type, related: new Map(), relations: [] };
    const proof = prove({ ...goal, uses: undefined });
    this.lemmaDepth -= 1;
    return proof !== undefined;
  }

  /** The proofs of all the cases. After a failure it goes on only to look for leads. */
  private proveAll<Case>(
    goal: Goal,
    cases: Iterable<Case>,
    prove: (each: Case) => Proof | undefined,
  ): Proof[] | undefined {
    let proofs: Proof[] | undefined = [];
    for (const each of cases) {
      const proof = prove(each);
      if (proof !== undefined) proofs?.push(proof);
      else if (goal.uses === undefined || this.leads.length >= mostLeads) return undefined;
      else proofs = undefined;
    }
    return proofs;
  }

  private fail({ uses, path }: Goal, unmatched?: Call): undefined {
    if (uses !== undefined) this.leads.push({ uses, path, unmatched });
    return undefined;
  }
}

function subgoal(goal: Goal, type: Type, use: Use): Goal {
  return { ...goal, type, uses: goal.uses && [...goal.uses, use] };
}

function givesTrue({ outcome }: Ending): boolean {
  return outcome.tag === "Returns" && outcome.value.tag === "Constant" && !!outcome.value.value;
}

/** A recursive function that calls `instead` for itself. */
function unwind(value: Value, instead: Value): Value {
  if (value.tag !== "Function" || value.code.self === undefined) return value;
  const bindings = withValue(value.bindings, value.code.self.name, instead);
  return valueOf({ ...value.code, self: undefined }, bindings);
}
