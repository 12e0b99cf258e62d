import type * as IL from "@knotml/modules";
import { joinPath, splitPath, type ErasedMember } from "../units/unit.js";
import { bind, unit } from "../untyped/build.js";
import { Layouts } from "../untyped/layouts.js";
import type { Atom, Binding } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** A variable of an earlier unit, or a component of it. `label` is a path, as `joinPath` makes. */
export interface Import {
  readonly name: string;
  readonly label?: string;
}

/** The code of one top-level declaration. It is linked whole, or not at all. */
export interface Item {
  readonly bindings: readonly Binding[];
  /** Its declaration binds no variable, so it is there for its effect. */
  readonly anonymous: boolean;
}

export type FunctorModule = Extract<IL.Module, { tag: "TotalFunctor" | "PartialFunctor" }>;

/** What elaboration calls the variables that it adds. A pattern may have a better name for one. */
const placeholders = new Set(["_", "argument", "matched", "operands"]);

/** The name that the programmer wrote: `map` for `map#list.3`, and `f` for the label `A.f`. */
export function sourceName(variable: string): string {
  const mark = variable.lastIndexOf("#");
  const name = mark < 0 ? variable : variable.slice(0, mark);
  return placeholders.has(name) ? "" : name.slice(name.lastIndexOf(".") + 1);
}

/** What the erasure of one unit knows so far. */
export class Eraser {
  /** The members, erased apart, for which this unit has placeholders. */
  readonly placedMembers: ErasedMember[] = [];
  readonly layouts = new Layouts();
  readonly imports = new Map<Variable, Import>();
  readonly items: Item[] = [];
  /** The top-level bindings of the item that is being made. */
  readonly topLevel: Binding[] = [];
  /** The components of the structures that this unit builds, and of the records inside them. */
  readonly structures = new Map<Atom, ReadonlyMap<string, Atom>>();
  /** A library's top-level functors, which are expanded where they are applied. */
  readonly functors = new Map<Atom, FunctorModule>();
  /** How many terms, and how many expanded functors, enclose what is being erased. */
  termDepth = 0;
  expansionDepth = 0;

  private readonly atoms = new Map<string, Atom>();
  private readonly imported = new Map<string, Variable>();

  constructor(
    readonly library: boolean,
    readonly erasedMembers?: ReadonlyMap<string, ErasedMember>,
  ) {}

  lookup(name: string): Atom {
    return this.atoms.get(name) ?? this.import({ name });
  }

  /** Lets `name` stand for `atom`, which takes the name if it has none. */
  define(name: string, atom: Atom): void {
    if (atom.tag === "Variable" && atom.name === "") atom.name = sourceName(name);
    this.atoms.set(name, atom);
  }

  declare(name: string): Variable {
    const variable = new Variable();
    this.define(name, variable);
    return variable;
  }

  /** The component at a path of a structure. Static ones were dropped, and count as unit. */
  component(structure: Atom, path: readonly string[], out: Binding[]): Atom {
    const [label, ...rest] = path;
    if (label === undefined) return structure;
    const components = this.structures.get(structure);
    if (components) return this.component(components.get(label) ?? unit, rest, out);
    const source = structure.tag === "Variable" ? this.imports.get(structure) : undefined;
    if (source)
      return this.import({
        name: source.name,
        label: joinPath([...splitPath(source.label), ...path]),
      });
    return this.component(bind(out, { tag: "Select", subject: structure, label }), rest, out);
  }

  structure(components: ReadonlyMap<string, Atom>, out: Binding[]): Atom {
    const labels = [...components.keys()].sort();
    const args = labels.map((label) => components.get(label) ?? unit);
    const structure = bind(out, { tag: "Record", labels, args });
    this.structures.set(structure, components);
    this.endItem(out);
    return structure;
  }

  /** At top level, a constant gets a variable, by which other units can have it without its record. */
  named(atom: Atom, out: Binding[]): Atom {
    if (atom.tag === "Variable" || !this.isTopLevel(out)) return atom;
    const variable = new Variable();
    out.push({ tag: "Let", variable, value: atom });
    return variable;
  }

  isTopLevel(out: Binding[]): boolean {
    return out === this.topLevel && this.termDepth === 0;
  }

  /** Marks the end of a declaration. */
  endItem(out: Binding[], anonymous: boolean = false): void {
    if (!this.isTopLevel(out) || out.length === 0) return;
    this.items.push({ bindings: out.splice(0), anonymous });
  }

  private import(source: Import): Variable {
    const key = `${source.name} ${source.label ?? ""}`;
    let variable = this.imported.get(key);
    if (!variable) {
      variable = new Variable(sourceName(splitPath(source.label).at(-1) ?? source.name));
      this.imported.set(key, variable);
      this.imports.set(variable, source);
    }
    return variable;
  }
}
