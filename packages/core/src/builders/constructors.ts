/** A builder for each form of kind and of constructor. A field's variable is its label. */
import type { Con, Kind, Row, Variable } from "../syntax/constructors.js";
import { baseCon, boolCon, listCon, typeKind, unitCon } from "../syntax/standard-types.js";

/** The fields of a record in their order, or of a tuple. JavaScript puts numerals first. */
export type Fields<Item> = Readonly<Record<string, Item>> | readonly Item[];

export function labelled<Item>(fields: Fields<Item>): [label: string, item: Item][] {
  if (!Array.isArray(fields)) return Object.entries(fields);
  return fields.map((item: Item, index) => [`${index + 1}`, item]);
}

const variableFor = (label: string): Variable => (/^\d/.test(label) ? "_" : label);
const rowsOf = (fields: Fields<Con>): Row[] =>
  labelled(fields).map(([label, type]) => ({ label, type }));

export const kinds = {
  type: typeKind,
  unit: { tag: "Record", fields: [] } as Kind,
  /** `S(C)`, or `S(C : K)`. */
  singleton: (con: Con, kind?: Kind): Kind => ({ tag: "Singleton", con, ...(kind && { kind }) }),
  pi: (variable: Variable, param: Kind, result: Kind): Kind => ({
    tag: "Pi",
    variable,
    param,
    result,
  }),
  arrow: (param: Kind, result: Kind): Kind => kinds.pi("_", param, result),
  sigma: (variable: Variable, first: Kind, second: Kind): Kind => ({
    tag: "Record",
    fields: [
      { label: "1", variable, kind: first },
      { label: "2", variable: "_", kind: second },
    ],
  }),
  record: (fields: Fields<Kind>): Kind => ({
    tag: "Record",
    fields: labelled(fields).map(([label, kind]) => ({
      label,
      variable: variableFor(label),
      kind,
    })),
  }),
};

function binder(
  tag: "Forall" | "Exists" | "Mu" | "Lambda",
): (variable: Variable, kind: Kind, body: Con) => Con {
  return (variable, kind, body) => ({ tag, variable, kind, body });
}

export const cons = {
  unit: unitCon,
  bool: boolCon,
  int: baseCon("int"),
  base: baseCon,
  list: (element: Con): Con => cons.apply(listCon, element),
  variable: (variable: Variable): Con => ({ tag: "Variable", variable }),
  product: (fields: Fields<Con>): Con => ({ tag: "Product", rows: rowsOf(fields) }),
  sum: (alternatives: Fields<Con>): Con => ({ tag: "Sum", rows: rowsOf(alternatives) }),
  arrow: (param: Con, result: Con): Con => ({ tag: "Arrow", param, result }),
  coercion: (from: Con, to: Con): Con => ({ tag: "Coercion", from, to }),
  maybe: (content: Con): Con => ({ tag: "Maybe", content }),
  forall: binder("Forall"),
  exists: binder("Exists"),
  mu: binder("Mu"),
  lambda: binder("Lambda"),
  apply: (operator: Con, argument: Con): Con => ({ tag: "Apply", operator, argument }),
  record: (fields: Fields<Con>): Con => ({
    tag: "Record",
    fields: labelled(fields).map(([label, con]) => ({ label, variable: variableFor(label), con })),
  }),
  project: (record: Con, label: string): Con => ({ tag: "Project", record, label }),
  let: (variable: Variable, con: Con, body: Con): Con => ({
    tag: "Let",
    bindings: [{ variable, con }],
    body,
  }),
};
