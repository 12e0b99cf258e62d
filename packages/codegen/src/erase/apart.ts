/** The members of a recursive group can be erased one by one, so that each file's can be cached. */
import type * as IL from "@knotml/modules";
import { decodeItem } from "../units/decode.js";
import { encodeUnit } from "../units/encode.js";
import { bind, block, itemAt } from "../untyped/build.js";
import type { Binding, Block, Layout } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { Eraser } from "./eraser.js";
import { eraseModule } from "./modules.js";

/** The body of one member, as plain data. It imports whatever it does not bind, by name. */
export interface ErasedMember {
  /** An item whose last binding holds the body's value. */
  readonly item: string;
  readonly strings: readonly string[];
}

export function eraseMember(member: IL.Member): ErasedMember {
  const eraser = new Eraser(false);
  const bindings: Binding[] = [];
  const value = eraseModule(eraser, member.module, bindings);
  bindings.push({ tag: "Let", variable: new Variable(), value });
  const { items, strings } = encodeUnit(
    [{ bindings, anonymous: false }],
    eraser.imports,
    [],
    false,
  );
  return { item: itemAt(items, 0), strings };
}

/** Reads a member's body into the unit that `eraser` is making. */
export function spliceMember(eraser: Eraser, { item, strings }: ErasedMember): Block {
  const locals: Variable[] = [];
  const layouts: Layout[] = [];
  const selections: Binding[] = [];
  const bindings = decodeItem(item, {
    strings,
    layout: (index) =>
      (layouts[index] ??= eraser.layouts.intern(JSON.parse(itemAt(strings, index)) as Layout)),
    local: (position) => (locals[position] ??= new Variable()),
    sibling() {
      throw new Error("an erased member is a single item");
    },
    import(name, label) {
      const outer = eraser.lookup(name);
      return label === undefined ? outer : bind(selections, eraser.component(outer, label));
    },
  });
  const last = bindings.pop();
  if (last?.tag !== "Let") throw new Error("an erased member is damaged");
  return block(last.value, selections.concat(bindings));
}
