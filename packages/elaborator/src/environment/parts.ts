/** Going over the run-time parts of a structure, one level at a time. */
import { mapValues, remember } from "../lists.js";
import {
  type Access,
  type Environment,
  type Exception,
  type Functor,
  isFunctor,
  type Module,
  type PlainValue,
  type Structure,
  type Table,
  type View,
} from "../types/modules.js";
import { entriesOf, templateOf } from "./instances.js";
import { type Part, partIsFunctor, type Place, Relocation } from "./relocation.js";

/** The same structure with new accesses for its own parts, and `inner` of each substructure. */
export function relocate(
  structure: Structure,
  locate: (part: Part, place: Place) => Access,
  inner: (substructure: Structure, name: string) => Structure,
): Environment {
  const relocation = new Relocation(locate);
  return {
    ...templateOf(structure),
    span: structure.span,
    types: mapValues(entriesOf(structure, "types"), (entry, name) => relocation.type(entry, name)),
    structures: mapValues(entriesOf(structure, "structures"), inner),
    values: mapValues(entriesOf(structure, "values"), (entry, name) =>
      relocation.value(entry, name),
    ),
    functors: mapValues(entriesOf(structure, "functors"), (entry, name) =>
      relocation.functor(entry, name),
    ),
  };
}

export interface Field<Held> {
  readonly label: string;
  readonly part: Held;
}

type Fields = {
  readonly values: Field<PlainValue | Exception>[];
  readonly coercions: Field<View>[];
};

const knownFields = new WeakMap<Structure, Fields>();

/** The fields of a structure's own level. */
export function fieldsOf(structure: Structure): Fields {
  return remember(knownFields, structure, () => {
    const fields: Fields = { values: [], coercions: [] };
    const relocation = new Relocation((part, { label }) => {
      if (partIsFunctor(part)) return part.access;
      if (part.tag === "Value" || part.tag === "Exception") fields.values.push({ label, part });
      else fields.coercions.push({ label, part });
      return part.access;
    });
    for (const [name, entry] of entriesOf(structure, "types")) relocation.type(entry, name);
    for (const [name, entry] of entriesOf(structure, "values")) relocation.value(entry, name);
    return fields;
  });
}

/** The substructures that have a record in `table`. */
export function substructuresIn(structure: Structure, table: Table): [string, Structure][] {
  return [...entriesOf(structure, "structures")].filter(([, inner]) => hasParts(inner, table));
}

const knownTables = new WeakMap<Environment, Record<Table, boolean>>();

/** Whether there is any part for `table`, at any depth. */
export function hasParts(structure: Structure, table: Table): boolean {
  const template = templateOf(structure);
  return remember(knownTables, template, () => {
    const inner = [...template.structures.values()];
    const values = [...template.values.values()];
    const views = [
      ...Array.from(template.types.values(), ({ view }) => view),
      ...values.map((entry) => (entry.tag === "Constructor" ? entry.datatype : undefined)),
    ];
    const has = (wanted: Table): boolean => inner.some((each) => hasParts(each, wanted));
    return {
      values: values.some(({ tag }) => tag !== "Constructor") || has("values"),
      coercions: views.some((view) => view && view.access.tag !== "Reference") || has("coercions"),
      functors: template.functors.size > 0 || has("functors"),
    };
  })[table];
}

export type RecordTable = Exclude<Table, "functors">;

/** The records that a module's IL structure has. */
export function tablesOf(module: Module): [RecordTable, Structure][] {
  if (isFunctor(module)) return [];
  const tables = ["values", "coercions"] as const;
  return tables.filter((table) => hasParts(module, table)).map((table) => [table, module]);
}

export function substructureLabel(name: string): string {
  return `${name}.`;
}

export function functorLabel(path: readonly string[], name: string): string {
  return `functor ${[...path, name].join(".")}`;
}

/** The functors at any depth, sorted by label, so that equivalent signatures agree on their order. */
export function functorsOf(module: Module): Field<Functor>[] {
  if (isFunctor(module)) return [{ label: functorLabel([], ""), part: module }];
  return functorsUnder(module, []).sort((left, right) => (left.label < right.label ? -1 : 1));
}

function functorsUnder(structure: Structure, path: readonly string[]): Field<Functor>[] {
  if (!hasParts(structure, "functors")) return [];
  return [
    ...Array.from(entriesOf(structure, "functors"), ([name, part]) => ({
      label: functorLabel(path, name),
      part,
    })),
    ...[...entriesOf(structure, "structures")].flatMap(([name, inner]) =>
      functorsUnder(inner, [...path, name]),
    ),
  ];
}
