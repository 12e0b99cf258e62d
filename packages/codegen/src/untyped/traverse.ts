/** Generic walks over untyped code. */
import { isDroppable } from "./operations.js";
import type { Atom, Binding, Block, Expression, Lambda, Variable } from "./tree.js";

/** Visits the atoms that the expression itself holds, outside its blocks. Labels are not atoms. */
export function forEachOperand(expression: Expression, visit: (atom: Atom) => void): void {
  switch (expression.tag) {
    case "Variable":
    case "Constant":
    case "Nullary":
    case "Builtin":
      return visit(expression);
    case "Select":
    case "Field":
    case "Switch":
    case "Raise":
      return visit(expression.subject);
    case "Fetch":
      return visit(expression.cell);
    case "Call":
      visit(expression.callee);
      return expression.args.forEach(visit);
    case "Join":
    case "Handle":
      return;
    default:
      return expression.args.forEach(visit);
  }
}

/** Changes those atoms in place, and gives the expression, or the new atom if it was one. */
export function replaceOperands(expression: Expression, replace: (atom: Atom) => Atom): Expression {
  switch (expression.tag) {
    case "Variable":
    case "Constant":
    case "Nullary":
    case "Builtin":
      return replace(expression);
    case "Select":
    case "Field":
    case "Switch":
    case "Raise":
      expression.subject = replace(expression.subject);
      return expression;
    case "Call":
      expression.callee = replace(expression.callee);
      replaceEach(expression.args, replace);
      return expression;
    case "Fetch":
    case "Join":
    case "Handle":
      return expression;
    default:
      replaceEach(expression.args, replace);
      return expression;
  }
}

export function replaceEach(atoms: Atom[], replace: (atom: Atom) => Atom): void {
  for (let index = 0; index < atoms.length; index++) atoms[index] = replace(atoms[index] as Atom);
}

/** Visits the blocks just inside an expression. Only the body of a `Handle` is not in `tail`. */
export function forEachBranch(
  expression: Expression,
  visit: (block: Block, tail: boolean) => void,
): void {
  switch (expression.tag) {
    case "Switch":
      for (const arm of expression.arms) visit(arm.body, true);
      if (expression.fallback) visit(expression.fallback, true);
      return;
    case "Join":
      visit(expression.body, true);
      return visit(expression.target, true);
    case "Loop":
      return visit(expression.body, true);
    case "Handle":
      visit(expression.body, false);
      return visit(expression.handler, true);
  }
}

export function hasBranches({ tag }: Expression): boolean {
  return tag === "Switch" || tag === "Join" || tag === "Loop" || tag === "Handle";
}

/** Visits the blocks in tail position whose result has no branches. */
export function forEachLeaf(block: Block, visit: (leaf: Block) => void): void {
  if (!hasBranches(block.result)) return visit(block);
  forEachBranch(block.result, (branch, tail) => {
    if (tail) forEachLeaf(branch, visit);
  });
}

/** Visits the blocks just inside a binding, the bodies of functions too. */
export function forEachBlockOf(binding: Binding, visit: (block: Block) => void): void {
  if (binding.tag === "Let") forEachBranch(binding.value, visit);
  else if (binding.tag === "Functions") binding.functions.forEach(({ body }) => visit(body));
  else binding.members.forEach(({ body }) => visit(body));
}

/** Visits every block, outer ones first. `visit` may change the block that it is given. */
export function forEachBlock(root: Block, visit: (block: Block) => void): void {
  const walk = (block: Block): void => {
    visit(block);
    for (const binding of block.bindings) forEachBlockOf(binding, walk);
    forEachBranch(block.result, walk);
  };
  walk(root);
}

/** All the functions in a block, outer ones first. */
export function lambdasIn(root: Block): Lambda[] {
  const lambdas: Lambda[] = [];
  forEachBlock(root, ({ bindings }) => {
    for (const each of bindings) {
      if (each.tag === "Functions") for (const lambda of each.functions) lambdas.push(lambda);
    }
  });
  return lambdas;
}

export function forEachExpression(root: Block, visit: (expression: Expression) => void): void {
  forEachBlock(root, ({ bindings, result }) => {
    for (const binding of bindings) if (binding.tag === "Let") visit(binding.value);
    visit(result);
  });
}

/** Visits those outside the block's functions. `isLast` tells one in tail position. */
export function forEachOwnExpression(
  { bindings, result }: Block,
  visit: (expression: Expression, isLast: boolean) => void,
  tail: boolean = true,
): void {
  const walk = (node: Expression, isLast: boolean): void => {
    visit(node, isLast);
    forEachBranch(node, (branch, last) => forEachOwnExpression(branch, visit, isLast && last));
  };
  for (const binding of bindings) if (binding.tag === "Let") walk(binding.value, false);
  walk(result, tail);
}

/** Visits the blocks outside its functions, inner ones first. */
export function forEachOwnBlock(block: Block, visit: (block: Block) => void): void {
  const walk = (branch: Block): void => forEachOwnBlock(branch, visit);
  for (const each of block.bindings) if (each.tag === "Let") forEachBranch(each.value, walk);
  forEachBranch(block.result, walk);
  visit(block);
}

type Rewrite = (expression: Expression, before: Binding[]) => Expression;

/** Replaces those outside the block's functions, inner ones first. */
export function rewriteOwnExpressions(root: Block, rewrite: Rewrite): void {
  rewriteExpressions(root, rewrite, forEachOwnBlock);
}

/** Replaces every expression, outer ones first. What is added to `before` goes ahead of it. */
export function rewriteExpressions(root: Block, rewrite: Rewrite, walk = forEachBlock): void {
  const before: Binding[] = [];
  walk(root, (block) => {
    // Most blocks keep their bindings. A new list is started once one does not.
    let changed: Binding[] | undefined;
    block.bindings.forEach((binding, index) => {
      if (binding.tag === "Let") binding.value = rewrite(binding.value, before);
      if (before.length > 0) {
        changed ??= block.bindings.slice(0, index);
        for (const added of before.splice(0)) changed.push(added);
      }
      changed?.push(binding);
    });
    block.result = rewrite(block.result, before);
    if (before.length > 0) changed = (changed ?? block.bindings).concat(before.splice(0));
    if (changed) block.bindings = changed;
  });
}

/** The variables that a binding brings into scope for what follows. */
export function boundVariables(binding: Binding): Variable[] {
  if (binding.tag === "Let") return [binding.variable];
  const parts = binding.tag === "Functions" ? binding.functions : binding.members;
  return parts.map(({ variable }) => variable);
}

/** Whether evaluating it can be skipped when its value is not needed. */
export function isPure(expression: Expression): boolean {
  switch (expression.tag) {
    case "Primitive":
      return isDroppable(expression.name);
    case "Switch":
      return (
        expression.arms.every(({ body }) => isPureBlock(body)) &&
        (!expression.fallback || isPureBlock(expression.fallback))
      );
    case "Call":
    case "Fetch":
    case "Join":
    case "Loop":
    case "Jump":
    case "Raise":
    case "Handle":
      return false;
    default:
      return true;
  }
}

export function isPureBinding(binding: Binding): boolean {
  return binding.tag === "Let" ? isPure(binding.value) : binding.tag === "Functions";
}

export function isPureBlock({ bindings, result }: Block): boolean {
  return bindings.every(isPureBinding) && isPure(result);
}
