/**
 * The simplifier: one walk that changes the program in place. It propagates constants and known
 * records, settles known switches, and inlines functions and functors. It needs a census, and leaves
 * its dead code to the next one.
 *
 * A function that is called once is put aside and simplified where it is called. Any other is
 * simplified first, and may then be copied. So no text is walked more than a bounded number of
 * times, and a budget bounds the growth.
 */
import { primitives } from "@knotml/core";
import type { Span } from "@knotml/source";
import { takeCensusOf } from "../analysis/census.js";
import { inUserCode } from "../untyped/spans.js";
import { call, copyOf, isAtom, lambda, unit } from "../untyped/build.js";
import { cloneExpression, cloneLambda, renamed } from "../untyped/clone.js";
import { mayRaise } from "../untyped/operations.js";
import { replaceEach } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Call, Expression, Field, Functions } from "../untyped/tree.js";
import type { Handle, Join, Jump, Lambda, Let, Loop, Scalar, Select } from "../untyped/tree.js";
import type { Switch, Variable } from "../untyped/tree.js";
import { definitionOf, foldPrimitive } from "./folding.js";
import { isWorthCopying, isWorthMoving, mayBeCopied, sizes, type Budget } from "./inlining.js";
import { branchFor, collapse, hoistCheck, isTrivial, knownKey, leaves } from "./switches.js";
import { sharpen, spellOut } from "./switches.js";

/** A longer string keeps its variable, rather than being written at each use. */
const longestCopiedString = 40;
const deepestCopy = 24;

/** A join whose body is being simplified. */
interface OpenJoin {
  readonly node: Join;
  readonly context: number;
  readonly loopDepth: number;
  isJumpedToOnce: boolean;
  isNeeded: boolean;
}

export class Simplifier {
  private hasInlined = false;
  /** Wrappers are inlined wherever they are called, and after that are functions like any other. */
  private readonly wrappers: Lambda[] = [];
  /** Those at the top level, and inside those, may yet be called from later parts of the program. */
  private readonly topLevelWrappers: Lambda[] = [];
  private isInTopLevelWrapper = false;
  /** How many functions and loops enclose the output. */
  private depth = 0;
  private loopDepth = 0;
  /** The output so far: all of it, and that of the current function. */
  private totalSize = 0;
  private size = 0;
  /** Two places have the same context if a value at either goes on to the same code. */
  private context = 0;
  private contexts = 0;
  /** The user's call that is being inlined. The library's code in it takes this span. */
  private site: Span | undefined = undefined;
  private readonly moved = new Set<Variable>();
  /** Until it has been simplified and measured again, a function is not to be copied. */
  private readonly unmeasured = new Set<Lambda>();
  private readonly copying = new Set<Lambda>();
  private readonly joins = new Map<Variable, OpenJoin>();
  /** The keys that enclosing switches have found. */
  private readonly keys = new Map<Atom, Scalar>();
  private readonly positions = new Map<readonly string[], Map<string, number>>();
  /** The bindings so far of all the blocks that are under way, outermost first. */
  private readonly out: Binding[] = [];

  /** Without a budget, nothing is inlined. */
  constructor(private readonly budget: Budget | undefined) {}

  /** Simplifies a program, or its next part. Says if it inlined, which may leave more to do. */
  run(code: Block): boolean {
    this.hasInlined = false;
    this.branch(code);
    // A census follows.
    this.unmeasured.clear();
    for (const wrapper of this.wrappers.splice(0)) wrapper.kind = "function";
    return this.hasInlined;
  }

  /** Readies a part for the later ones, which know it by the variables that it bound at first. */
  publish(variables: readonly Variable[], part: Block): void {
    for (const variable of variables) {
      while (variable.replacement?.tag === "Variable" && variable.replacement.replacement)
        variable.replacement = variable.replacement.replacement;
    }
    // A wrapper may be copied even if it is in one group with its worker.
    for (const binding of part.bindings) {
      if (binding.tag !== "Functions") continue;
      for (const each of binding.functions) if (each.kind === "wrapper") takeCensusOf(each, 0);
    }
  }

  /** Follows the last part. */
  finish(): void {
    for (const wrapper of this.topLevelWrappers) wrapper.kind = "function";
  }

  private branch(branch: Block): void {
    const start = this.out.length;
    this.close(branch, this.block(branch), start);
  }

  /** Gives a block the bindings from `start` on. `let x = e in x` becomes `e`. */
  private close(target: Block, result: Expression, start: number): void {
    const { out } = this;
    const last = out.length > start ? out[out.length - 1] : undefined;
    const isNamedResult = last?.tag === "Let" && last.variable === result;
    target.result = isNamedResult ? last.value : result;
    if (isNamedResult) out.pop();
    if (out.length - start !== target.bindings.length) target.bindings = out.splice(start);
    // Most blocks keep their length, and so can keep their array.
    while (out.length > start) target.bindings[out.length - start - 1] = out.pop() as Binding;
  }

  /** Adds the block's bindings to the output, and gives its result. */
  private block({ bindings, result }: Block): Expression {
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index] as Binding;
      if (binding.tag === "Functions") this.functions(binding);
      const exit = binding.tag === "Let" ? this.let(binding) : undefined;
      if (exit) return exit;
    }
    return this.expression(result);
  }

  /** Gives the value instead if it never comes back, so that the rest of the block is dropped. */
  private let(binding: Let): Expression | undefined {
    const { variable } = binding;
    const { context } = this;
    this.context = ++this.contexts;
    const value = hoistCheck(this.expression(binding.value), this.out);
    this.context = context;
    if (leaves(value)) return value;
    if (isAtom(value) && !isLongString(value)) {
      if (value.tag === "Variable" && !value.definition && !value.lambda)
        value.name ||= variable.name;
      variable.replacement = value;
      return undefined;
    }
    variable.replacement = returnsUnit(value) ? unit : undefined;
    variable.definition = binding.value = value;
    this.out.push(binding);
    return undefined;
  }

  private functions(group: Functions): void {
    const first: Lambda[] = [];
    const later: Lambda[] = [];
    const { functions } = group;
    for (const each of functions) {
      if (this.budget && isWorthMoving(each, this.depth === 0)) this.moved.add(each.variable);
      else (mayBeCopied(each, functions.length) ? first : later).push(each);
      this.declare(each);
    }
    if (first.length + later.length === 0) return;
    if (first.length + later.length < functions.length)
      group.functions = functions.filter(({ variable }) => !this.moved.has(variable));
    for (const each of first) this.lambda(each, true);
    for (const each of later) this.lambda(each, false);
    this.out.push(group);
  }

  private declare(declared: Lambda): void {
    const { variable } = declared;
    keep(variable);
    variable.lambda = declared;
    this.unmeasured.add(declared);
    if (declared.kind !== "wrapper") return;
    const isTopLevel = this.depth === 0 || this.isInTopLevelWrapper;
    (isTopLevel ? this.topLevelWrappers : this.wrappers).push(declared);
  }

  private lambda(node: Lambda, isCopyable: boolean): void {
    const { totalSize, isInTopLevelWrapper } = this;
    node.params.forEach(keep);
    this.isInTopLevelWrapper ||= this.depth === 0 && node.kind === "wrapper";
    this.body(node.body);
    this.isInTopLevelWrapper = isInTopLevelWrapper;
    // The size is known only once the dead code is gone.
    const mayBeSmall = this.totalSize - totalSize <= 3 * sizes.large || node.kind !== "function";
    if (!isCopyable || !mayBeSmall || !this.budget) return;
    takeCensusOf(node, this.depth);
    this.unmeasured.delete(node);
  }

  private body(body: Block): void {
    const { size, context, site } = this;
    this.site = undefined;
    this.size = 0;
    this.context = ++this.contexts;
    this.depth++;
    this.branch(body);
    this.depth--;
    this.context = context;
    this.size = size;
    this.site = site;
  }

  private expression(node: Expression): Expression {
    this.size++;
    this.totalSize++;
    switch (node.tag) {
      case "Field":
        return knownField(node);
      case "Call":
        return this.call(node);
      case "Switch":
        node.subject = renamed(node.subject);
        return this.switch(spellOut(sharpen(node)));
      case "Select":
        return this.select(node);
      case "Record":
      case "Construct":
      case "Sequence":
        replaceEach(node.args, renamed);
        return node;
      case "Primitive":
        replaceEach(node.args, renamed);
        if (this.site && mayRaise(node)) this.locate(node);
        return foldPrimitive(node);
      case "Jump":
        return this.jump(node);
      case "Join":
        return this.join(node);
      case "Loop":
        return this.loop(node);
      case "Raise":
        node.subject = renamed(node.subject);
        if (node.span) this.locate(node);
        return node;
      case "Handle":
        return this.handle(node);
      case "Fetch":
        throw new Error("recursive modules must be lowered first");
      default:
        return renamed(node);
    }
  }

  private locate(node: { span?: Span }): void {
    if (this.site && !inUserCode(node.span)) node.span = this.site;
  }

  private select(node: Select): Expression {
    const known = definitionOf((node.subject = renamed(node.subject)));
    if (known?.tag !== "Record") return node;
    const { labels, args } = known;
    if (labels.length <= 8) return args[labels.indexOf(node.label)] ?? unit;
    const positions = this.positions.get(labels) ?? new Map(labels.map((each, at) => [each, at]));
    this.positions.set(labels, positions);
    return args[positions.get(node.label) ?? -1] ?? unit;
  }

  private call(node: Call): Expression {
    const callee = (node.callee = renamed(node.callee));
    replaceEach(node.args, renamed);
    this.locate(node);
    const known = callee.tag === "Variable" ? callee.lambda : undefined;
    if (!known) return node;
    if (this.moved.has(known.variable)) return this.move(known, node);
    if (!this.mayCopy(known, node.args)) return node;
    this.copying.add(known);
    const result = this.inline(cloneLambda(known), node);
    this.copying.delete(known);
    return result;
  }

  private move(moved: Lambda, node: Call): Expression {
    this.moved.delete(moved.variable);
    // A function that does little but call this one is no smaller for leaving it apart.
    const fits =
      this.depth === 0 ||
      this.size <= sizes.medium ||
      this.size + moved.measure.size <= sizes.caller;
    if (fits || moved.kind === "functor") return this.inline(moved, node);
    this.lambda(moved, false);
    this.out.push({ tag: "Functions", functions: [moved] });
    return node;
  }

  /** Spends from the budget if the answer is yes. */
  private mayCopy(known: Lambda, args: readonly Atom[]): boolean {
    if (known.measure.recursive || this.unmeasured.has(known)) return false;
    if (this.copying.size >= deepestCopy) return false;
    if (!isWorthCopying(known, args, { topLevel: this.depth === 0, size: this.size })) return false;
    return !this.copying.has(known) && (this.budget?.spend(known) ?? false);
  }

  private inline(callee: Lambda, { args, span }: Call): Expression {
    const { site } = this;
    this.hasInlined = true;
    this.site = inUserCode(span);
    pass(callee.params, args);
    const result = this.inlineBody(callee);
    this.site = site;
    return result;
  }

  private inlineBody({ variable, body, kind, span, measure }: Lambda): Expression {
    const hasRoom = this.depth > 0 && this.size <= sizes.caller;
    if (hasRoom || !measure.loops) return this.block(body);
    // A loop is kept out of the top level, and of a large function: it gets one of its own.
    const apart = lambda(copyOf(variable), [], body, kind, span);
    this.declare(apart);
    this.body(body);
    this.out.push({ tag: "Functions", functions: [apart] });
    return call(apart.variable, [], this.site ?? span);
  }

  private switch(node: Switch): Expression {
    const { subject, arms, fallback } = node;
    const known = this.keys.has(subject) ? [this.keys.get(subject)] : knownKey(subject);
    const only = arms.length === 1 && !fallback ? arms[0]?.body : undefined;
    const taken = known.length > 0 ? branchFor(node, known[0]) : only;
    if (taken) return this.block(taken);
    for (const { key, body } of arms) {
      this.keys.set(subject, key);
      this.branch(body);
    }
    this.keys.delete(subject);
    if (fallback) this.branch(fallback);
    return collapse(node);
  }

  private join(node: Join): Expression {
    const { context, loopDepth } = this;
    const { label, target } = node;
    keep(label);
    const open = { node, context, loopDepth, isJumpedToOnce: label.uses === 1, isNeeded: false };
    this.joins.set(label, open);
    if (!open.isJumpedToOnce) this.noteCopies(target);
    const start = this.out.length;
    const value = this.block(node.body);
    this.joins.delete(label);
    if (!open.isNeeded) return value;
    this.close(node.body, value, start);
    node.params.forEach(keep);
    this.branch(target);
    return node;
  }

  /** A target that only jumps on may be copied, and then there are more jumps to where it goes. */
  private noteCopies(target: Block): void {
    if (target.result.tag !== "Jump" || !isTrivial(target)) return;
    const onward = this.joins.get(target.result.label);
    if (!onward?.isJumpedToOnce) return;
    onward.isJumpedToOnce = false;
    this.noteCopies(onward.node.target);
  }

  private jump(node: Jump): Expression {
    replaceEach(node.args, renamed);
    const open = this.joins.get(node.label);
    if (!open) return node;
    const { params, target } = open.node;
    const isMovable = open.isJumpedToOnce && open.loopDepth === this.loopDepth;
    if (open.context === this.context && (isMovable || isTrivial(target))) {
      pass(params, node.args);
      return isMovable ? this.block(target) : this.expression(cloneExpression(target.result));
    }
    open.isNeeded = true;
    return node;
  }

  private loop(node: Loop): Expression {
    replaceEach(node.args, renamed);
    if (node.label.uses === 0) {
      pass(node.params, node.args);
      return this.block(node.body);
    }
    keep(node.label);
    node.params.forEach(keep);
    this.loopDepth++;
    this.branch(node.body);
    this.loopDepth--;
    return node;
  }

  private handle(node: Handle): Expression {
    const { context } = this;
    const { body } = node;
    this.context = ++this.contexts;
    this.branch(body);
    this.context = context;
    if (body.bindings.length === 0 && isAtom(body.result)) return body.result;
    keep(node.variable);
    this.branch(node.handler);
    return node;
  }
}

/** Forgets what an earlier round knew of a variable that stays. */
function keep(variable: Variable): void {
  variable.replacement = variable.definition = undefined;
}

function pass(params: readonly Variable[], args: readonly Atom[]): void {
  params.forEach((param, index) => (param.replacement = args[index] ?? unit));
}

function knownField(node: Field): Expression {
  const known = definitionOf((node.subject = renamed(node.subject)));
  const isKnown = known?.tag === "Construct" && known.index === node.index;
  return (isKnown && known.args[node.position]) || node;
}

function isLongString(atom: Atom): boolean {
  return (
    atom.tag === "Constant" &&
    typeof atom.value === "string" &&
    atom.value.length > longestCopiedString
  );
}

function returnsUnit(value: Expression): boolean {
  return value.tag === "Primitive" && primitives.get(value.name)?.result.tag === "Product";
}
