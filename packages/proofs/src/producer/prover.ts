/**
 * The prover, which nobody trusts. It knows the connectives, and takes all other rules from the
 * policy. It introduces connectives; derives facts forwards about the words that a goal mentions;
 * and searches backwards under a bound.
 */
import {
  apply,
  argumentsOf,
  bindAll,
  constant,
  local,
  normalForm,
  sizeOf,
  type Term,
} from "@knotml/dependent/internal";
import { attempt, Fuel } from "@knotml/source";
import type { Premise } from "../host/conditions.js";
import { nameOf } from "../host/executable.js";
import { logical, type Policy } from "../host/policy.js";
import { make, proofsOf } from "../host/terms.js";
import { clauseOfRule, clausesOf, formulaOf, operandsOf, type Clause } from "./clauses.js";
import { Facts, subjectsOf } from "./facts.js";
import { fill, isGround, Numbering, type Bindings } from "./matching.js";
import { solveArithmetic } from "./numerals.js";

/** How many backward steps may be nested, not counting those that make the goal smaller. */
const searchDepth = 5;
const stepsPerGoal = 300_000;
const factsPerWord = 200;

const nothing: Bindings = new Map();

export class Prover {
  private readonly numbering = new Numbering();
  private readonly backward = new Map<string, Clause[]>();
  private readonly forward: Clause[] = [];
  private readonly none = new Facts(this.numbering);
  private readonly factsAt = new WeakMap<Premise, Facts>();
  private fuel = new Fuel();
  /** The goals, and the words, that are being worked on. */
  private goals = new Set<number>();
  private words: { readonly key: number; readonly facts: Facts; readonly found: Clause[] }[] = [];
  /** The oldest of `words` whose unfinished facts have been used. */
  private oldestUsed = Infinity;

  constructor(policy: Policy) {
    for (const declaration of policy.signature) {
      const clause = clauseOfRule(declaration, new Fuel());
      if (clause === undefined) continue;
      const head = nameOf(clause.conclusion);
      if (policy.forward.includes(declaration)) this.forward.push(clause);
      else this.backward.set(head, [...(this.backward.get(head) ?? []), clause]);
    }
  }

  /** An explicit proof, if one is found within the bounds. */
  find(premises: Premise | undefined, formula: Term): Term | undefined {
    [this.goals, this.words, this.oldestUsed] = [new Set(), [], Infinity];
    const found = attempt(() => {
      const facts = this.factsOf(premises);
      this.fuel = new Fuel(stepsPerGoal);
      return this.proveAnyway(facts, normalForm(formula, this.fuel), searchDepth);
    });
    return found.ok ? found.value : undefined;
  }

  private factsOf(top: Premise | undefined): Facts {
    const unseen: Premise[] = [];
    let below = top;
    for (; below !== undefined && !this.factsAt.has(below); below = below.previous)
      unseen.push(below);
    this.fuel = new Fuel();
    return unseen.reduceRight(
      (facts, premise) => {
        const { formula, declaration } = premise;
        const extended = formula
          ? this.assume(facts, normalForm(formula, this.fuel), constant(declaration))
          : facts;
        this.factsAt.set(premise, extended);
        return extended;
      },
      (below && this.factsAt.get(below)) ?? this.none,
    );
  }

  private assume(facts: Facts, conclusion: Term, proof: Term): Facts {
    return facts.with(clausesOf({ premises: [], conclusion, proof }, this.fuel));
  }

  /** Where new assumptions have come, they may be contradictory, or call for a proof by cases. */
  private proveAnyway(
    facts: Facts,
    goal: Term,
    depth: number,
    split: readonly Clause[] = [],
  ): Term | undefined {
    const direct = this.prove(facts, goal, depth);
    const absurd = direct ? undefined : this.prove(facts, make("false"), depth);
    if (direct ?? absurd) return absurd ? make("falsee", goal, absurd) : direct;
    const choice = [...facts.withHead("or"), ...facts.withHead("some")].find(
      (each) => each.premises.length === 0 && !split.includes(each),
    );
    if (choice === undefined) return undefined;
    const [left, right] = operandsOf(choice.conclusion);
    const under = (formula: Term): Term | undefined =>
      this.hypothetically(facts, formula, (inner) =>
        this.proveAnyway(inner, goal, depth, [...split, choice]),
      );
    if (nameOf(choice.conclusion) === "some") {
      const body = this.generically(left, under);
      return body && make("somee", left, goal, choice.proof, body);
    }
    const first = under(left);
    const second = first && under(right);
    return first && second && make("ore", left, right, goal, choice.proof, first, second);
  }

  private hypothetically(
    facts: Facts,
    formula: Term,
    search: (facts: Facts) => Term | undefined,
  ): Term | undefined {
    const [hypothesis, outer] = [local("u", proofsOf(formula)), this.goals];
    this.goals = new Set();
    const body = search(this.assume(facts, formula, hypothesis));
    this.goals = outer;
    return body && bindAll("λ", [hypothesis], body, this.fuel);
  }

  private generically(
    predicate: Term,
    search: (formula: Term) => Term | undefined,
  ): Term | undefined {
    const variable = local(predicate.tag === "Binder" ? predicate.name : "v", logical("word"));
    const body = search(normalForm(apply(predicate, variable), this.fuel));
    return body && bindAll("λ", [variable], body, this.fuel);
  }

  private prove(facts: Facts, goal: Term, depth: number): Term | undefined {
    this.fuel.spend();
    const key = this.numbering.of(goal);
    const known = facts.proved.get(key);
    if (known !== undefined || this.goals.has(key) || depth <= (facts.failed.get(key) ?? -1))
      return known;
    this.goals.add(key);
    const proof = this.introduce(facts, goal, depth) ?? this.search(facts, goal, depth);
    this.goals.delete(key);
    if (proof !== undefined) facts.proved.set(key, proof);
    else if (this.words.length === 0 && this.goals.size === 0) facts.failed.set(key, depth);
    return proof;
  }

  /** The introductions that bind something. The others are rules like any other. */
  private introduce(facts: Facts, goal: Term, depth: number): Term | undefined {
    const [left, right] = operandsOf(goal);
    const name = nameOf(goal);
    if (name === "all") {
      const body = this.generically(left, (formula) => this.prove(facts, formula, depth));
      return body && make("alli", left, body);
    }
    if (
      (name !== "impl" && name !== "not") ||
      this.lookUp(facts, goal).some((each) => this.isFact(each, goal))
    )
      return undefined;
    const body = this.hypothetically(facts, left, (inner) =>
      this.proveAnyway(inner, name === "not" ? make("false") : right, depth - 1),
    );
    return body && (name === "not" ? make("noti", left, body) : make("impi", left, right, body));
  }

  private isFact({ premises, conclusion }: Clause, formula: Term): boolean {
    return premises.length === 0 && this.numbering.of(conclusion) === this.numbering.of(formula);
  }

  private search(facts: Facts, goal: Term, depth: number): Term | undefined {
    const known = this.lookUp(facts, goal);
    const fact = known.find((each) => this.isFact(each, goal));
    if (fact !== undefined) return fact.proof;
    const conditional = known.filter(({ premises }) => premises.length > 0);
    for (const clause of [
      ...conditional,
      ...facts.general,
      ...(this.backward.get(nameOf(goal)) ?? []),
    ]) {
      const matched = this.numbering.match(clause.conclusion, goal, nothing);
      const depthFor = (premise: Term): number =>
        sizeOf(premise) < sizeOf(goal) ? depth : depth - 1;
      for (const bindings of matched ? this.solve(facts, clause.premises, matched, depthFor) : []) {
        const proof = fill(clause.proof, bindings, this.fuel);
        if (isGround(proof)) return proof;
      }
    }
    return undefined;
  }

  /** Proves premises in turn. One that still has variables must match a fact, which binds them. */
  private *solve(
    facts: Facts,
    premises: Clause["premises"],
    bindings: Bindings,
    depthFor: (premise: Term) => number,
  ): Generator<Bindings> {
    const [first, ...others] = premises;
    if (first === undefined) return yield bindings;
    const type = fill(first.type, bindings, this.fuel);
    for (const found of this.instances(facts, type, depthFor)) {
      const matched = this.numbering.match(type, found.type, bindings);
      if (matched)
        yield* this.solve(facts, others, new Map(matched).set(first.proof, found.proof), depthFor);
    }
    return undefined;
  }

  private instances(
    facts: Facts,
    type: Term,
    depthFor: (premise: Term) => number,
  ): { type: Term; proof: Term }[] {
    this.fuel.spend();
    const formula = formulaOf(type);
    if (formula === undefined) return [solveArithmetic(type) ?? []].flat();
    if (isGround(formula)) {
      const proof = this.prove(facts, formula, depthFor(formula));
      return proof ? [{ type, proof }] : [];
    }
    const known = this.lookUp(facts, formula).filter(({ premises }) => premises.length === 0);
    return known.map(({ conclusion, proof }) => ({ type: proofsOf(conclusion), proof }));
  }

  /** What is known that might match a formula. */
  private lookUp(facts: Facts, formula: Term): Clause[] {
    const subjects = subjectsOf(formula);
    const isConnective = ["and", "or", "impl", "all", "some"].includes(nameOf(formula));
    if (subjects.length === 0) return facts.withHead(nameOf(formula));
    return subjects.flatMap((subject) =>
      isConnective ? facts.about(subject) : this.derive(facts, subject),
    );
  }

  /** All that the forward rules say about one word. */
  private derive(facts: Facts, word: Term): Clause[] {
    const key = this.numbering.of(word);
    const finished = facts.derived.get(key);
    if (finished !== undefined) return finished;
    const started = this.words.findIndex((each) => each.key === key && each.facts === facts);
    if (started >= 0) {
      this.oldestUsed = Math.min(this.oldestUsed, started);
      return [...(this.words[started]?.found ?? [])];
    }
    const [found, outer] = [facts.about(word), this.goals];
    const level = this.words.push({ key, facts, found }) - 1;
    this.goals = new Set();
    this.saturate(facts, word, found);
    this.goals = outer;
    this.words.pop();
    if (this.oldestUsed >= level) {
      facts.derived.set(key, found);
      this.oldestUsed = Infinity;
    }
    return found;
  }

  private saturate(facts: Facts, word: Term, found: Clause[]): void {
    const keyOf = ({ premises, conclusion }: Clause): string =>
      [conclusion, ...premises.map(({ type }) => type)]
        .map((each) => this.numbering.of(each))
        .join();
    const seen = new Set(found.map(keyOf));
    const fire = (rule: Clause, matched: Bindings): void => {
      if (rule.premises.length === 0 && isGround(rule.conclusion)) return;
      for (const bindings of this.solve(facts, rule.premises, matched, () => searchDepth - 1)) {
        const [conclusion, proof] = [
          fill(rule.conclusion, bindings, this.fuel),
          fill(rule.proof, bindings, this.fuel),
        ];
        if (!isGround(proof)) continue;
        for (const clause of clausesOf({ premises: [], conclusion, proof }, this.fuel)) {
          if (!isGround(clause.conclusion) || seen.has(keyOf(clause))) continue;
          seen.add(keyOf(clause));
          found.push(clause);
        }
      }
    };
    for (let before = -1; before < found.length && found.length < factsPerWord;) {
      before = found.length;
      for (const rule of [...this.forward, ...facts.general]) {
        const [subject] = argumentsOf(rule.conclusion);
        const matched = subject && this.numbering.match(subject, word, nothing);
        if (matched) fire(rule, matched);
      }
      for (const clause of [...found])
        if (!seen.has(keyOf({ ...clause, premises: [] }))) fire(clause, nothing);
    }
  }
}
