/**
 * The verification-condition generator (section 5.3), which the host trusts. The condition is given
 * as in Figure 5-7: a list of goals, each under a stack of variables and assumptions.
 */
import {
  constant,
  sizeOf,
  type Declaration,
  type Signature,
  type Term,
} from "@knotml/dependent/internal";
import { freshName, reject } from "@knotml/source";
import type { Operation, Phrase } from "../syntax.js";
import { addressOf, loadAgent, type Agent, type Loaded } from "./agent.js";
import { memory, type Policy } from "./policy.js";
import { conjunctsOf, make, negate, numeralOf, proofsOf, substituteRegisters } from "./terms.js";

/** A variable, or with a formula an assumption, on top of those before it. */
export interface Premise {
  readonly declaration: Declaration;
  readonly formula?: Term | undefined;
  readonly previous: Premise | undefined;
}

/** A stretch of a path: from an invariant or a branch, to the next of either. */
export interface Segment {
  readonly title: string;
  readonly parent: Segment | undefined;
  readonly depth: number;
}

/** What the symbolic evaluator knows. */
export interface Point {
  /** The position of the instruction. */
  readonly position: number;
  /** σ */
  readonly registers: ReadonlyMap<string, Term>;
  /** The policy's signature, with the premises as more constants. */
  readonly signature: Signature;
  readonly premises: Premise | undefined;
  readonly assumptionCount: number;
  readonly segment: Segment;
}

export interface Goal {
  /** From 1. */
  readonly number: number;
  readonly formula: Term;
  readonly point: Point;
}

/** A line of Figure 5-7. */
export interface Action {
  readonly title: string;
  readonly point: Point;
  readonly assumed?: Premise;
  readonly goal?: Goal;
}

export interface Condition {
  readonly agent: Agent;
  readonly goals: readonly Goal[];
  readonly actions: readonly Action[];
}

/** A point to go on from. One after a branch is made when it is reached, so actions are in order. */
type Next = Point | (() => Point);

/** Paths double at each branch, and a formula may double at each instruction. */
const extraSteps = 20_000;
const stepsPerInstruction = 20;
const largestFormula = 20_000;

/** The condition of an agent. Its first invariant and its postcondition come from the policy. */
export function conditionFor(
  policy: Policy,
  { entry, lines, span }: Phrase & { tag: "Agent" },
): Condition {
  const specification =
    policy.entries.get(entry) ??
    reject(span, "unknown-entry", `the policy has no entry \`${entry}\``, {
      help: `Give it one: \`policy lists { entry ${entry} requires … ensures … }\`.`,
    });
  return generateCondition(loadAgent(policy, entry, specification, lines, span));
}

export function generateCondition(agent: Agent): Condition {
  const generator = new Generator(agent);
  agent.code.forEach(({ operation }, position) => {
    if (operation.tag === "Invariant") generator.startAt(position, operation.formula);
  });
  return { agent, goals: generator.goals, actions: generator.actions };
}

class Generator {
  readonly goals: Goal[] = [];
  readonly actions: Action[] = [];
  /** How many times fresh values have been made. */
  private generation = 0;
  private steps: number;

  constructor(private readonly agent: Agent) {
    this.steps = extraSteps + stepsPerInstruction * agent.code.length;
  }

  /** ∀x₁ … xₙ. σ₀ Inv ⇒ SE(i + 1, σ₀) */
  startAt(position: number, invariant: Term): void {
    const { policy, registers } = this.agent;
    const segment = { title: `from ${addressOf(position)}`, parent: undefined, depth: 0 };
    const blank: Point = {
      position,
      registers: new Map(),
      signature: policy.signature,
      premises: undefined,
      assumptionCount: 0,
      segment,
    };
    const fresh = this.forget(blank, [...registers.keys()]);
    const pending: Next[] = [
      following(this.assume(fresh, "Assume invariant", inState(fresh, invariant))),
    ];
    for (let next; (next = pending.pop());) {
      const point = typeof next === "function" ? next() : next;
      const { operation } = this.agent.code[point.position] as Loaded;
      if ((this.steps -= 1) < 0) this.refuse(point, "there are too many paths to this instruction");
      pending.push(...this.evaluate(point, operation).reverse());
    }
  }

  /** SE(i, σ): emits the goals of one instruction, and gives the points that follow it. */
  private evaluate(point: Point, operation: Operation<Term>): Next[] {
    const value = (term: Term): Term => inState(point, term);
    const store = point.registers.get(memory) as Term;
    switch (operation.tag) {
      case "Assign":
        return [following(assign(point, operation.register, value(operation.value)))];
      case "Load": {
        const address = value(operation.address);
        this.demand(point, "Check load", make("addr", address));
        return [following(assign(point, operation.register, make("sel", store, address)))];
      }
      case "Store": {
        const address = value(operation.address);
        this.demand(point, "Check store", make("addr", address));
        return [
          following(assign(point, memory, make("upd", store, address, value(operation.value)))),
        ];
      }
      case "Jump":
        this.actions.push({ title: `Goto ${operation.label}`, point });
        return [{ ...point, position: this.positionOf(operation.label) }];
      case "Branch": {
        const test = value(operation.test);
        return [
          this.branch(point, "taken", test, this.positionOf(operation.label)),
          this.branch(point, "not taken", negate(test), point.position + 1),
        ];
      }
      case "JumpAt": {
        const cases = operation.labels.map((label) => {
          const target = this.positionOf(label);
          return {
            label,
            target,
            test: make("eq", value(operation.address), numeralOf(addressOf(target))),
          };
        });
        this.demand(
          point,
          "Check jump",
          cases.map(({ test }) => test).reduceRight((others, test) => make("or", test, others)),
        );
        return cases.map(({ label, target, test }) =>
          this.branch(point, `to ${label}`, test, target),
        );
      }
      case "Call":
        return [following(this.call(point, operation.name))];
      case "Return":
        this.demand(
          point,
          "Return",
          value((this.agent.code[point.position] as Loaded).owner.ensures),
        );
        return [];
      case "Unreachable":
        this.demand(point, "Unreachable", make("false"));
        return [];
      case "Invariant":
        this.demand(point, "Invariant", value(operation.formula));
        return [];
    }
  }

  /** A function may change any register that it does not keep, and the memory and the history too. */
  private call(point: Point, name: string): Point {
    const service = this.agent.policy.services.get(name);
    const callee = this.agent.procedures.get(name);
    if (service !== undefined) {
      this.demand(point, `Call ${name}`, inState(point, service.requires));
      const done = [...service.does].reduce(
        (sum, [register, term]) => assign(sum, register, inState(point, term)),
        point,
      );
      return this.assume(
        this.forget(done, service.gives),
        `After ${name}`,
        make(service.exits ? "false" : "true"),
      );
    }
    if (callee === undefined) throw new Error(`the function ${name} was not loaded`);
    this.demand(point, `Call ${name}`, inState(point, callee.requires));
    const after = this.forget(
      point,
      [...this.agent.registers.keys()].filter((register) => !callee.keeps.includes(register)),
    );
    return this.assume(after, `After ${name}`, inState(after, callee.ensures));
  }

  private branch(point: Point, outcome: string, test: Term, target: number): Next {
    const segment = {
      title: `${addressOf(point.position)} ${outcome}`,
      parent: point.segment,
      depth: point.segment.depth + 1,
    };
    return () => ({
      ...this.assume({ ...point, segment }, `Branch ${outcome}`, test),
      position: target,
    });
  }

  /** Gives fresh values to registers: `rx` becomes `x1`, and `r2` becomes `r2_1`. */
  private forget(start: Point, names: readonly string[]): Point {
    if (names.length === 0) return start;
    const suffix = this.generation++;
    const registers = new Map(start.registers);
    let point: Point = { ...start, registers };
    for (const name of names) {
      const hint = /^r\p{L}+$/u.test(name)
        ? `${name.slice(1).toLowerCase()}${suffix}`
        : `${name}_${suffix}`;
      const added = declare(point, hint, this.agent.registers.get(name)?.type as Term);
      registers.set(name, constant(added.premises.declaration));
      point = added;
    }
    this.actions.push({ title: "Fresh values", point });
    return point;
  }

  private assume(start: Point, title: string, formula: Term): Point {
    return conjunctsOf(this.bounded(start, formula)).reduce((point, part) => {
      const assumptionCount = point.assumptionCount + 1;
      const added = declare(
        { ...point, assumptionCount },
        `u${assumptionCount}`,
        proofsOf(part),
        part,
      );
      this.actions.push({ title, point: added, assumed: added.premises });
      return added;
    }, start);
  }

  private demand(point: Point, title: string, formula: Term): void {
    const parts = conjunctsOf(this.bounded(point, formula));
    if (parts.length === 0) this.actions.push({ title, point });
    for (const part of parts) {
      const goal = { number: this.goals.length + 1, formula: part, point };
      this.goals.push(goal);
      this.actions.push({ title, point, goal });
    }
  }

  private bounded(point: Point, formula: Term): Term {
    return sizeOf(formula) <= largestFormula
      ? formula
      : this.refuse(point, "a formula here is too large");
  }

  private refuse({ position }: Point, message: string): never {
    return reject(this.agent.code[position]?.line.instruction.span, "too-large", message, {
      help: "Put an invariant before it: symbolic evaluation starts afresh there.",
    });
  }

  private positionOf(label: string): number {
    return this.agent.labels.get(label) as number;
  }
}

const following = (point: Point): Point => ({ ...point, position: point.position + 1 });

const inState = ({ registers }: Point, term: Term): Term =>
  substituteRegisters(term, (name) => registers.get(name));

const assign = (point: Point, register: string, value: Term): Point => ({
  ...point,
  registers: new Map(point.registers).set(register, value),
});

function declare(
  point: Point,
  hint: string,
  type: Term,
  formula?: Term,
): Point & { readonly premises: Premise } {
  const { signature } = point;
  const declaration = {
    name: freshName(hint, (name) => signature.find(name) !== undefined),
    position: signature.size,
    type,
  };
  return {
    ...point,
    signature: signature.add(declaration),
    premises: { declaration, formula, previous: point.premises },
  };
}

/** The variables and assumptions at a point, the oldest first. */
export function premisesOf({ premises }: Point): Premise[] {
  const all: Premise[] = [];
  for (let premise = premises; premise !== undefined; premise = premise.previous) all.push(premise);
  return all.reverse();
}
