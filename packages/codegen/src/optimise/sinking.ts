/** Moves a binding without effect into the one branch that needs it, so the others do not pay. */
import type { Census } from "../analysis/census.js";
import { effectOf } from "../untyped/operations.js";
import { changeEachPart } from "../untyped/parts.js";
import { boundVariables, forEachBranch, forEachOperand } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression } from "../untyped/tree.js";

/** A block, in the tree of all blocks. */
class Region {
  /** Its bindings, last first. */
  readonly bindings: Binding[] = [];
  readonly level: number;
  /** The outermost region from which a binding may sink to here, passing no function or loop. */
  readonly floor: Region;
  /** Whether the walk is still inside it. */
  open = true;

  constructor(
    readonly block: Block,
    readonly parent: Region | undefined,
    repeats: boolean,
  ) {
    this.level = parent ? parent.level + 1 : 0;
    this.floor = parent && !repeats ? parent.floor : this;
  }
}

export function sinkBindings(_: Census, program: Block): boolean {
  changeEachPart(program, (part) => {
    const sinker = new Sinker();
    sinker.block(part, undefined, true);
    for (const { block, bindings } of sinker.regions) block.bindings = bindings.toReversed();
  });
  return true;
}

function maySink(binding: Binding): boolean {
  if (binding.tag !== "Let") return true;
  const { value } = binding;
  if (value.tag === "Primitive") return effectOf(value.name) === "none";
  return ["Record", "Select", "Construct", "Field"].includes(value.tag);
}

function commonAncestor(left: Region, right: Region): Region {
  while (left !== right) {
    // The open regions are all on one path.
    if (left.open && right.open) return left.level < right.level ? left : right;
    const climbsLeft = right.open || (!left.open && left.level >= right.level);
    if (climbsLeft) left = left.parent ?? right;
    else right = right.parent ?? left;
  }
  return left;
}

class Sinker {
  readonly regions: Region[] = [];
  /** The innermost region that holds all of a variable's uses. */
  private readonly needed = new Map<Atom, Region>();

  /** Walks backwards, so that all uses of a variable are placed before its binding is. */
  block(block: Block, parent: Region | undefined, repeats: boolean): void {
    const region = new Region(block, parent, repeats);
    this.regions.push(region);
    this.expression(block.result, region);
    for (const binding of block.bindings.toReversed()) {
      const place = parent && maySink(binding) ? this.placeFor(binding, region) : region;
      place.bindings.push(binding);
      if (binding.tag === "Let") this.expression(binding.value, place);
      else if (binding.tag === "Functions") this.functions(binding, place, region);
    }
    region.open = false;
  }

  private functions(
    { functions }: Extract<Binding, { tag: "Functions" }>,
    place: Region,
    home: Region,
  ): void {
    for (let region = place; region !== home; region = region.parent ?? home) region.open = true;
    for (const { body } of functions) this.block(body, place, true);
    for (let region = place; region !== home; region = region.parent ?? home) region.open = false;
  }

  private placeFor(binding: Binding, home: Region): Region {
    let place = this.neededIn(binding) ?? home;
    while (place.floor !== home.floor) place = place.floor.parent ?? home;
    return place;
  }

  private neededIn(binding: Binding): Region | undefined {
    if (binding.tag === "Let") return this.needed.get(binding.variable);
    const uses = boundVariables(binding).flatMap((variable) => this.needed.get(variable) ?? []);
    return uses.length > 0 ? uses.reduce(commonAncestor) : undefined;
  }

  private expression(node: Expression, region: Region): void {
    forEachBranch(node, (branch) => this.block(branch, region, node.tag === "Loop"));
    forEachOperand(node, (atom) => {
      if (atom.tag !== "Variable" || atom.isTopLevel) return;
      const earlier = this.needed.get(atom);
      this.needed.set(atom, earlier ? commonAncestor(earlier, region) : region);
    });
  }
}
