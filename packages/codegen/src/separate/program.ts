/** What all the chunks of a program share. */
import { Catalogue } from "../link/loader.js";
import { correctLayouts } from "../link/views.js";
import type { ErasedMember, ErasedUnit } from "../units/unit.js";
import { Layouts } from "../untyped/layouts.js";

/** A smaller group is linked whole: that takes a second or two at most, and gives quicker code. */
const large = { members: 100, characters: 400_000 };

/** A member that is a chunk. It stands at `index` among the members of the unit at `unit`. */
export interface SeparateMember {
  readonly unit: number;
  readonly index: number;
  readonly erased: ErasedMember;
  readonly digest: string;
}

type Digest = (text: string) => string;

export class Program extends Catalogue {
  readonly members: readonly SeparateMember[];
  /** They leave out the members that are chunks, and the library, which is the first unit. */
  readonly unitDigests: readonly string[];
  private readonly corrections: ReadonlyMap<string, string>;

  static split(units: readonly ErasedUnit[], digest: Digest): Program | undefined {
    return units.some(isLargeGroup) ? new Program(units, digest) : undefined;
  }

  private constructor(units: readonly ErasedUnit[], digest: Digest) {
    super(units);
    this.members = units.flatMap((erased, unit) => separateMembers(erased, unit, digest));
    this.unitDigests = units.map((erased, unit) => {
      const own = isLargeGroup(erased) ? { ...erased, members: undefined } : erased;
      return unit === 0 ? "" : digest(JSON.stringify(own));
    });
    this.corrections = agreeOnLayouts(units);
  }

  /** The layout that every chunk uses in place of this one. Both are JSON. */
  agreed(layout: string): string {
    return this.corrections.get(layout) ?? layout;
  }
}

function isLargeGroup({ members = [] }: ErasedUnit): boolean {
  const characters = members.reduce((sum, { item }) => sum + item.length, 0);
  return members.length >= large.members || (members.length > 1 && characters >= large.characters);
}

function separateMembers(group: ErasedUnit, unit: number, digest: Digest): SeparateMember[] {
  const members = isLargeGroup(group) ? (group.members ?? []) : [];
  return members.map((erased, index) => ({
    unit,
    index,
    erased,
    digest: digest(JSON.stringify(erased)),
  }));
}

/** No chunk sees all the views of a datatype, so they are reconciled before any is loaded. */
function agreeOnLayouts(units: readonly ErasedUnit[]): Map<string, string> {
  const layouts = new Layouts();
  for (const code of units.flatMap((unit) => [unit, ...(unit.members ?? [])])) {
    for (const text of code.layouts) layouts.parse(text);
  }
  const pairs = [...correctLayouts(layouts)];
  return new Map(pairs.map(([view, agreed]) => [JSON.stringify(view), JSON.stringify(agreed)]));
}
