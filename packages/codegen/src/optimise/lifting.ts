/**
 * Lambda lifting. A local function that is only called takes its free variables as parameters and
 * moves to the top level, as does any that has none. No closure is then made for it, and V8 can
 * treat it as a constant.
 */
import { isCaptured, type Census } from "../analysis/census.js";
import { copyOf, itemAt } from "../untyped/build.js";
import { forEachBranch, forEachOperand, replaceOperands } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Functions, Lambda } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";

const mostExtraParams = 6;

export function liftLocalFunctions({ groups }: Census, part: Block): boolean {
  const hasLocals = groups.some(({ functions }) => !itemAt(functions, 0).variable.isTopLevel);
  return hasLocals && liftFunctions(part).size > 0;
}

/**
 * The `forced` functions are lifted whatever they capture, and a `closure_new` of one counts as a
 * call. Gives the variables that each lifted function captured.
 */
export function liftFunctions(
  program: Block,
  forced: Pick<ReadonlySet<Atom>, "has"> = new Set(),
): ReadonlyMap<Atom, readonly Variable[]> {
  const free = findFreeVariables(program);
  const carried = findCarriedGroups(free);
  const isForced = ({ functions }: Functions): boolean =>
    functions.some(({ variable }) => forced.has(variable));
  const forcedGroups = new Set([...free.keys()].filter(isForced));
  for (const group of forcedGroups) carried(group).forEach((each) => forcedGroups.add(each));
  const lifter = new Lifter(free, forcedGroups);
  program.bindings = program.bindings.flatMap((binding): Binding[] => {
    lifter.inside(binding, new Map());
    const lifted = lifter.lifted.splice(0);
    if (binding.tag === "Functions") binding.functions = [...lifted, ...binding.functions];
    else if (lifted.length > 0) return [{ tag: "Functions", functions: lifted }, binding];
    return [binding];
  });
  return lifter.extras;
}

/**
 * The groups that must be lifted if a group is. Only a function of one parameter can be passed as a
 * value, so any other that the group calls has to go to the top level with it.
 */
export function findCarriedGroups(
  free: ReadonlyMap<Functions, ReadonlySet<Variable>>,
): (group: Functions) => Functions[] {
  const owners = new Map<Variable, Functions>();
  for (const group of free.keys()) {
    for (const { variable, params } of group.functions) {
      if (params.length !== 1) owners.set(variable, group);
    }
  }
  return (group) => [...(free.get(group) ?? [])].flatMap((variable) => owners.get(variable) ?? []);
}

/** For each group of functions, the variables that it mentions, other than top-level ones. */
export function findFreeVariables(program: Block): ReadonlyMap<Functions, ReadonlySet<Variable>> {
  const free = new FreeVariables();
  free.block(program, new Set());
  return free.ofGroup;
}

class FreeVariables {
  readonly ofGroup = new Map<Functions, ReadonlySet<Variable>>();

  /** Walks backwards, so that a binding takes its variable out after all its uses are in. */
  block({ bindings, result }: Block, free: Set<Variable>): void {
    this.expression(result, free);
    for (let index = bindings.length - 1; index >= 0; index--) {
      const binding = itemAt(bindings, index);
      if (binding.tag === "Let") {
        this.expression(binding.value, free);
        if (isCaptured(binding.variable)) free.delete(binding.variable);
      } else if (binding.tag === "Functions") {
        this.group(binding).forEach((each) => free.add(each));
        binding.functions.forEach(({ variable }) => free.delete(variable));
      }
    }
  }

  private group(group: Functions): ReadonlySet<Variable> {
    const free = new Set<Variable>();
    for (const { body } of group.functions) this.block(body, free);
    for (const { variable, params } of group.functions) {
      free.delete(variable);
      for (const param of params) free.delete(param);
    }
    this.ofGroup.set(group, free);
    return free;
  }

  private expression(node: Expression, free: Set<Variable>): void {
    forEachBranch(node, (branch) => this.block(branch, free));
    if (node.tag === "Join" || node.tag === "Loop")
      node.params.forEach((each) => free.delete(each));
    if (node.tag === "Handle") free.delete(node.variable);
    forEachOperand(node, (atom) => {
      if (atom.tag === "Variable" && isCaptured(atom) && !atom.isTopLevel) free.add(atom);
    });
  }
}

/** The parameters that stand for free variables, in the innermost lifted function. */
type Renaming = ReadonlyMap<Atom, Variable>;

function isWorthLifting({ functions }: Functions, extras: readonly Variable[]): boolean {
  const escapes = functions.some(({ variable }) => variable.uses > variable.calls);
  if (extras.length > (escapes ? 0 : mostExtraParams)) return false;
  // A function that became a parameter would no longer be known.
  return !extras.some((variable) => variable.lambda && variable.calls > 0);
}

class Lifter {
  readonly lifted: Lambda[] = [];
  /** For each lifted function, the variables that its callers now pass. */
  readonly extras = new Map<Atom, readonly Variable[]>();

  constructor(
    private readonly free: ReadonlyMap<Functions, ReadonlySet<Variable>>,
    private readonly forced: ReadonlySet<Functions>,
  ) {}

  inside(binding: Binding, renaming: Renaming): void {
    if (binding.tag === "Let") binding.value = this.expression(binding.value, renaming);
    if (binding.tag !== "Functions") return;
    for (const { body } of binding.functions) this.block(body, renaming);
  }

  private block(block: Block, renaming: Renaming): void {
    block.bindings = block.bindings.filter((binding) => {
      if (binding.tag === "Functions" && this.lift(binding)) return false;
      this.inside(binding, renaming);
      return true;
    });
    block.result = this.expression(block.result, renaming);
  }

  private lift(group: Functions): boolean {
    const free = [...(this.free.get(group) ?? [])];
    const extras = [
      ...new Set(free.flatMap((variable) => this.extras.get(variable) ?? [variable])),
    ];
    if (!this.forced.has(group) && !isWorthLifting(group, extras)) return false;
    for (const { variable } of group.functions) this.extras.set(variable, extras);
    for (const lambda of group.functions) {
      const renaming = new Map<Atom, Variable>(
        extras.map((variable) => [variable, copyOf(variable)]),
      );
      lambda.params = [...renaming.values(), ...lambda.params];
      this.block(lambda.body, renaming);
      this.lifted.push(lambda);
    }
    return true;
  }

  private expression(node: Expression, renaming: Renaming): Expression {
    if (node.tag === "Call") {
      const extras = this.extras.get(node.callee);
      if (extras) node.args = [...extras, ...node.args];
    } else if (node.tag === "Primitive" && node.name === "closure_new") {
      node.args = node.args.flatMap((code) => [code, ...(this.extras.get(code) ?? [])]);
    }
    forEachBranch(node, (branch) => this.block(branch, renaming));
    return renaming.size === 0 ? node : replaceOperands(node, (atom) => renaming.get(atom) ?? atom);
  }
}
