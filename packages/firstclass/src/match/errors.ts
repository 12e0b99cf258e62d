/** The wording of each way in which two types can fail to match. */
import { reject, type Explanation } from "@knotml/source";
import { TypePrinter } from "../semantic/print.js";
import type { Rigid, Type } from "../semantic/types.js";
import type { TypeContext } from "./context.js";

/** Why an unknown cannot stand for a type. */
export type Obstacle =
  | { readonly tag: "Occurs" }
  | { readonly tag: "Large" }
  | { readonly tag: "Cycle"; readonly variable: Rigid }
  | { readonly tag: "Escape"; readonly variable: Rigid };

export type Failure =
  | Obstacle
  | { readonly tag: "Mismatch" }
  | { readonly tag: "Impure" }
  | { readonly tag: "Undetermined" }
  | { readonly tag: "Missing"; readonly label: string };

/** The codes with which a match can fail. */
export const failureCodes = [
  ...["type-mismatch", "missing-field", "impure", "occurs-check"],
  ...["type-cycle", "escape", "large-type", "undetermined"],
];

export function failMatch(
  context: TypeContext,
  found: Type,
  expected: Type,
  failure: Failure = { tag: "Mismatch" },
): never {
  const printer = new TypePrinter();
  const clash = `expected ${printer.quote(expected)}, found ${printer.quote(found)}`;
  const { code, message, help } = describe(failure, clash, printer);
  return reject(context.span, code, message, { ...locate(context, printer), help });
}

export function failCycle(context: TypeContext, variable: Rigid): never {
  const { code, message, help } = describe({ tag: "Cycle", variable }, "", new TypePrinter());
  return reject(context.span, code, message, { help });
}

function locate({ trail }: TypeContext, printer: TypePrinter): Explanation {
  if (trail === undefined || trail.steps.length === 0) return {};
  const lines = [
    `The clash is in ${trail.steps.join(" of ")}.`,
    `Expected: ${printer.quote(trail.expected)}`,
    `Found:    ${printer.quote(trail.found)}`,
  ];
  return { note: lines.join("\n") };
}

function describe(
  failure: Failure,
  clash: string,
  printer: TypePrinter,
): { code: string; message: string; help?: string } {
  switch (failure.tag) {
    case "Mismatch":
      return { code: "type-mismatch", message: clash };
    case "Missing":
      return {
        code: "missing-field",
        message: `the field \`${failure.label}\` is missing: ${clash}`,
      };
    case "Impure":
      return { code: "impure", message: `this function is impure: ${clash}` };
    case "Occurs":
      return { code: "occurs-check", message: `a type would contain itself: ${clash}` };
    case "Cycle":
      return {
        code: "type-cycle",
        message: `type \`${printer.nameOf(failure.variable)}\` is defined in terms of itself`,
        help: "A cycle must pass through a sealed type whose definition is not visible here.",
      };
    case "Escape":
      return {
        code: "escape",
        message: `type \`${printer.nameOf(failure.variable)}\` would leave its scope: ${clash}`,
        help: "If an inferred type should depend on it, write that type out.",
      };
    case "Large":
      return {
        code: "large-type",
        message: `only a small type can be inferred or made abstract: ${clash}`,
        help: "A small type has no abstract type, type parameter or pure arrow.",
      };
    case "Undetermined":
      return {
        code: "undetermined",
        message: `nothing determines this type constructor: ${clash}`,
        help: "Add an annotation.",
      };
  }
}
