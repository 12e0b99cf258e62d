/** A member that was erased apart stands in its unit as a placeholder, which linking fills. */
import { block, constant, itemAt, primitive, unit } from "../untyped/build.js";
import type { Layouts } from "../untyped/layouts.js";
import { forEachBlock } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Member } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { decodeItem } from "./decode.js";
import type { ErasedMember } from "./unit.js";

/** `index` is the member's place in the unit's `members`. It has the effect that the body has. */
export function placeholderFor(
  { isInert }: ErasedMember,
  index: number,
  imported: readonly Atom[],
): Expression {
  return primitive(isInert ? "member_inert" : "member_active", [constant(index), ...imported]);
}

/** Puts a body in the place of each placeholder. */
export function fillMembers(
  bindings: readonly Binding[],
  bodyOf: (index: number, imported: readonly Atom[]) => Block,
): void {
  const members: Member[] = [];
  forEachBlock(block(unit, [...bindings]), (inner) => {
    for (const binding of inner.bindings)
      if (binding.tag === "Recursive") members.push(...binding.members);
  });
  for (const member of members) {
    const { bindings: selections, result } = member.body;
    if (result.tag !== "Primitive" || !result.name.startsWith("member_")) continue;
    const [index, ...imported] = result.args;
    const body = bodyOf(index?.tag === "Constant" ? Number(index.value) : -1, imported);
    member.body = block(body.result, selections.concat(body.bindings));
  }
}

/** `imported` has an atom for each of the member's imports. */
export function decodeMember(
  { item, strings, layouts, imports }: ErasedMember,
  imported: readonly Atom[],
  interned: Layouts,
): Block {
  const atoms = new Map(imports.map((place, index) => [place.join(" "), itemAt(imported, index)]));
  const locals: Variable[] = [];
  const damaged = (): never => {
    throw new Error("an erased member is damaged");
  };
  const bindings = decodeItem(item, {
    strings,
    layout: (index) => interned.parse(itemAt(layouts, index)),
    local: (position) => (locals[position] ??= new Variable()),
    sibling: damaged,
    import: (name, label) =>
      atoms.get(label === undefined ? name : `${name} ${label}`) ?? damaged(),
  });
  const last = bindings.pop();
  return last?.tag === "Let" ? block(last.value, bindings) : damaged();
}
