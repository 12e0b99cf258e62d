import type { Con, Kind } from "./constructors.js";

export const typeKind: Kind = { tag: "Type" };

export const unitCon: Con = { tag: "Product", rows: [] };

export function baseCon(name: string, ...args: readonly Con[]): Con {
  return { tag: "Base", name, args };
}

/** `μb:T. Σ{false: {}, true: {}}`, the type of conditions. */
export const boolCon: Con = {
  tag: "Mu",
  variable: "bool",
  kind: typeKind,
  body: {
    tag: "Sum",
    rows: [
      { label: "false", type: unitCon },
      { label: "true", type: unitCon },
    ],
  },
};

const item: Con = { tag: "Variable", variable: "item" };
const rest: Con = { tag: "Apply", operator: { tag: "Variable", variable: "list" }, argument: item };
const cell: Con = {
  tag: "Product",
  rows: [
    { label: "1", type: item },
    { label: "2", type: rest },
  ],
};

/** `μl:T→T. λa. Σ{:: : a × l a, nil: {}}`, the operator behind list terms and patterns. */
export const listCon: Con = {
  tag: "Mu",
  variable: "list",
  kind: { tag: "Pi", variable: "_", param: typeKind, result: typeKind },
  body: {
    tag: "Lambda",
    variable: "item",
    kind: typeKind,
    body: {
      tag: "Sum",
      rows: [
        { label: "::", type: cell },
        { label: "nil", type: unitCon },
      ],
    },
  },
};
