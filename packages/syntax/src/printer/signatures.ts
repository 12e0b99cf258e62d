import { doc, unreachable, type Doc } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type {
  FunctorParameter,
  Refinement,
  SignatureExpression,
  Specification,
} from "../tree/modules.js";
import {
  printBindings,
  printBlock,
  printLongName,
  printPlainName,
  printTypeVariables,
} from "./common.js";
import {
  printExceptions,
  printTypeBinding,
  printTypeBindings,
  printTypeDefinition,
} from "./datatypes.js";
import { printAnnotation } from "./types.js";

export function printSignature(fixities: FixityScope, signature: SignatureExpression): Doc {
  switch (signature.tag) {
    case "Sig":
      return printBlock(["sig", printSpecifications(fixities, signature.specifications)]);
    case "Name":
      return signature.name.text;
    case "Where": {
      const inner = printSignature(fixities, signature.signature);
      const isOpen = signature.signature.tag === "Functor" || signature.signature.tag === "Rec";
      const refinements = signature.refinements.map((refinement, index) => [
        doc.line,
        printRefinement(fixities, refinement, index === 0 ? "where" : "and"),
      ]);
      return [isOpen ? ["(", inner, ")"] : inner, doc.group(doc.indent(refinements))];
    }
    case "Functor":
      return doc.hang(
        printFunctorHead(fixities, signature),
        printSignature(fixities, signature.result),
      );
    case "Rec":
      return [`rec (${signature.name.text}) `, printSignature(fixities, signature.signature)];
    default:
      return unreachable(signature);
  }
}

function printRefinement(fixities: FixityScope, refinement: Refinement, keyword: string): Doc {
  if (!("structure" in refinement))
    return [`${keyword} type `, printTypeBinding(fixities, refinement)];
  const { name, structure } = refinement;
  return [name ? `${keyword} ${printLongName(name)} ` : "", `= ${printLongName(structure)}`];
}

/** `(X : S) separator R`, for the signature of a partial functor. */
export function printAfterFunctorName(
  fixities: FixityScope,
  { parameter, result }: SignatureExpression & { tag: "Functor" },
  separator: string,
): Doc {
  const rest =
    result.tag === "Functor" && result.parameter.isCurried
      ? printAfterFunctorName(fixities, result, separator)
      : [` ${separator} `, printSignature(fixities, result)];
  return [" ", printFunctorParameter(fixities, parameter), rest];
}

export function printFunctorParameter(
  fixities: FixityScope,
  { name, signature }: FunctorParameter,
): Doc {
  if (name) return [`(${name.text} : `, printSignature(fixities, signature), ")"];
  const specifications = printSpecifications(
    fixities,
    signature.tag === "Sig" ? signature.specifications : [],
  );
  return doc.group("(", doc.indent(doc.join(doc.line, specifications)), ")");
}

export function printFunctorHead(
  fixities: FixityScope,
  { parameter, total }: { readonly parameter: FunctorParameter; readonly total: boolean },
): Doc {
  return ["functor ", printFunctorParameter(fixities, parameter), total ? " ->" : " ->>"];
}

function printSpecifications(
  fixities: FixityScope,
  specifications: readonly Specification[],
): Doc[] {
  return specifications.map((specification) => printSpecification(fixities, specification));
}

function printSpecification(fixities: FixityScope, specification: Specification): Doc {
  switch (specification.tag) {
    case "Val": {
      const descriptions = specification.descriptions.map(({ name, type }) => [
        printPlainName(name),
        printAnnotation(fixities, type),
      ]);
      return printBindings(
        `val ${printTypeVariables(specification.typeVariables ?? [])}`,
        descriptions,
      );
    }
    case "Type":
      return printTypeBindings(
        fixities,
        specification.equality ? "eqtype" : "type",
        specification.descriptions,
      );
    case "Datatype":
    case "Replication":
    case "Packtype":
      return printTypeDefinition(fixities, specification);
    case "Exception":
      return printExceptions(fixities, specification.descriptions);
    case "Module":
    case "RecursiveModules":
      return printModuleSpecification(fixities, specification);
    case "Include":
      return [
        "include",
        specification.signatures.map((each) => [" ", printSignature(fixities, each)]),
      ];
    case "SharingTypes":
    case "SharingStructures": {
      const keyword = specification.tag === "SharingTypes" ? "sharing type " : "sharing ";
      return keyword + specification.names.map(printLongName).join(" = ");
    }
    default:
      return unreachable(specification);
  }
}

function printModuleSpecification(
  fixities: FixityScope,
  { tag, keyword, descriptions }: Specification & { tag: "Module" | "RecursiveModules" },
): Doc {
  const printed = descriptions.map(({ name, signature }) => {
    if (keyword === "functor" && signature.tag === "Functor" && !signature.total)
      return [name.text, printAfterFunctorName(fixities, signature, ":")];
    return [name.text, " : ", printSignature(fixities, signature)];
  });
  return printBindings(tag === "Module" ? `${keyword} ` : `${keyword} rec `, printed);
}
