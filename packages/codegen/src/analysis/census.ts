/**
 * Counts the uses of every variable, and measures every function. It walks backwards, so it meets
 * a binding after all its uses, and can drop dead code on the way. It also splits each group of
 * functions into those that really call one another.
 */
import { itemAt } from "../untyped/build.js";
import { boundVariables, isPure } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Functions, Lambda } from "../untyped/tree.js";
import type { Join, Jump, Let, Loop, Primitive, Select } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { stronglyConnected } from "./components.js";

/** What a census found, beside the counts. A pass that looks for one sort of node starts here. */
export interface Census {
  readonly size: number;
  /** Outer ones first. */
  readonly groups: readonly Functions[];
  readonly selections: readonly Select[];
  readonly primitives: readonly Primitive[];
  readonly targets: readonly (Loop | Join)[];
  readonly jumps: readonly Jump[];
}

/** A variable as this file sees it. To all others its counts are read-only. */
type Counted = { -readonly [Field in keyof Variable]: Variable[Field] };
type CountedAtom = Counted | Exclude<Atom, Variable>;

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
  for (const variable of part.bindings.flatMap<Counted>(boundVariables)) {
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
  if (lambda.variable.uses > 0) noteRecursive(lambda);
}

/** Another variable, of which the last census holds as it does of this one. */
export function twinOf(variable: Variable): Variable {
  const twin: Counted = new Variable(variable.name);
  twin.uses = variable.uses;
  twin.calls = variable.calls;
  twin.projections = variable.projections;
  twin.depth = variable.depth;
  twin.deepestUse = variable.deepestUse;
  return twin;
}

/** Keeps the census true, for a pass that binds a variable in the program's outermost block. */
export function noteTopLevel(variable: Counted): void {
  variable.isTopLevel = true;
}

function noteRecursive(lambda: Lambda): void {
  const { size, loops, iterates } = lambda.measure;
  lambda.measure = { size, recursive: true, loops, iterates };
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
  readonly targets: (Loop | Join)[] = [];
  readonly jumps: Jump[] = [];
  private readonly number = ++latestCensus;
  private sawLoop = false;
  private iterations = 0;
  /** A use in a wrapper counts twice, since the wrapper is about to be copied. */
  private weight = 1;
  /** For each function of the groups that the walk is inside, whom to tell of a use. */
  private readonly watchers = new Map<Variable, (used: Variable) => void>();

  constructor(
    private readonly dropDeadCode: boolean,
    private depth: number,
  ) {}

  touch(variable: Counted): void {
    if (variable.census === this.number) return;
    variable.census = this.number;
    variable.uses = variable.calls = variable.projections = variable.deepestUse = 0;
  }

  topLevel(program: Block): this {
    this.block(program);
    program.bindings.flatMap(boundVariables).forEach(noteTopLevel);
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
    lambda.variable.lambda = lambda;
    lambda.measure = {
      size: ++this.size - size,
      recursive: false,
      loops: this.sawLoop,
      iterates: this.iterations > iterations,
    };
    this.sawLoop = sawLoop;
    this.weight = weight;
  }

  private declare(variable: Counted): void {
    this.touch(variable);
    variable.depth = this.depth;
    variable.isTopLevel = false;
    variable.lambda = undefined;
  }

  private declareAll(variables: readonly Variable[]): void {
    for (let at = 0; at < variables.length; at++) this.declare(variables[at] as Variable);
  }

  private use(atom: CountedAtom): void {
    if (atom.tag !== "Variable") return;
    if (atom.census !== this.number) this.touch(atom);
    atom.uses += this.weight;
    if (this.depth > atom.deepestUse) atom.deepestUse = this.depth;
    if (this.watchers.size > 0) this.watchers.get(atom)?.(atom);
  }

  private useAll(atoms: readonly Atom[]): void {
    for (let at = 0; at < atoms.length; at++) this.use(atoms[at] as Atom);
  }

  private project(subject: CountedAtom): void {
    this.use(subject);
    if (subject.tag === "Variable") subject.projections += this.weight;
  }

  private call(callee: CountedAtom): void {
    this.use(callee);
    if (callee.tag === "Variable") callee.calls += this.weight;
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
    if (variable.uses > uses) {
      noteRecursive(lambda);
      this.iterations++;
    }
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
      this.watchers.set(variable, watcher);
    }
    const lambdaOf = (variable: Variable): Lambda =>
      itemAt(functions, positions.get(variable) ?? 0);
    const roots = [...positions.keys()].filter((variable) => !this.isDead(variable));
    const components = stronglyConnected(roots, (variable) => {
      mentions.set(variable, (mentioned = []));
      this.lambda(lambdaOf(variable));
      return mentioned;
    });
    for (const { variable } of functions) this.watchers.delete(variable);
    return components.map((component) => {
      for (const variable of component) {
        const isRecursive = component.length > 1 || mentions.get(variable)?.includes(variable);
        if (isRecursive) noteRecursive(lambdaOf(variable));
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
        this.call(expression.callee);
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
        this.targets.push(expression);
        this.block(expression.target);
        this.block(expression.body);
        this.declare(expression.label);
        return this.declareAll(expression.params);
      case "Loop":
        this.targets.push(expression);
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
