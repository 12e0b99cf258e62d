/** The members of a recursive group can be erased one by one, so that each file's can be cached. */
import type * as IL from "@knotml/modules";
import { decodeImports } from "../units/decode.js";
import { encodeUnit } from "../units/encode.js";
import { placeholderFor } from "../units/members.js";
import { splitPath, type ErasedMember } from "../units/unit.js";
import { block, itemAt } from "../untyped/build.js";
import { isPureBinding } from "../untyped/traverse.js";
import type { Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { Eraser } from "./eraser.js";
import { eraseModule } from "./modules.js";

export function eraseMember(member: IL.Member): ErasedMember {
  const eraser = new Eraser(false);
  const bindings: Binding[] = [];
  const value = eraseModule(eraser, member.module, bindings);
  bindings.push({ tag: "Let", variable: new Variable(), value });
  const unit = encodeUnit(
    [{ bindings, anonymous: false }],
    eraser.imports,
    { variables: new Map(), structures: new Map() },
    false,
  );
  return {
    item: itemAt(unit.items, 0),
    strings: unit.strings,
    layouts: unit.layouts,
    imports: decodeImports(unit),
    isInert: !unit.needsProof && bindings.every(isPureBinding),
  };
}

/** The body stays text until the program is linked. Here it is only given what it imports. */
export function placeMember(eraser: Eraser, member: ErasedMember): Block {
  const selections: Binding[] = [];
  const imported = member.imports.map(([name, label]) => {
    const outer = eraser.lookup(name);
    return eraser.component(outer, splitPath(label), selections);
  });
  return block(placeholderFor(member, eraser.placedMembers.push(member) - 1, imported), selections);
}
