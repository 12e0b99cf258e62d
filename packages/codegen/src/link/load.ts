/** Joins erased units into one program, reading only the items that it reaches. */
import { decodeItem, parseNumbers } from "../units/decode.js";
import { fillMembers } from "../units/members.js";
import type { ErasedUnit } from "../units/unit.js";
import { block, constant, itemAt, primitive, unit } from "../untyped/build.js";
import { Layouts } from "../untyped/layouts.js";
import { boundVariables } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Layout } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { boxViews, reconcileViews } from "./views.js";

/** A recursive module is read even if it is unused, since it must still be proved safe. */
export function loadProgram(units: readonly ErasedUnit[]): Block {
  const loader = new Loader(units);
  for (const loaded of loader.units) {
    const { effects, groups } = loaded.unit;
    for (const index of [...effects, ...groups]) loaded.need(index);
  }
  const program = block(unit, loader.finish());
  reconcileViews(program, loader.layouts);
  return program;
}

/** One phrase of a session, whose machine holds the values of the items that have run. */
export interface Phrase {
  /** The index of its first unit. The unit at index 0 is the library. */
  readonly first: number;
  /** The variables, or components of them, whose values the host will want. */
  readonly shown: readonly { readonly variable: string; readonly label?: string }[];
  isHeld(key: string): boolean;
}

export function loadPhrase(units: readonly ErasedUnit[], phrase: Phrase): Block {
  const loader = new Loader(units, phrase);
  for (const loaded of [itemAt(loader.units, 0), ...loader.units.slice(phrase.first)]) {
    for (const index of loaded.unit.effects) loaded.need(index);
  }
  const shown = phrase.shown.map(({ variable, label }, index) =>
    hold(`shown ${index}`, loader.import(variable, label)),
  );
  const program = block(unit, loader.finish().concat(shown));
  boxViews(program, loader.layouts);
  return program;
}

function hold(key: string, value: Atom): Binding {
  return {
    tag: "Let",
    variable: new Variable(),
    value: primitive("session_put", [constant(key), value]),
  };
}

/** In a session an item runs once. Later phrases take its variables from the machine. */
function sessionBindings(
  key: string,
  { variables, bindings }: LoadedItem,
  phrase: Phrase,
): Binding[] {
  if (phrase.isHeld(key)) {
    return variables.flatMap((variable, position): Binding => ({
      tag: "Let",
      variable,
      value: primitive("session_get", [constant(`${key}.${position}`)]),
    }));
  }
  const held = bindings
    .flatMap(boundVariables)
    .map((variable, position) => hold(`${key}.${position}`, variable));
  return [...bindings, ...held, hold(key, unit)];
}

class Loader {
  readonly units: readonly LoadedUnit[];
  readonly layouts = new Layouts();
  /** Each reads an item that is needed. */
  readonly waiting: (() => void)[] = [];
  private readonly exporters = new Map<string, LoadedUnit>();

  constructor(
    units: readonly ErasedUnit[],
    readonly phrase?: Phrase,
  ) {
    this.units = units.map((erased, index) => new LoadedUnit(this, erased, index));
    for (const loaded of this.units) {
      for (const name in loaded.unit.exports) this.exporters.set(name, loaded);
    }
  }

  /** Reads the items that are needed, and gives their bindings in order. */
  finish(): Binding[] {
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) next();
    return this.units.flatMap((loaded) => loaded.bindings());
  }

  import(name: string, label: string | undefined): Variable {
    const exporter = this.exporters.get(name);
    if (!exporter) throw new Error(`no unit defines \`${name}\``);
    return exporter.export(name, label);
  }
}

interface LoadedItem {
  readonly variables: Variable[];
  bindings: readonly Binding[];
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
  private readonly layouts = new Map<number, Layout>();
  /** Components that later units use, of structures that are made at run time. */
  private readonly selections: Binding[] = [];

  constructor(
    private readonly loader: Loader,
    readonly unit: ErasedUnit,
    private readonly number: number,
  ) {}

  bindings(): Binding[] {
    const inOrder = [...this.items].sort(([left], [right]) => left - right);
    const { phrase } = this.loader;
    return inOrder
      .flatMap(([index, item]) =>
        phrase ? sessionBindings(`${this.number}.${index}`, item, phrase) : item.bindings,
      )
      .concat(this.selections);
  }

  need(index: number): LoadedItem {
    const known = this.items.get(index);
    if (known) return known;
    const item: LoadedItem = { variables: [], bindings: [] };
    this.items.set(index, item);
    if (this.loader.phrase?.isHeld(`${this.number}.${index}`)) return item;
    this.loader.waiting.push(() => {
      item.bindings = decodeItem(itemAt(this.unit.items, index), {
        strings: this.unit.strings,
        layout: (layout) => this.layout(layout),
        local: (position) => (item.variables[position] ??= new Variable()),
        sibling: (other, position) => this.variable(other, position),
        import: (name, label) => this.loader.import(name, label),
      });
      if (this.unit.members) fillMembers(item.bindings, this.unit.members, this.loader.layouts);
    });
    return item;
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

  private variable(item: number, position: number): Variable {
    return (this.need(item).variables[position] ??= new Variable());
  }

  private layout(index: number): Layout {
    let layout = this.layouts.get(index);
    if (!layout) {
      layout = this.loader.layouts.intern(JSON.parse(itemAt(this.unit.strings, index)) as Layout);
      this.layouts.set(index, layout);
    }
    return layout;
  }
}
