/**
 * Checks the invariants of `tree.ts`: scope, single binding, sharing, arity and primitive names.
 * It reads none of what the analyses have noted, so it cannot be misled by them.
 */
import { unreachable } from "@knotml/source";
import { arityOf, isAtom } from "./build.js";
import { holeOf, isBuiltin, operandCountOf } from "./operations.js";
import type { Atom, Binding, Block, Call, Expression, Field, Join, Jump, Lambda } from "./tree.js";
import type { Layout, Loop, Primitive, Recursive, Switch, Variable } from "./tree.js";

/** A fault in the back end. */
export class MalformedCode extends Error {}

/** What a variable may be used for. */
type Role =
  | { readonly tag: "Value" | "Cell" }
  | { readonly tag: "Function"; readonly arity: number }
  | { readonly tag: "Label"; readonly arity: number; readonly owner: Lambda | undefined };

const value: Role = { tag: "Value" };

/** The top-level variables of the parts of a program that come before the one being checked. */
export class Surroundings {
  readonly roles = new Map<Variable, Role>();

  add({ bindings }: Block): void {
    for (const binding of bindings) {
      if (binding.tag === "Let") this.roles.set(binding.variable, value);
      if (binding.tag !== "Functions") continue;
      for (const lambda of binding.functions) this.roles.set(lambda.variable, roleOf(lambda));
    }
  }
}

export interface CheckOptions {
  /** What has just been done to the code, for the message. */
  readonly after: string;
  /**
   * Only `erased` code has recursive modules, and it has none of the optimiser's forms. In `framed`
   * code a function of any arity may be kept in a frame.
   */
  readonly form: "erased" | "lowered" | "framed";
  readonly surroundings?: Surroundings;
}

/** Throws `MalformedCode` at the first fault. */
export function checkCode(code: Block, options: CheckOptions): void {
  new Checker(options).block(code, undefined);
}

function roleOf({ params }: Lambda): Role {
  return { tag: "Function", arity: params.length };
}

const named = ({ name }: Variable): string => (name ? `\`${name}\`` : "a temporary");

/** The joins in whose bodies a place is in tail position, innermost first. */
type Tail = { readonly label: Variable; readonly outer: Tail } | undefined;

class Checker {
  /** Every variable that has been bound so far. One that has left scope has no role. */
  private readonly roles = new Map<Variable, Role | undefined>();
  private readonly inScope: Variable[] = [];
  private readonly seen = new Set<object>();
  private owner: Lambda | undefined = undefined;
  private readonly isErased: boolean;

  constructor(private readonly options: CheckOptions) {
    this.isErased = options.form === "erased";
  }

  /** `params` are in scope in the block alone. */
  block(block: Block, tail: Tail, params: readonly Variable[] = []): void {
    const { length } = this.inScope;
    this.claim(block, "a block");
    for (const param of params) this.bind(param, value);
    for (const binding of block.bindings) this.binding(binding);
    this.expression(block.result, tail);
    this.leaveScope(length);
  }

  private fail(problem: string): never {
    const place = this.owner?.variable.name ? `, in ${named(this.owner.variable)}` : "";
    throw new MalformedCode(`malformed code after ${this.options.after}${place}: ${problem}`);
  }

  /** Passes change nodes and their lists in place, so each may stand in one place only. */
  private claim(node: object, description: string): void {
    const { size } = this.seen;
    if (this.seen.add(node).size === size) this.fail(`${description} is shared`);
  }

  private count(subject: string, given: readonly unknown[], wanted: number): void {
    if (given.length !== wanted) this.fail(`${subject} takes ${wanted}, but has ${given.length}`);
  }

  private bind(variable: Variable, role: Role): void {
    if (this.roles.has(variable) || this.options.surroundings?.roles.has(variable)) {
      this.fail(`${named(variable)} is bound twice`);
    }
    this.roles.set(variable, role);
    this.inScope.push(variable);
  }

  private leaveScope(length: number): void {
    while (this.inScope.length > length) this.roles.set(this.inScope.pop() as Variable, undefined);
  }

  private lookUp(variable: Variable): Role {
    const role = this.roles.get(variable) ?? this.options.surroundings?.roles.get(variable);
    return role ?? this.fail(`${named(variable)} is not in scope`);
  }

  private binding(binding: Binding): void {
    switch (binding.tag) {
      case "Let":
        this.expression(binding.value, undefined);
        return this.bind(binding.variable, value);
      case "Functions":
        for (const lambda of binding.functions) this.bind(lambda.variable, roleOf(lambda));
        return binding.functions.forEach((lambda) => this.lambda(lambda));
      case "Recursive":
        return this.recursive(binding);
      default:
        return unreachable(binding);
    }
  }

  private lambda(lambda: Lambda): void {
    const { owner } = this;
    this.owner = lambda;
    if (this.isErased) this.count("an erased function", lambda.params, 1);
    this.block(lambda.body, undefined, lambda.params);
    this.owner = owner;
  }

  private recursive({ members }: Recursive): void {
    if (!this.isErased) this.fail("a recursive module has not been lowered");
    const { length } = this.inScope;
    for (const { cell } of members) this.bind(cell, { tag: "Cell" });
    for (const { body } of members) this.block(body, undefined);
    this.leaveScope(length);
    for (const { variable } of members) this.bind(variable, value);
  }

  private atom(atom: Atom): void {
    if (atom.tag === "Nullary") return this.count("a constructor", [], this.arity(atom));
    if (atom.tag === "Builtin" && !isBuiltin(atom.name)) {
      this.fail(`\`${atom.name}\` is no primitive constant`);
    }
    if (atom.tag !== "Variable") return;
    const role = this.lookUp(atom);
    // An unknown call has one argument, so only a function of one parameter may be passed around.
    if (role.tag === "Value" || (role.tag === "Function" && role.arity === 1)) return;
    if (role.tag === "Function" && this.options.form === "framed") return;
    const what = role.tag === "Function" ? `function of ${role.arity} parameters` : role.tag;
    this.fail(`${named(atom)} is a ${what.toLowerCase()}, but is used as a value`);
  }

  private operands(args: readonly Atom[]): void {
    if (args.length > 0) this.claim(args, "a list of operands");
    for (const arg of args) this.atom(arg);
  }

  private arity({ layout, index }: { layout: Layout; index: number }): number {
    if (layout[index] === undefined) this.fail(`the layout has no constructor ${index}`);
    return arityOf(layout, index);
  }

  private field(field: Pick<Field, "layout" | "index" | "position">): void {
    if (field.position >= this.arity(field)) this.fail(`there is no field ${field.position}`);
  }

  private expression(node: Expression, tail: Tail): void {
    if (isAtom(node)) return this.atom(node);
    this.claim(node, "a node");
    switch (node.tag) {
      case "Record":
        this.count("a record", node.args, node.labels.length);
        return this.operands(node.args);
      case "Construct":
        this.count("a constructor", node.args, this.arity(node));
        return this.operands(node.args);
      case "Sequence":
        return this.operands(node.args);
      case "Field":
        this.field(node);
        return this.atom(node.subject);
      case "Select":
      case "Raise":
        return this.atom(node.subject);
      case "Primitive":
        return this.primitive(node);
      case "Call":
        return this.call(node);
      case "Fetch":
        if (this.lookUp(node.cell).tag !== "Cell") this.fail(`${named(node.cell)} is no cell`);
        return;
      case "Switch":
        return this.switch(node, tail);
      case "Join":
        this.labelled(node, { label: node.label, outer: tail }, []);
        return this.block(node.target, tail, node.params);
      case "Loop":
        if (this.isErased) this.fail("erased code has a loop");
        this.count("a loop", node.args, node.params.length);
        this.operands(node.args);
        return this.labelled(node, tail, node.params);
      case "Jump":
        return this.jump(node, tail);
      case "Handle":
        this.block(node.body, undefined);
        return this.block(node.handler, tail, [node.variable]);
      default:
        return unreachable(node);
    }
  }

  private primitive({ name, args }: Primitive): void {
    const count = operandCountOf(name) ?? this.fail(`\`${name}\` is no primitive`);
    if (args.length < count.least || args.length > count.most) {
      this.count(`\`${name}\``, args, count.least);
    }
    if (name !== "hole_fill") return this.operands(args);
    this.field(holeOf(args));
    this.operands(args.slice(0, 2));
  }

  private call({ callee, args }: Call): void {
    const role = callee.tag === "Variable" ? this.lookUp(callee) : value;
    if (callee.tag === "Variable" && role.tag === "Function") {
      this.count(named(callee), args, role.arity);
    } else {
      this.atom(callee);
      if (this.options.form !== "framed") this.count("an unknown function", args, 1);
    }
    this.operands(args);
  }

  private switch({ subject, layout, arms, fallback }: Switch, tail: Tail): void {
    this.atom(subject);
    if (arms.length === 0 && !fallback) this.fail("a switch has no branch");
    if (new Set(arms.map(({ key }) => key)).size < arms.length) this.fail("a key has two arms");
    for (const { key, body } of arms) {
      if (layout) this.arity({ layout, index: Number(key) });
      this.block(body, tail);
    }
    if (fallback) this.block(fallback, tail);
  }

  /** A label is in scope in the body alone. */
  private labelled(node: Join | Loop, tail: Tail, params: readonly Variable[]): void {
    const { length } = this.inScope;
    this.bind(node.label, { tag: "Label", arity: node.params.length, owner: this.owner });
    this.block(node.body, tail, params);
    this.leaveScope(length);
  }

  private jump({ label, args }: Jump, tail: Tail): void {
    const role = this.lookUp(label);
    if (role.tag !== "Label") return this.fail(`${named(label)} is no label`);
    if (role.owner !== this.owner) this.fail(`a jump to ${named(label)} leaves its function`);
    this.count(`a jump to ${named(label)}`, args, role.arity);
    this.operands(args);
    if (!this.isErased) return;
    while (tail && tail.label !== label) tail = tail.outer;
    if (!tail) this.fail(`a jump to ${named(label)} is not in tail position`);
  }
}
