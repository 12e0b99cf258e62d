/**
 * The chunk of one member. It has its own copies of the small functions and the functors that it
 * uses, so that they can be inlined and specialised. It is given everything else when it starts.
 */
import { sourceName } from "../erase/eraser.js";
import type { LoadedItem } from "../link/loader.js";
import { decodeMember } from "../units/members.js";
import type { ErasedMember } from "../units/unit.js";
import { bind, block, constant, itemAt, primitive } from "../untyped/build.js";
import { forEachExpression } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Constant } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { ChunkLoader, type Need } from "./chunk-loader.js";
import type { Copies } from "./copies.js";
import type { Program } from "./program.js";

export class MemberLoader extends ChunkLoader {
  private readonly needs: Need[] = [];
  /** How many more characters of erased code it may copy. */
  private budget: number;

  /** `group` is the index of the unit that holds the member. */
  constructor(
    program: Program,
    private readonly copies: Copies,
    private readonly group: number,
    private readonly member: ErasedMember,
  ) {
    super(program);
    this.budget = 10_000 + 2 * member.item.length;
  }

  load(): Block {
    const cells: Binding[] = [];
    const imported = this.member.imports.map(([name, label], position): Atom => {
      // What no earlier unit exports belongs to the group: a cell, as a rule.
      const exporter = this.catalogue.exporters.get(name) ?? this.group;
      if (exporter < this.group) return this.import(name, label);
      const cell = new Variable(sourceName(name));
      cells.push(this.receive(cell, position));
      return cell;
    });
    const body = decodeMember(this.member, imported, this.layouts);
    const bindings = this.finish().concat(cells, body.bindings);
    return block(primitive("chunk_result", [bind(bindings, body.result)]), bindings);
  }

  /** Only what the optimiser has left is needed, so it is numbered anew. */
  needsOf(optimised: Block): Need[] {
    const left: Need[] = [];
    forEachExpression(optimised, (node) => {
      if (node.tag !== "Primitive" || node.name !== "chunk_given") return;
      const { value: position } = itemAt(node.args, 0) as Constant;
      node.args = [constant(left.length)];
      left.push(itemAt(this.needs, Number(position)));
    });
    return left;
  }

  override reads({ unit, index }: LoadedItem): boolean {
    const cost = this.copies.costOf(unit, index);
    if (cost > this.budget) return false;
    this.budget -= cost;
    return true;
  }

  override bindingsOf({ unit, index, variables, bindings }: LoadedItem): readonly Binding[] {
    return (
      bindings ??
      variables.flatMap((variable, position) => this.receive(variable, [unit, index, position]))
    );
  }

  private receive(variable: Variable, need: Need): Binding {
    const position = constant(this.needs.push(need) - 1);
    return { tag: "Let", variable, value: primitive("chunk_given", [position]) };
  }
}
