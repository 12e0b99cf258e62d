/**
 * The simplifier: one walk that copies the program, giving every binding a new variable. On the way
 * it propagates constants and known records, settles known switches, and inlines functions and
 * functors. It needs a census, and leaves its dead code to the next one.
 *
 * A function that is called once is put aside and simplified where it is called. Any other is
 * simplified first, and that copy may be copied again. So no text is walked more than a bounded
 * number of times, and a budget bounds the growth.
 */
import { primitives } from "@knotml/core";
import { takeCensusOf } from "../analysis/census.js";
import { block, call, copyOf, isAtom, jump, lambda } from "../untyped/build.js";
import { primitive, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Call, Expression, Join, Jump } from "../untyped/tree.js";
import type { Lambda, Let, Loop, Scalar, Select, Switch, Variable } from "../untyped/tree.js";
import { definitionOf, foldPrimitive } from "./folding.js";
import { isWorthCopying, isWorthMoving, sizes, type Budget } from "./inlining.js";
import { branchFor, collapse, hoistCheck, isTrivial, knownKey, leaves } from "./switches.js";
import { sharpen, spellOut } from "./switches.js";

/** A longer string keeps its variable, rather than being written at each use. */
const longestCopiedString = 40;
const deepestCopy = 24;

/** Says whether it inlined anything, which may leave more to do. */
export function simplify(program: Block, budget: Budget | undefined): boolean {
  const simplifier = new Simplifier(budget);
  Object.assign(program, simplifier.branch(program));
  for (const wrapper of simplifier.wrappers) wrapper.kind = "function";
  return simplifier.hasInlined;
}

/** A join whose body is being simplified. */
interface OpenJoin {
  readonly node: Join;
  readonly context: number;
  readonly loopDepth: number;
  isJumpedToOnce: boolean;
  isNeeded: boolean;
}

class Simplifier {
  readonly wrappers: Lambda[] = [];
  hasInlined = false;
  /** How many functions, loops and inlined copies enclose the output. */
  private depth = 0;
  private loopDepth = 0;
  private copyDepth = 0;
  /** The output so far: all of it, and that of the current function. */
  private totalSize = 0;
  private size = 0;
  /** Two places have the same context if a value at either goes on to the same code. */
  private context = 0;
  private contexts = 0;
  private readonly moved = new Map<Variable, Lambda>();
  private readonly copying = new Set<Lambda>();
  private readonly joins = new Map<Variable, OpenJoin>();
  /** The keys that enclosing switches have found. */
  private readonly keys = new Map<Atom, Scalar>();
  private readonly positions = new Map<readonly string[], Map<string, number>>();

  /** Without a budget, nothing is inlined. */
  constructor(private readonly budget: Budget | undefined) {}

  branch(source: Block): Block {
    const bindings: Binding[] = [];
    return finish(this.block(source, bindings), bindings);
  }

  private atom(atom: Atom): Atom {
    return atom.tag === "Variable" ? (atom.replacement ?? atom) : atom;
  }

  private atoms(atoms: readonly Atom[]): Atom[] {
    return atoms.map((atom) => this.atom(atom));
  }

  private rename(variable: Variable): Variable {
    return (variable.replacement = copyOf(variable));
  }

  private pass(params: readonly Variable[], args: readonly Atom[]): void {
    params.forEach((param, index) => (param.replacement = args[index] ?? unit));
  }

  private block({ bindings, result }: Block, out: Binding[]): Expression {
    for (const binding of bindings) {
      if (binding.tag === "Functions") this.functions(binding.functions, out);
      const exit = binding.tag === "Let" ? this.let(binding, out) : undefined;
      if (exit) return exit;
    }
    return this.expression(result, out);
  }

  /** Gives the value instead if it never comes back, so that the rest of the block is dropped. */
  private let({ variable, value: source }: Let, out: Binding[]): Expression | undefined {
    const { context } = this;
    this.context = ++this.contexts;
    const value = hoistCheck(this.expression(source, out), out);
    this.context = context;
    if (leaves(value)) return value;
    if (isAtom(value) && !isLongString(value)) {
      if (value.tag === "Variable" && !value.definition && !value.lambda)
        value.name ||= variable.name;
      variable.replacement = value;
      return undefined;
    }
    const renamed = this.rename(variable);
    renamed.definition = value;
    out.push({ tag: "Let", variable: renamed, value });
    if (returnsUnit(value)) variable.replacement = unit;
    return undefined;
  }

  private functions(group: readonly Lambda[], out: Binding[]): void {
    const kept: [source: Lambda, copy: Lambda][] = [];
    for (const source of group) {
      const variable = this.rename(source.variable);
      if (this.budget && isWorthMoving(source, this.depth === 0)) this.moved.set(variable, source);
      else kept.push([source, this.declare(source, variable)]);
    }
    // In a recursive group only the small functions are inlined, so they are simplified first.
    const mayBeCopied = ([{ kind, variable }]: [Lambda, Lambda]): boolean =>
      kind === "wrapper" ||
      !variable.recursive ||
      (group.length > 1 && variable.size <= sizes.forwarding);
    for (const pair of kept) if (mayBeCopied(pair)) this.lambda(...pair, true);
    for (const pair of kept) if (!mayBeCopied(pair)) this.lambda(...pair, false);
    if (kept.length > 0) out.push({ tag: "Functions", functions: kept.map(([, copy]) => copy) });
  }

  /** A copy of the function, as yet without parameters or body, and not to be inlined. */
  private declare({ kind, span }: Lambda, variable: Variable): Lambda {
    variable.lambda = lambda(variable, [], block(unit), kind, span);
    variable.recursive = true;
    if (kind === "wrapper") this.wrappers.push(variable.lambda);
    return variable.lambda;
  }

  private lambda(source: Lambda, copy: Lambda, mayBeCopied: boolean): void {
    const { totalSize } = this;
    copy.params = source.params.map((param) => this.rename(param));
    copy.body = this.body(source);
    // The size is known only once the dead code is gone.
    const mayBeSmall = this.totalSize - totalSize <= 3 * sizes.large || copy.kind !== "function";
    if (mayBeCopied && mayBeSmall && this.budget) takeCensusOf(copy, this.depth);
  }

  private body(source: Lambda): Block {
    const { size, context } = this;
    this.size = 0;
    this.context = ++this.contexts;
    this.depth++;
    const body = this.branch(source.body);
    this.depth--;
    this.context = context;
    this.size = size;
    return body;
  }

  private expression(node: Expression, out: Binding[]): Expression {
    this.size++;
    this.totalSize++;
    switch (node.tag) {
      case "Record":
        return { tag: "Record", labels: node.labels, args: this.atoms(node.args) };
      case "Select":
        return this.select(node);
      case "Construct":
        return {
          tag: "Construct",
          layout: node.layout,
          index: node.index,
          args: this.atoms(node.args),
        };
      case "Field": {
        const { layout, index, position } = node;
        const subject = this.atom(node.subject);
        const known = definitionOf(subject);
        const arg = known?.tag === "Construct" && known.index === index && known.args[position];
        return arg || { tag: "Field", subject, layout, index, position };
      }
      case "Sequence":
        return { tag: "Sequence", kind: node.kind, args: this.atoms(node.args) };
      case "Primitive":
        return foldPrimitive(primitive(node.name, this.atoms(node.args), node.span));
      case "Call":
        return this.call(node, out);
      case "Switch":
        return this.switch(spellOut(sharpen(node, this.atom(node.subject))), out);
      case "Join":
        return this.join(node, out);
      case "Loop":
        return this.loop(node, out);
      case "Jump":
        return this.jump(node, out);
      case "Raise":
        return { tag: "Raise", subject: this.atom(node.subject), span: node.span };
      case "Handle": {
        const { context } = this;
        this.context = ++this.contexts;
        const body = this.branch(node.body);
        this.context = context;
        if (body.bindings.length === 0 && isAtom(body.result)) return body.result;
        const variable = this.rename(node.variable);
        return { tag: "Handle", body, variable, handler: this.branch(node.handler) };
      }
      case "Fetch":
        throw new Error("recursive modules must be lowered first");
      default:
        return this.atom(node);
    }
  }

  private select({ subject: source, label }: Select): Expression {
    const subject = this.atom(source);
    const known = definitionOf(subject);
    if (known?.tag !== "Record") return { tag: "Select", subject, label };
    const { labels, args } = known;
    if (labels.length <= 8) return args[labels.indexOf(label)] ?? unit;
    const positions = this.positions.get(labels) ?? new Map(labels.map((each, at) => [each, at]));
    this.positions.set(labels, positions);
    return args[positions.get(label) ?? -1] ?? unit;
  }

  private call(node: Call, out: Binding[]): Expression {
    const callee = this.atom(node.callee);
    const args = this.atoms(node.args);
    if (callee.tag !== "Variable") return call(callee, args, node.span);
    const moved = this.moved.get(callee);
    if (moved) {
      // A function that does little but call this one is no smaller for leaving it apart.
      const fits =
        this.depth === 0 ||
        this.size <= sizes.medium ||
        this.size + moved.variable.size <= sizes.caller;
      if (fits || moved.kind === "functor") return this.inline(moved, args, out);
      const variable = copyOf(callee);
      const copy = this.declare(moved, variable);
      this.lambda(moved, copy, false);
      out.push({ tag: "Functions", functions: [copy] });
      return call(variable, args, node.span);
    }
    const known = callee.lambda;
    if (!known || !this.mayCopy(known, args)) return call(callee, args, node.span);
    this.copying.add(known);
    this.copyDepth++;
    const result = this.inline(known, args, out);
    this.copyDepth--;
    this.copying.delete(known);
    return result;
  }

  /** Spends from the budget if the answer is yes. */
  private mayCopy(known: Lambda, args: readonly Atom[]): boolean {
    const { recursive } = known.variable;
    if (recursive || this.copying.has(known) || this.copyDepth >= deepestCopy) return false;
    if (!isWorthCopying(known, args, { topLevel: this.depth === 0, size: this.size })) return false;
    return this.budget?.spend(known) ?? false;
  }

  private inline(source: Lambda, args: readonly Atom[], out: Binding[]): Expression {
    this.hasInlined = true;
    this.pass(source.params, args);
    const hasRoom = this.depth > 0 && this.size <= sizes.caller;
    if (hasRoom || !source.variable.loops) return this.block(source.body, out);
    // A loop is kept out of the top level, and of a large function: it gets one of its own.
    const copy = this.declare(source, copyOf(source.variable));
    copy.body = this.body(source);
    out.push({ tag: "Functions", functions: [copy] });
    return call(copy.variable, [], source.span);
  }

  private switch(node: Switch, out: Binding[]): Expression {
    const { subject, arms, fallback } = node;
    const known = this.keys.has(subject) ? [this.keys.get(subject)] : knownKey(subject);
    const only = arms.length === 1 && !fallback ? arms[0]?.body : undefined;
    const taken = known.length > 0 ? branchFor(node, known[0]) : only;
    if (taken) return this.block(taken, out);
    const under = (key: Scalar, body: Block): Block => {
      this.keys.set(subject, key);
      const copy = this.branch(body);
      this.keys.delete(subject);
      return copy;
    };
    node.arms = arms.map(({ key, body }) => ({ key, body: under(key, body) }));
    node.fallback = fallback && this.branch(fallback);
    return collapse(node);
  }

  private join(node: Join, out: Binding[]): Expression {
    const { context, loopDepth } = this;
    const label = this.rename(node.label);
    const open = {
      node,
      context,
      loopDepth,
      isJumpedToOnce: node.label.uses === 1,
      isNeeded: false,
    };
    this.joins.set(label, open);
    const { result } = node.target;
    if (result.tag === "Jump" && isTrivial(node.target) && !open.isJumpedToOnce) {
      const onward = this.joins.get(this.atom(result.label) as Variable);
      if (onward) onward.isJumpedToOnce = false;
    }
    const start = out.length;
    const value = this.block(node.body, out);
    this.joins.delete(label);
    if (!open.isNeeded) return value;
    const body = finish(value, out.splice(start));
    const params = node.params.map((param) => this.rename(param));
    return { tag: "Join", label, params, body, target: this.branch(node.target) };
  }

  private jump(node: Jump, out: Binding[]): Expression {
    const label = this.atom(node.label) as Variable;
    const args = this.atoms(node.args);
    const open = this.joins.get(label);
    if (!open) return jump(label, args);
    const { params, target } = open.node;
    const isMovable = open.isJumpedToOnce && open.loopDepth === this.loopDepth;
    if (open.context === this.context && (isMovable || isTrivial(target))) {
      this.pass(params, args);
      return this.block(target, out);
    }
    open.isNeeded = true;
    return jump(label, args);
  }

  private loop(node: Loop, out: Binding[]): Expression {
    const args = this.atoms(node.args);
    if (node.label.uses === 0) {
      this.pass(node.params, args);
      return this.block(node.body, out);
    }
    const label = this.rename(node.label);
    const params = node.params.map((param) => this.rename(param));
    this.loopDepth++;
    const body = this.branch(node.body);
    this.loopDepth--;
    return { tag: "Loop", label, params, args, body };
  }
}

/** Makes a block. `let x = e in x` becomes `e`. */
function finish(result: Expression, bindings: Binding[]): Block {
  const last = bindings.at(-1);
  if (last?.tag !== "Let" || last.variable !== result) return block(result, bindings);
  bindings.pop();
  return block(last.value, bindings);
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
