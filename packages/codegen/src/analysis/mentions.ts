/** Which variables of a loaded program mention a primitive, in their text or by way of others. */
import { itemAt } from "../untyped/build.js";
import { forEachBlock, forEachExpression, forEachOperand } from "../untyped/traverse.js";
import { forEachOwnExpression } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Lambda } from "../untyped/tree.js";

export function findMentioners(program: Block, primitive: string): ReadonlySet<Atom> {
  return new Mentions(program, primitive).find();
}

/** The members of a recursive module may be defined as one another. */
const longestChain = 200;

class Mentions {
  private readonly values = new Map<Atom, Expression>();
  private readonly functions = new Map<Atom, Lambda>();
  /** What the cell of a recursive module is defined as. */
  private readonly members = new Map<Atom, Atom>();
  private readonly bound = new Set<Expression>();
  private readonly mentioners = new Map<Atom, Atom[]>();
  private readonly found = new Set<Atom>();

  constructor(
    private readonly program: Block,
    private readonly primitive: string,
  ) {
    forEachBlock(program, ({ bindings }) => bindings.forEach((each) => this.define(each)));
  }

  find(): ReadonlySet<Atom> {
    for (const [variable, result] of this.values) this.read(variable, { bindings: [], result });
    for (const [variable, { body }] of this.functions) this.read(variable, body);
    forEachExpression(this.program, (node) => {
      if (node.tag !== "Primitive" || node.name !== "ref_set") return;
      this.note(this.origin(itemAt(node.args, 0), []), itemAt(node.args, 1));
    });
    for (const atom of this.found) {
      for (const mentioner of this.mentioners.get(atom) ?? []) this.found.add(mentioner);
    }
    return this.found;
  }

  private define(binding: Binding): void {
    if (binding.tag === "Functions") {
      for (const lambda of binding.functions) this.functions.set(lambda.variable, lambda);
    } else if (binding.tag === "Let") {
      const { variable, value } = binding;
      this.values.set(variable, value);
      this.bound.add(value);
      if (value.tag !== "Primitive" || !value.name.endsWith("_define")) return;
      this.members.set(itemAt(value.args, 0), itemAt(value.args, 1));
    }
  }

  private note(mentioner: Atom, atom: Atom): void {
    const known = this.mentioners.get(atom);
    if (known) known.push(mentioner);
    else if (atom.tag === "Variable") this.mentioners.set(atom, [mentioner]);
  }

  /** To name a component is not to mention the rest of its structure. */
  private read(variable: Atom, code: Block): void {
    forEachOwnExpression(code, (node) => {
      if (node.tag === "Primitive" && node.name === this.primitive) this.found.add(variable);
      const args: Atom[] = [];
      const component = this.follow(node, args, longestChain);
      if (!component) return forEachOperand(node, (atom) => this.note(variable, atom));
      // What has a variable of its own counts where that is used.
      if (this.bound.has(node) && node !== code.result) return;
      for (const atom of [component, ...args]) this.note(variable, atom);
    });
  }

  /** The atom that an expression merely names. `args` gains those of the functors on the way. */
  private follow(node: Expression, args: Atom[], steps: number): Atom | undefined {
    if (steps === 0) return undefined;
    if (node.tag === "Variable") return node;
    if (node.tag === "Primitive" && /^(forward|cell)_fetch/.test(node.name)) {
      return this.members.get(itemAt(node.args, 0));
    }
    const record = node.tag === "Select" && this.structureOf(node.subject, args, steps - 1);
    return record && record.tag === "Record"
      ? record.args[record.labels.indexOf(node.label)]
      : undefined;
  }

  private origin(atom: Atom, args: Atom[], steps = longestChain): Atom {
    const value = this.values.get(atom);
    const next = value && this.follow(value, args, steps);
    return next ? this.origin(next, args, steps - 1) : atom;
  }

  private structureOf(node: Expression, args: Atom[], steps: number): Expression | undefined {
    const named = this.follow(node, args, steps);
    const value = named ? this.values.get(this.origin(named, args, steps)) : node;
    if (value?.tag !== "Call" || steps === 0) return value;
    const functor = this.functions.get(this.origin(value.callee, args, steps));
    if (functor?.kind !== "functor") return undefined;
    args.push(...value.args);
    return this.structureOf(functor.body.result, args, steps - 1);
  }
}
