/** Which items of earlier units a chunk may copy. */
import { decodeItem } from "../units/decode.js";
import type { ErasedUnit } from "../units/unit.js";
import { isAtom, itemAt, listLayout, unit } from "../untyped/build.js";
import type { Binding } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import type { Program } from "./program.js";

/** In characters of erased code. A larger function would not be inlined. */
const largestFunction = 2000;

export class Copies {
  private readonly costs = new Map<string, number>();

  constructor(private readonly program: Program) {}

  /** What a copy takes from a chunk's budget. It is infinite if there must be none. */
  costOf(unit: number, item: number): number {
    const key = `${unit}.${item}`;
    const cost = this.costs.get(key) ?? measure(itemAt(this.program.units, unit), item);
    this.costs.set(key, cost);
    return cost;
  }
}

/** A functor is free, since the whole program would have a copy for each application too. */
function measure({ items, strings }: ErasedUnit, index: number): number {
  const text = itemAt(items, index);
  const bindings = decodeAlone(text, strings);
  if (!bindings.every(isStateless)) return Infinity;
  if (bindings.some(bindsFunctor)) return 0;
  return text.length <= largestFunction ? text.length : Infinity;
}

/** Gives the item's outline. What it refers to is left out. */
function decodeAlone(text: string, strings: readonly string[]): Binding[] {
  const variable = new Variable();
  return decodeItem(text, {
    strings,
    layout: () => listLayout,
    local: () => variable,
    sibling: () => variable,
    import: () => unit,
  });
}

/** Whether running it again, later, gives values that no program can tell from the first. */
function isStateless(binding: Binding): boolean {
  if (binding.tag !== "Let") return binding.tag === "Functions";
  const { value } = binding;
  return isAtom(value) || ["Record", "Select", "Construct"].includes(value.tag);
}

function bindsFunctor(binding: Binding): boolean {
  return binding.tag === "Functions" && binding.functions.some(({ kind }) => kind === "functor");
}
