/** Mistakes in signatures, functors and packages. */
import type { Diagnostic, Span } from "@knotml/source";
import { smlnjAdvice } from "@knotml/syntax";
import type { Impurity } from "../context.js";
import type { ModuleSort } from "../types/modules.js";
import { printType } from "../types/print.js";
import type { Type } from "../types/type.js";
import { cause, count, error } from "./wording.js";

export function describeWrongSort(span: Span, needed: ModuleSort): Diagnostic {
  if (needed === "functor")
    return error("not-a-functor", span, "this is a structure, but a functor is needed here");
  return error("not-a-structure", span, "this is a functor, but a structure is needed here", {
    help: "Apply it to an argument, or bind it with `functor`.",
  });
}

export function describeWrongSignatureSort(span: Span, needed: ModuleSort): Diagnostic {
  const found = needed === "functor" ? "structure" : "functor";
  return error(
    `not-a-${needed}`,
    span,
    `this is the signature of a ${found}, but that of a ${needed} is needed here`,
  );
}

const impurityTexts: Readonly<Record<Impurity["cause"], string>> = {
  application: "applies a partial functor",
  unpack: "unpacks a package",
  seal: "seals with `:>>`",
};

export function describeImpureBody(functor: Span, { span, cause: what }: Impurity): Diagnostic {
  return error(
    "impure-functor",
    span,
    `the body of a total functor must be pure, but this ${impurityTexts[what]}`,
    {
      caption: "makes new types each time it runs",
      causes: [cause(functor, "the total functor's parameter")],
      note: "Two applications of a total functor to the same types give the same types.",
      help: "Make the functor partial with `->>`, or give this part a signature without abstract types.",
    },
  );
}

export function describeNotProjectible(span: Span, impurity: Impurity | undefined): Diagnostic {
  const why = impurity ? impurityTexts[impurity.cause] : "makes types of its own";
  return error(
    "not-projectible",
    span,
    `no type can be taken from this module, because it ${why}`,
    {
      help: "Bind the module to a name first, and take the type from that name.",
    },
  );
}

export function describeNotPacktype(span: Span, name: string): Diagnostic {
  return error("not-a-packtype", span, `\`${name}\` is not known to be a \`packtype\``, {
    note: "A plain `type` specification hides the signature of a package.",
    help: "Declare or specify it as `packtype t = SIG`.",
  });
}

/** `constraint` is `sharing` or `where type`. */
export function describeRigidType(
  span: Span,
  name: string,
  constraint: string,
  definition: Type,
  isAllowedBySMLNJ: boolean,
): Diagnostic {
  return error(
    "type-not-flexible",
    span,
    `\`${constraint}\` cannot constrain \`${name}\`, which is already defined`,
    {
      caption: `it is \`${printType(definition)}\``,
      note: `\`${constraint}\` applies only to types that the signature leaves abstract.`,
      help: isAllowedBySMLNJ
        ? `SML/NJ's dialect allows this between structures. ${smlnjAdvice}`
        : undefined,
    },
  );
}

export function describeConstraintArity(
  span: Span,
  name: string,
  expected: number,
  found: number,
): Diagnostic {
  return error(
    "type-arity",
    span,
    `\`${name}\` takes ${count(found, "argument")}, but is equated with a type that takes ${expected}`,
  );
}

export function describeRefinedWithoutEquality(
  span: Span,
  name: string,
  obstacle: Type,
): Diagnostic {
  return error(
    "no-equality",
    span,
    `\`${name}\` admits equality, but \`${printType(obstacle)}\` does not`,
  );
}

export function describeRefinedDatatype(span: Span, name: string): Diagnostic {
  return error(
    "datatype-refinement",
    span,
    `\`${name}\` is a datatype, so it can only be equated with a type name`,
  );
}
