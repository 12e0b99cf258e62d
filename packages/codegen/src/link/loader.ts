/** Joins erased units, reading only the items that are reached. */
import { sourceName } from "../erase/eraser.js";
import { decodeItem, parseNumbers } from "../units/decode.js";
import { decodeMember, fillMembers } from "../units/members.js";
import { absent, Source, splitPath, type ErasedUnit } from "../units/unit.js";
import { itemAt } from "../untyped/build.js";
import { Layouts } from "../untyped/layouts.js";
import type { Atom, Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** The units of a program, in the order in which they run, and which one exports each name. */
export class Catalogue {
  readonly exporters = new Map<string, number>();
  readonly layouts = new Layouts();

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
  /** The items that are to be read. */
  readonly waiting: LoadedItem[] = [];
  /** By index, those of which anything has been asked. */
  readonly units = new Map<number, LoadedUnit>();
  /** The item that is being read, if any. */
  protected reading: LoadedItem | undefined = undefined;

  constructor(readonly catalogue: Catalogue) {}

  unit(index: number): LoadedUnit {
    let loaded = this.units.get(index);
    if (!loaded) {
      loaded = new LoadedUnit(this, itemAt(this.catalogue.units, index), index);
      this.units.set(index, loaded);
    }
    return loaded;
  }

  import(name: string, path: string | undefined): Variable {
    return this.find(name, path).variable();
  }

  find(name: string, path: string | undefined): Exported {
    const exporter = this.catalogue.exporters.get(name);
    if (exporter === undefined) throw new Error(`no unit defines \`${name}\``);
    return splitPath(path).reduce(
      (outer, label) => outer.component(label),
      this.unit(exporter).export(name),
    );
  }

  /** A recursive module is read even if it is unused, since it must still be proved safe. */
  needUnit(unit: number): void {
    const { effects, groups } = itemAt(this.catalogue.units, unit);
    for (const index of [...effects, ...groups]) this.unit(unit).need(index);
  }

  /** Reads the items that are needed, and gives their bindings in order. */
  finish(): Binding[] {
    // The list grows while it is walked, so the nearest items are read first.
    for (const item of this.waiting) {
      this.reading = item;
      item.bindings = this.unit(item.unit).read(item);
    }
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
    return decodeMember(itemAt(members, index), imported, this.catalogue.layouts);
  }
}

function inOrder<Item>(byIndex: ReadonlyMap<number, Item>): Item[] {
  return [...byIndex].sort(([left], [right]) => left - right).map(([, item]) => item);
}

/** A value that a unit exports. Its item is read only if its variable is asked for. */
class Exported {
  private readonly components = new Map<string, Exported>();

  constructor(
    private readonly unit: LoadedUnit,
    readonly variable: () => Variable,
    /** Finds a component, if the unit knows where it is. */
    private readonly known?: (label: string) => Exported | undefined,
  ) {}

  component(label: string): Exported {
    let component = this.components.get(label);
    if (!component)
      this.components.set(label, (component = this.known?.(label) ?? this.select(label)));
    return component;
  }

  private select(label: string): Exported {
    let selected: Variable | undefined;
    return new Exported(this.unit, () => (selected ??= this.unit.select(this.variable(), label)));
  }
}

class LoadedUnit {
  private readonly items = new Map<number, LoadedItem>();
  private readonly tables = new Map<number, Exported>();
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
    if (this.loader.reads(item)) this.loader.waiting.push(item);
    return item;
  }

  variable(item: number, position: number): Variable {
    return (this.need(item).variables[position] ??= new Variable());
  }

  export(name: string): Exported {
    return this.table(this.unit.exports[name] ?? absent);
  }

  select(subject: Variable, label: string): Variable {
    const variable = new Variable(sourceName(label));
    this.selections.push({ tag: "Let", variable, value: { tag: "Select", subject, label } });
    return variable;
  }

  private table(index: number): Exported {
    const known = this.tables.get(index);
    if (known) return known;
    const numbers = parseNumbers(itemAt(this.unit.tables, index));
    const offsets = new Map<string, number>();
    for (let offset = 2; offset < numbers.length; offset += 4)
      offsets.set(itemAt(this.unit.strings, itemAt(numbers, offset)), offset + 1);
    const find = (label: string): Exported | undefined => {
      const offset = offsets.get(label);
      return offset === undefined ? undefined : this.source(numbers.slice(offset, offset + 3));
    };
    const table = new Exported(
      this,
      () => this.variable(itemAt(numbers, 0), itemAt(numbers, 1)),
      find,
    );
    this.tables.set(index, table);
    return table;
  }

  private source([source, first = absent, second = absent]: readonly number[]): Exported {
    const { strings } = this.unit;
    if (source === Source.Table) return this.table(first);
    if (source === Source.Import) return this.loader.find(itemAt(strings, first), strings[second]);
    return new Exported(this, () => this.variable(first, second));
  }

  read({ index, variables }: LoadedItem): Binding[] {
    const { loader, unit, number } = this;
    const bindings = decodeItem(itemAt(unit.items, index), {
      strings: unit.strings,
      layout: (layout) => loader.catalogue.layouts.parse(itemAt(unit.layouts, layout)),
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
