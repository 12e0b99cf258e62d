/**
 * The run-time parts of a module. An IL structure is flat: it has one field for each value,
 * exception, datatype view and functor at any depth, labelled by its path.
 */
import { mapValues } from "../lists.js";
import type {
  Access,
  Environment,
  Exception,
  Functor,
  Module,
  PlainValue,
  TypeEntry,
  ValueEntry,
  View,
} from "../types/modules.js";
import { isFunctor } from "./environment.js";

export type Part = PlainValue | Exception | View | Functor;

/** Where a part stands: the structures around it, and its own name in the name space `space`. */
export interface Place {
  readonly label: string;
  readonly path: readonly string[];
  readonly name: string;
  readonly space: "values" | "types" | "functors";
}

export interface Field {
  readonly label: string;
  readonly part: Part;
}

/** Gives each part of a module a new access. The shape of the module stays as it is. */
export function relocate(module: Module, locate: (part: Part, place: Place) => Access): Module {
  return new Relocation(locate).module(module);
}

/** A module's parts, sorted by label, so that equivalent signatures agree on their order. */
export function fieldsOf(module: Module): Field[] {
  const fields: Field[] = [];
  relocate(module, (part, { label }) => {
    fields.push({ label, part });
    return part.access;
  });
  return fields.sort((left, right) => (left.label < right.label ? -1 : 1));
}

/** Finds each part in the IL structure that the variable `module` names. */
export function locateIn(variable: string, module: Module): Module {
  return relocate(module, (_, { label }) => ({ tag: "Component", module: variable, label }));
}

const labelPrefixes = { values: "", types: "type ", functors: "functor " };

class Relocation {
  /** A constructor shares the field of the first type that showed the same view. */
  private readonly views = new Map<View, View>();

  constructor(private readonly locate: (part: Part, place: Place) => Access) {}

  module(module: Module): Module {
    return isFunctor(module) ? this.move(module, [], "functors", "") : this.environment(module, []);
  }

  private environment(environment: Environment, path: readonly string[]): Environment {
    return {
      ...environment,
      types: mapValues(environment.types, (entry, name) => this.type(entry, path, name)),
      structures: mapValues(environment.structures, (entry, name) =>
        this.environment(entry, [...path, name]),
      ),
      values: mapValues(environment.values, (entry, name) => this.value(entry, path, name)),
      functors: mapValues(environment.functors, (entry, name) =>
        this.move(entry, path, "functors", name),
      ),
    };
  }

  private type(entry: TypeEntry, path: readonly string[], name: string): TypeEntry {
    return entry.view ? { ...entry, view: this.view(entry.view, path, "types", name) } : entry;
  }

  private value(entry: ValueEntry, path: readonly string[], name: string): ValueEntry {
    if (entry.tag !== "Constructor") return this.move(entry, path, "values", name);
    const known = this.views.get(entry.datatype);
    const datatype =
      known?.tag === "Datatype" ? known : this.view(entry.datatype, path, "values", name);
    return { ...entry, datatype };
  }

  private view<Sight extends View>(
    view: Sight,
    path: readonly string[],
    space: Place["space"],
    name: string,
  ): Sight {
    if (view.access.tag === "Reference") return view;
    const moved = this.move(view, path, space, name);
    this.views.set(view, moved);
    return moved;
  }

  private move<Moved extends Part>(
    part: Moved,
    path: readonly string[],
    space: Place["space"],
    name: string,
  ): Moved {
    const label = labelPrefixes[space] + (path.length === 0 ? name : `${path.join(".")}.${name}`);
    return { ...part, access: this.locate(part, { label, path, name, space }) };
  }
}
