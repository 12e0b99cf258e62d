/**
 * Counts the uses of every variable, and measures every function. It walks backwards, so it meets
 * a binding after all its uses, and can drop dead code on the way. It also splits each group of
 * functions into those that really call one another.
 */
import { itemAt } from "../untyped/build.js";
import { boundVariables, isPure } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Functions, Lambda } from "../untyped/tree.js";
import type { Jump, Let, Loop, Primitive, Select } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";
import { stronglyConnected } from "./components.js";

/** What a census found, beside the counts. A pass that looks for one sort of node starts here. */
export interface Census {
  readonly size: number;
  /** Outer ones first. */
  readonly groups: readonly Functions[];
  readonly selections: readonly Select[];
  readonly primitives: readonly Primitive[];
  readonly loops: readonly Loop[];
  readonly jumps: readonly Jump[];
}

/** Counts from an earlier census are known by their number, and need no clearing. */
let latestCensus = 0;

export function takeCensus(program: Block, dropDeadCode: boolean = true): Census {
  const counter = new Counter(dropDeadCode, 0);
  return counter.topLevel(program);
}

/**
 * The same for some of the top-level bindings. Later ones are taken to use all of their variables,
 * and to call those that are `called`. The counts of earlier ones are spoilt.
 */
export function takeCensusOfPart(
  part: Block,
  called: ReadonlySet<Atom>,
  dropDeadCode: boolean,
): Census {
  const counter = new Counter(dropDeadCode, 0);
  for (const variable of part.bindings.flatMap(boundVariables)) {
    counter.touch(variable);
    variable.uses = 2;
    variable.calls = Number(called.has(variable));
  }
  return counter.topLevel(part);
}

/** The same for one function, wherever it stands. The counts of its free variables are spoilt. */
export function takeCensusOf(lambda: Lambda, depth: number): void {
  const counter = new Counter(true, depth);
  counter.touch(lambda.variable);
  counter.lambda(lambda);
  lambda.variable.recursive = lambda.variable.uses > 0;
}

export function lambdasOf({ groups }: Census): Lambda[] {
  return groups.flatMap(({ functions }) => functions);
}

export function isCaptured(variable: Variable): boolean {
  return variable.deepestUse > variable.depth;
}

class Counter implements Census {
  size = 0;
  readonly groups: Functions[] = [];
  readonly selections: Select[] = [];
  readonly primitives: Primitive[] = [];
  readonly loops: Loop[] = [];
  readonly jumps: Jump[] = [];
  private readonly number = ++latestCensus;
  private sawLoop = false;
  private iterations = 0;
  /** A use in a wrapper counts twice, since the wrapper is about to be copied. */
  private weight = 1;

  constructor(
    private readonly dropDeadCode: boolean,
    private depth: number,
  ) {}

  touch(variable: Variable): void {
    if (variable.census === this.number) return;
    variable.census = this.number;
    variable.uses = variable.calls = variable.projections = variable.deepestUse = 0;
  }

  topLevel(program: Block): this {
    this.block(program);
    for (const variable of program.bindings.flatMap(boundVariables)) variable.isTopLevel = true;
    this.groups.reverse();
    return this;
  }

  private block(block: Block): void {
    this.expression(block.result);
    const { bindings } = block;
    // Most blocks stay as they are. The bindings that are kept are gathered once one does not.
    let kept: Binding[] | undefined;
    for (let index = bindings.length - 1; index >= 0; index--) {
      const binding = bindings[index] as Binding;
      const changed = binding.tag === "Let" ? this.let(binding) : this.functions(binding);
      if (changed) {
        kept ??= bindings.slice(index + 1).reverse();
        for (const each of changed) kept.push(each);
      } else {
        kept?.push(binding);
      }
    }
    if (kept) block.bindings = kept.reverse();
  }

  lambda(lambda: Lambda): void {
    const { size, sawLoop, weight, iterations } = this;
    this.sawLoop = false;
    if (lambda.kind === "wrapper") this.weight = 2;
    this.depth++;
    this.block(lambda.body);
    this.declareAll(lambda.params);
    this.depth--;
    const { variable } = lambda;
    variable.lambda = lambda;
    variable.size = ++this.size - size;
    variable.loops = this.sawLoop;
    variable.iterates = this.iterations > iterations;
    this.sawLoop = sawLoop;
    this.weight = weight;
  }

  private declare(variable: Variable): void {
    this.touch(variable);
    variable.depth = this.depth;
    variable.isTopLevel = false;
    variable.lambda = undefined;
  }

  private declareAll(variables: readonly Variable[]): void {
    for (let at = 0; at < variables.length; at++) this.declare(variables[at] as Variable);
  }

  private use(atom: Atom): void {
    if (atom.tag !== "Variable") return;
    if (atom.census !== this.number) this.touch(atom);
    atom.uses += this.weight;
    if (this.depth > atom.deepestUse) atom.deepestUse = this.depth;
    atom.watcher?.(atom);
  }

  private useAll(atoms: readonly Atom[]): void {
    for (let at = 0; at < atoms.length; at++) this.use(atoms[at] as Atom);
  }

  private project(subject: Atom): void {
    this.use(subject);
    if (subject.tag === "Variable") subject.projections += this.weight;
  }

  private isDead(variable: Variable): boolean {
    return this.dropDeadCode && variable.uses === 0;
  }

  /** This and `functions` give what stands in the binding's place, last first, unless it stays. */
  private let({ variable, value }: Let): readonly Binding[] | undefined {
    this.declare(variable);
    if (this.isDead(variable) && isPure(value)) return [];
    this.expression(value);
    return undefined;
  }

  private functions(binding: Exclude<Binding, Let>): readonly Binding[] | undefined {
    if (binding.tag === "Recursive") throw new Error("recursive modules must be lowered first");
    if (binding.functions.length !== 1) {
      const groups = this.group(binding.functions).reverse();
      for (const group of groups) this.groups.push(group);
      return groups;
    }
    const lambda = binding.functions[0] as Lambda;
    const { variable } = lambda;
    this.declare(variable);
    if (this.isDead(variable)) return [];
    const { uses } = variable;
    this.lambda(lambda);
    variable.recursive = variable.uses > uses;
    if (variable.recursive) this.iterations++;
    this.groups.push(binding);
    return undefined;
  }

  private group(functions: readonly Lambda[]): Functions[] {
    const positions = new Map(functions.map(({ variable }, position) => [variable, position]));
    const mentions = new Map<Variable, Variable[]>();
    let mentioned: Variable[] = [];
    const watcher = (used: Variable): void => void mentioned.push(used);
    for (const { variable } of functions) {
      this.declare(variable);
      variable.watcher = watcher;
    }
    const lambdaOf = (variable: Variable): Lambda =>
      itemAt(functions, positions.get(variable) ?? 0);
    const roots = [...positions.keys()].filter((variable) => !this.isDead(variable));
    const components = stronglyConnected(roots, (variable) => {
      mentions.set(variable, (mentioned = []));
      this.lambda(lambdaOf(variable));
      return mentioned;
    });
    for (const { variable } of functions) variable.watcher = undefined;
    return components.map((component) => {
      for (const variable of component) {
        variable.recursive = component.length > 1 || !!mentions.get(variable)?.includes(variable);
      }
      component.sort((left, right) => (positions.get(left) ?? 0) - (positions.get(right) ?? 0));
      return { tag: "Functions", functions: component.map(lambdaOf) };
    });
  }

  private expression(expression: Expression): void {
    this.size++;
    switch (expression.tag) {
      case "Variable":
        return this.use(expression);
      case "Constant":
      case "Nullary":
      case "Builtin":
        return;
      case "Select":
        this.selections.push(expression);
        return this.project(expression.subject);
      case "Field":
        return this.project(expression.subject);
      case "Call":
        this.use(expression.callee);
        if (expression.callee.tag === "Variable") expression.callee.calls += this.weight;
        return this.useAll(expression.args);
      case "Record":
      case "Construct":
      case "Sequence":
        this.size += expression.args.length >> 2;
        return this.useAll(expression.args);
      case "Primitive":
        this.primitives.push(expression);
        this.size += expression.args.length >> 2;
        return this.useAll(expression.args);
      case "Fetch":
        return this.use(expression.cell);
      case "Raise":
        return this.use(expression.subject);
      case "Switch":
        for (const arm of expression.arms) this.block(arm.body);
        if (expression.fallback) this.block(expression.fallback);
        return this.use(expression.subject);
      case "Join":
        this.block(expression.target);
        this.block(expression.body);
        this.declare(expression.label);
        return this.declareAll(expression.params);
      case "Loop":
        this.loops.push(expression);
        this.sawLoop = true;
        this.iterations++;
        this.block(expression.body);
        this.declare(expression.label);
        this.declareAll(expression.params);
        return this.useAll(expression.args);
      case "Jump":
        this.jumps.push(expression);
        this.use(expression.label);
        return this.useAll(expression.args);
      case "Handle":
        this.block(expression.handler);
        this.declare(expression.variable);
        return this.block(expression.body);
    }
  }
}
