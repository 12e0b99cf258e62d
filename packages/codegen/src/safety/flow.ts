/** How values are represented for the analysis, and how each primitive moves them. */
import { boolCon, primitives, unitCon, type Con } from "@knotml/core";
import type { Analysis } from "@knotml/names";
import type { Span } from "@knotml/source";

type Code = Analysis.Code;

export const inert: Code = { tag: "Inert" };
export const unknown: Code = { tag: "Unknown" };

export function record(labels: readonly string[], values: readonly Code[]): Code {
  const fields = labels.map((label, index) => ({ label, value: values[index] ?? inert }));
  return { tag: "Data", fields };
}

export function select(data: Code, label: string): Code {
  return { tag: "Select", data, label };
}

export function choice(branches: readonly Code[]): Code {
  return { tag: "Choice", branches };
}

/** A list of any length that holds `items`. `self` is a fresh variable. */
export function summariseList(items: readonly Code[], self: string): Code {
  const pair = record(["1", "2"], [choice(items), { tag: "Variable", variable: self }]);
  return { tag: "Data", self, fields: [{ label: "::", value: pair }] };
}

/** Arrays and vectors are cells. A slice shares the cell of its source, which is safe. */
export function primitiveFlow(name: string, args: readonly Code[], span: Span | undefined): Code {
  const [first = inert, second = inert, third = inert, fourth = inert] = args;
  switch (name) {
    case "ref_new":
      return { tag: "NewCell", contents: first };
    case "array_new":
      return { tag: "NewCell", contents: second };
    case "array_empty":
      return { tag: "NewCell", contents: inert };
    case "ref_get":
    case "array_sub":
    case "array_unsafeSub":
    case "vector_sub":
    case "vector_unsafeSub":
    case "vector_item":
    case "vector_concat":
      return { tag: "Load", cell: first };
    case "ref_set":
      return { tag: "Store", cell: first, value: second, span };
    case "array_update":
    case "array_unsafeUpdate":
      return { tag: "Store", cell: first, value: third, span };
    case "array_unsafeCopy":
      return { tag: "Store", cell: fourth, value: { tag: "Load", cell: first }, span };
    case "array_unsafeFreeze":
    case "array_unsafeSlice":
    case "vector_unsafeSlice":
    case "result_keep":
      return first;
    case "exn_new":
      return record(["exception"], [second]);
    case "exn_argument":
      return select(first, "exception");
    case "equal":
    case "identical":
    case "array_length":
    case "vector_length":
    case "vector_size":
    case "bool_not":
    case "exn_is":
    case "exn_name":
    case "tag_new":
      return inert;
    default:
      // A primitive that is not listed here may do anything with the functions that it is given.
      return isFirstOrder(name)
        ? inert
        : choice([{ tag: "Escape", value: choice(args), span }, unknown]);
  }
}

function isFirstOrder(name: string): boolean {
  const primitive = primitives.get(name);
  return primitive !== undefined && ![...primitive.parameters, primitive.result].some(holdsCode);
}

/** Whether a value of a primitive's type can hold a function. */
function holdsCode(type: Con): boolean {
  if (type.tag === "Base") return type.name === "exn" || type.args.some(holdsCode);
  return type !== unitCon && type !== boolCon;
}
