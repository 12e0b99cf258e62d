/**
 * Which items a chunk copies from other chunks, so that they can be inlined and specialised. That
 * depends on the item and on how near it is, so an edit seldom changes what else is copied.
 */
import type { LoadedItem } from "../link/loader.js";
import { decodeItem, parseNumbers } from "../units/decode.js";
import type { ErasedUnit } from "../units/unit.js";
import { isAtom, itemAt, listLayout, unit } from "../untyped/build.js";
import type { Binding } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** Sizes count the integers of erased code, of which a line of SML makes about 30. */
export const copyLimits = {
  /** A larger function would not be inlined. */
  function: 600,
  /** A larger functor is compiled once, where it is declared, for any argument. */
  functor: 15_000,
  /** How many copied functions may stand between a copy and the chunk's own code. */
  distance: 3,
  /** All the copies of one chunk. */
  total: 300_000,
} as const;

export interface Copyable {
  readonly size: number;
  /** False for a structure or other data, which brings its components no further away. */
  readonly isCode: boolean;
}

/** Spares a look at most large items: no integer of one that is small enough takes more. */
const mostCharactersPerInteger = 12;

export class Copies {
  private readonly known = new Map<string, Copyable | undefined>();

  constructor(private readonly units: readonly ErasedUnit[]) {}

  /** Absent if the item is too large, or must exist only once. */
  examine({ unit, index }: LoadedItem): Copyable | undefined {
    const key = `${unit}.${index}`;
    if (!this.known.has(key)) {
      const { items, strings } = itemAt(this.units, unit);
      this.known.set(key, examine(itemAt(items, index), strings));
    }
    return this.known.get(key);
  }
}

function examine(text: string, strings: readonly string[]): Copyable | undefined {
  if (text.length > mostCharactersPerInteger * copyLimits.functor) return undefined;
  const size = parseNumbers(text).length;
  if (size > copyLimits.functor) return undefined;
  const bindings = decodeAlone(text, strings);
  if (!bindings.every(isStateless)) return undefined;
  if (size > copyLimits.function && !bindings.some(bindsFunctor)) return undefined;
  return { size, isCode: bindings.some(({ tag }) => tag === "Functions") };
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
