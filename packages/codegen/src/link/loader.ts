/** Joins erased units, reading only the items that are reached. */
import { decodeItem, parseNumbers } from "../units/decode.js";
import { decodeMember, fillMembers } from "../units/members.js";
import type { ErasedUnit } from "../units/unit.js";
import { itemAt } from "../untyped/build.js";
import { Layouts } from "../untyped/layouts.js";
import type { Atom, Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** The units of a program, in the order in which they run, and which one exports each name. */
export class Catalogue {
  readonly exporters = new Map<string, number>();

  constructor(readonly units: readonly ErasedUnit[]) {
    units.forEach(({ exports }, index) => {
      for (const name in exports) this.exporters.set(name, index);
    });
  }
}

export interface LoadedItem {
  readonly unit: number;
  readonly index: number;
  /** By their positions. If the item is not read, only those that are in use are there. */
  readonly variables: Variable[];
  /** Absent if the item is not read. */
  bindings: readonly Binding[] | undefined;
}

/** Reads every item that it reaches. A loader of less than a whole program overrides that. */
export class Loader {
  readonly layouts = new Layouts();
  /** Each reads an item that is needed. */
  readonly waiting: (() => void)[] = [];
  /** By index, those of which anything has been asked. */
  readonly units = new Map<number, LoadedUnit>();

  constructor(protected readonly catalogue: Catalogue) {}

  unit(index: number): LoadedUnit {
    let loaded = this.units.get(index);
    if (!loaded) {
      loaded = new LoadedUnit(this, itemAt(this.catalogue.units, index), index);
      this.units.set(index, loaded);
    }
    return loaded;
  }

  import(name: string, label: string | undefined): Variable {
    const exporter = this.catalogue.exporters.get(name);
    if (exporter === undefined) throw new Error(`no unit defines \`${name}\``);
    return this.unit(exporter).export(name, label);
  }

  /** A recursive module is read even if it is unused, since it must still be proved safe. */
  needProgram(): void {
    this.catalogue.units.forEach(({ effects, groups }, unit) => {
      for (const index of [...effects, ...groups]) this.unit(unit).need(index);
    });
  }

  /** Reads the items that are needed, and gives their bindings in order. */
  finish(): Binding[] {
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) next();
    return inOrder(this.units).flatMap((loaded) => loaded.bindings());
  }

  /** Is asked once for each item that is reached. */
  reads(_item: LoadedItem): boolean {
    return true;
  }

  bindingsOf(item: LoadedItem): readonly Binding[] {
    return item.bindings ?? [];
  }

  /** The body of a unit's member that was erased apart. */
  memberBody(unit: number, index: number, imported: readonly Atom[]): Block {
    const { members = [] } = itemAt(this.catalogue.units, unit);
    return decodeMember(itemAt(members, index), imported, this.layouts);
  }
}

function inOrder<Item>(byIndex: ReadonlyMap<number, Item>): Item[] {
  return [...byIndex].sort(([left], [right]) => left - right).map(([, item]) => item);
}

/** Where an export and its components are. Those that are in use have become variables. */
interface Export {
  readonly item: number;
  readonly position: number;
  readonly components: Map<string, readonly number[] | Variable>;
}

class LoadedUnit {
  private readonly items = new Map<number, LoadedItem>();
  private readonly exports = new Map<string, Export>();
  /** Components that later units use, of structures that are made at run time. */
  private readonly selections: Binding[] = [];

  constructor(
    private readonly loader: Loader,
    private readonly unit: ErasedUnit,
    private readonly number: number,
  ) {}

  bindings(): Binding[] {
    return inOrder(this.items)
      .flatMap((item) => this.loader.bindingsOf(item))
      .concat(this.selections);
  }

  need(index: number): LoadedItem {
    const known = this.items.get(index);
    if (known) return known;
    const item: LoadedItem = { unit: this.number, index, variables: [], bindings: undefined };
    this.items.set(index, item);
    if (this.loader.reads(item)) this.loader.waiting.push(() => (item.bindings = this.read(item)));
    return item;
  }

  variable(item: number, position: number): Variable {
    return (this.need(item).variables[position] ??= new Variable());
  }

  export(name: string, label: string | undefined): Variable {
    const { item, position, components } = this.exports.get(name) ?? this.readExport(name);
    if (label === undefined) return this.variable(item, position);
    const place = components.get(label);
    if (place instanceof Variable) return place;
    if (place) return this.variable(itemAt(place, 0), itemAt(place, 1));
    const variable = new Variable(label.slice(label.lastIndexOf(".") + 1));
    const subject = this.variable(item, position);
    this.selections.push({ tag: "Let", variable, value: { tag: "Select", subject, label } });
    components.set(label, variable);
    return variable;
  }

  private readExport(name: string): Export {
    const numbers = parseNumbers(this.unit.exports[name] ?? "");
    const components: Export["components"] = new Map();
    for (let offset = 2; offset < numbers.length; offset += 3) {
      const label = itemAt(this.unit.strings, itemAt(numbers, offset));
      components.set(label, numbers.slice(offset + 1, offset + 3));
    }
    const found = { item: itemAt(numbers, 0), position: itemAt(numbers, 1), components };
    this.exports.set(name, found);
    return found;
  }

  private read({ index, variables }: LoadedItem): Binding[] {
    const { loader, unit, number } = this;
    const bindings = decodeItem(itemAt(unit.items, index), {
      strings: unit.strings,
      layout: (layout) => loader.layouts.parse(itemAt(unit.layouts, layout)),
      local: (position) => (variables[position] ??= new Variable()),
      sibling: (other, position) => this.variable(other, position),
      import: (name, label) => loader.import(name, label),
    });
    if (unit.members) {
      fillMembers(bindings, (member, imported) => loader.memberBody(number, member, imported));
    }
    return bindings;
  }
}
