import type * as IL from "@knotml/modules";
import { encodeUnit } from "../units/encode.js";
import type { ErasedMember, ErasedUnit } from "../units/unit.js";
import type { Atom } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { declaredNames, eraseBindings } from "./bindings.js";
import { Eraser } from "./eraser.js";

export interface EraseOptions {
  /**
   * A library's declaration is linked only if the program uses it, even if it has an effect; one
   * that binds no variable is always linked. Its functors are applied now rather than in each
   * program, which works best if the whole library is erased as one unit.
   */
  readonly library?: boolean;
  /** By its variable, the body of each member that `eraseMember` has done. Its IL is not read. */
  readonly members?: ReadonlyMap<string, ErasedMember>;
}

/** Drops a unit's types and compiles its patterns. */
export function erase(bindings: readonly IL.Binding[], options: EraseOptions = {}): ErasedUnit {
  const eraser = new Eraser(options.library ?? false, options.members);
  eraseBindings(eraser, bindings, eraser.topLevel);
  const variables = new Map(
    bindings.flatMap(declaredNames).map((name) => [name, ownVariable(eraser, eraser.lookup(name))]),
  );
  const exports = { variables, structures: eraser.structures };
  const unit = encodeUnit(eraser.items, eraser.imports, exports, eraser.library);
  return eraser.placedMembers.length > 0 ? { ...unit, members: eraser.placedMembers } : unit;
}

/** A variable of this unit that holds the atom. */
function ownVariable(eraser: Eraser, atom: Atom): Variable {
  if (atom.tag === "Variable" && !eraser.imports.has(atom)) return atom;
  const variable = new Variable();
  eraser.topLevel.push({ tag: "Let", variable, value: atom });
  eraser.endItem(eraser.topLevel);
  return variable;
}
