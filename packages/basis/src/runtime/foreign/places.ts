/** Where a value was met at the border, and the error that refuses it. */
import { Exn } from "../core/exceptions.js";
import { JsError } from "./errors.js";
import type { Unknown } from "./instances.js";
import { textOfBytes } from "../sequences/bytes.js";

/** A path from an import or an export, last step first. */
export interface Place {
  readonly before: Place | undefined;
  readonly kind: "call" | "data" | "none";
  /** A name, a field's label or an item's index. */
  readonly step: string | number;
  /** How many values of recursive types are around it, and one of them. */
  readonly depth: number;
  readonly landmark: unknown;
  /** What the type variables stand for, within a call of a polymorphic export. */
  readonly variables: Unknown[] | undefined;
}

export function place_named(name: string): Place {
  return place_call(undefined, name);
}

export function place_call(before: Place | undefined, step: string): Place {
  return {
    before,
    kind: "call",
    step,
    depth: 0,
    landmark: undefined,
    variables: before?.variables,
  };
}

export function place_field(before: Place, step: string | number): Place {
  const { depth, landmark, variables } = before;
  return { before, kind: "data", step, depth, landmark, variables };
}

export const place_item = place_field;

/** Brent's method: the landmark moves at each power of two, so a cycle soon meets it again. */
export function place_enter(before: Place, value: unknown): Place {
  if (value === before.landmark) refuse(before, "expected a finite value, found a cyclic one");
  const depth = before.depth + 1;
  const landmark = (depth & before.depth) === 0 ? value : before.landmark;
  return { before, kind: "none", step: "", depth, landmark, variables: before.variables };
}

/** `Shapes.area, argument 1 at .value[2]`. */
export function describeBorderPlace(last: Place): string {
  const path: Place[] = [];
  for (let place: Place | undefined = last; place; place = place.before) {
    if (place.kind !== "none") path.push(place);
  }
  const steps = path.reverse().map(({ kind, step }, index) => {
    if (kind === "call") return index === 0 ? step : `, ${step}`;
    const lead = path[index - 1]?.kind === "call" ? " at " : "";
    return lead + (typeof step === "number" ? `[${step}]` : `.${step}`);
  });
  if (steps.length > 16) steps.splice(8, steps.length - 16, " ... ");
  return textOfBytes(steps.join(""));
}

export function describeFound(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object":
      if (Array.isArray(value)) return `an array of length ${value.length}`;
      return value === null ? "null" : "an object";
    default:
      return String(value);
  }
}

export function refuse(place: Place, complaint: string): never {
  throw new Exn(JsError, new TypeError(`${describeBorderPlace(place)}: ${complaint}`));
}

export function refuseValue(value: unknown, place: Place, expected: string): never {
  refuse(place, `expected ${expected}, found ${describeFound(value)}`);
}
