/** Looks for a context that tells two terms apart, or for an operation that leaves a relation. */
import { attempt, Fuel } from "@knotml/source";
import { toANormal } from "../language/a-normal.js";
import { subterms, type Term } from "../language/terms.js";
import { type as types, type Type } from "../language/types.js";
import { run, type Outcome } from "../machine/run.js";
import type { State } from "../machine/step.js";
import { noBindings, valueOf, type Pair, type Value } from "../machine/values.js";
import type { Lead } from "../proof/goal.js";
import { both, mapPair, type Question, type Relation } from "../question.js";
import { ArgumentMaker } from "./arguments.js";
import { Choices, constantsOf } from "./choices.js";
import { Experiment, type Finding, type Held, type Laboratory } from "./experiment.js";
import { followLead } from "./leads.js";

/** How far a search went. */
export interface Searched {
  readonly contexts: number;
  /** The most operations that one context applied. */
  readonly depth: number;
  /** The step limit of one run, and how many runs it cut short. */
  readonly stepLimit: number;
  readonly unfinished: number;
}

/** How many pairs each context tries against a relation's predicate. */
const samplesPerContext = 6;
/** After a finding, how many more contexts are tried for a smaller one. */
const contextsAfterFinding = 60;

export class Search implements Laboratory {
  readonly fuel: Fuel;
  private readonly choices: Choices;
  private readonly searched: { -readonly [Field in keyof Searched]: number };
  private stepsLeft: number;
  private smallest: { readonly finding: Finding; readonly size: number } | undefined;

  /** `values` are what the question's terms give. */
  constructor(
    readonly question: Question,
    private readonly values: Pair,
  ) {
    const { terms, definitions, relations, bounds } = question;
    const predicates = relations.map(({ predicate }) => predicate);
    this.choices = new Choices(constantsOf([terms.left, terms.right], definitions, predicates));
    this.fuel = new Fuel(2 * bounds.steps);
    this.stepsLeft = bounds.steps;
    const stepLimit = Math.ceil(bounds.steps / 100);
    this.searched = { contexts: 0, depth: 0, stepLimit, unfinished: 0 };
  }

  /** Follows the leads, and then goes by chance. Gives the smallest finding that it comes to. */
  find(leads: readonly Lead[]): { finding: Finding | undefined; searched: Searched } {
    for (const lead of leads) this.conduct((experiment) => followLead(experiment, lead, this.fuel));
    let last = this.question.bounds.contexts;
    for (let number = 1; number <= last && this.stepsLeft > 0; number += 1) {
      if (this.smallest !== undefined) last = Math.min(last, number + contextsAfterFinding);
      if (!this.conduct((experiment) => this.wander(experiment, number))) break;
      this.searched.contexts = number;
    }
    return { finding: this.smallest?.finding, searched: this.searched };
  }

  /** Whether the experiment could be finished. */
  private conduct(makeUses: (experiment: Experiment) => void): boolean {
    const experiment = new Experiment(this, this.values);
    const { ok } = attempt(() => makeUses(experiment));
    const { finding } = experiment;
    const size = finding ? subterms(finding.context).length : Infinity;
    if (finding && size < (this.smallest?.size ?? Infinity)) this.smallest = { finding, size };
    return ok;
  }

  /** Half the contexts make two uses, a quarter four, and so on. Their arguments grow slowly. */
  private wander(experiment: Experiment, number: number): void {
    const { choices } = this;
    const length = Math.min(2 * (number & -number), this.question.bounds.depth);
    choices.reach = Math.ceil(number / 16);
    choices.isSingleMinded = length > 8 && choices.oneIn(2);
    const maker = new ArgumentMaker(choices, this.fuel);
    experiment.examine(experiment.root);
    let newest: Held | undefined;
    for (let uses = 1; uses <= length && !experiment.finding && this.stepsLeft > 0; uses += 1) {
      const operation = this.chooseOperation(experiment, newest);
      if (operation === undefined) return;
      const size = choices.below(Math.min(Math.ceil(Math.log2(number + 1)), 5));
      newest = this.use(experiment, operation, (type) => maker.value(type, experiment.held, size));
      if (newest !== undefined) experiment.examine(newest);
      this.searched.depth = Math.max(this.searched.depth, uses);
    }
  }

  /** A partial application is most often given its next argument at once. */
  private chooseOperation({ held }: Experiment, newest: Held | undefined): Held | undefined {
    const { choices } = this;
    if (newest !== undefined && isOperation(newest) && !choices.oneIn(8)) return newest;
    const operations = held.filter(isOperation);
    const unapplied = operations.filter(({ inputs }) => inputs.length === 0);
    return choices.any(choices.isSingleMinded || choices.oneIn(2) ? unapplied : operations);
  }

  private use(
    experiment: Experiment,
    operation: Held,
    makeArgument: (type: Type) => Term | undefined,
  ): Held | undefined {
    if (operation.type.tag === "Arrow") {
      const argument = makeArgument(operation.type.parameter);
      return argument && experiment.apply(operation, both(argument));
    }
    const other = this.choices.any([types.bool, ...experiment.abstractTypes]) ?? types.bool;
    return experiment.instantiate(operation, this.choices.oneIn(2) ? types.int : other);
  }

  run(state: State): Outcome {
    const { outcome, steps } = run(state, this.searched.stepLimit);
    this.stepsLeft -= steps;
    if (outcome.tag === "Unfinished") this.searched.unfinished += 1;
    return outcome;
  }

  samples({ types: representations, rows }: Relation): Pair[] {
    const maker = new ArgumentMaker(this.choices, this.fuel);
    const sample = (type: Type): Value | undefined => {
      const made = maker.value(type, [], 2);
      return made && valueOf(toANormal(made), noBindings);
    };
    return Array.from({ length: samplesPerContext }).flatMap(() => {
      const { left, right } = this.choices.any(rows ?? []) ?? mapPair(representations, sample);
      return left && right ? [{ left, right }] : [];
    });
  }
}

const isOperation = ({ type }: Held): boolean => type.tag === "Arrow" || type.tag === "All";
