import { unreachable } from "@knotml/source";
import type {
  FunctorParameter,
  ModuleDescription,
  Refinement,
  SignatureExpression,
  Specification,
  ValueDescription,
} from "@knotml/syntax";
import { flow, group, indent, type Doc } from "../layout/doc.js";
import {
  bindings,
  block,
  bracketed,
  column,
  definition,
  enclosed,
  flowingWords,
  hang,
  series,
  words,
} from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printException, printTypeBinding, printTypeDefinition } from "./datatypes.js";
import { printType } from "./types.js";

export function printSignature(stream: TokenStream, signature: SignatureExpression): Doc {
  return enclosed(stream, signature, printBareSignature);
}

function printBareSignature(stream: TokenStream, signature: SignatureExpression): Doc {
  switch (signature.tag) {
    case "Name":
      return stream.take();
    case "Sig": {
      const printInside = (): Doc => series(stream, signature.specifications, printSpecification);
      return stream.at("(") ? bracketed(stream, printInside) : block(stream, printInside);
    }
    case "Where":
      return printRefined(stream, signature);
    case "Functor": {
      const head = printFunctorHead(stream, stream.take("functor"), [signature.parameter]);
      return definition(stream, head, signature.result, printSignature);
    }
    case "Rec": {
      const head = [stream.take("rec"), " ", bracketed(stream, () => stream.take())];
      return hang(stream, head, () => printSignature(stream, signature.signature));
    }
    default:
      return unreachable(signature);
  }
}

/** A signature with all its `where`s: on one line, or on one each. */
function printRefined(stream: TokenStream, refined: SignatureExpression): Doc {
  const clauses: (readonly Refinement[])[] = [];
  let base = refined;
  for (; base.tag === "Where" && base.span.start === refined.span.start; base = base.signature) {
    clauses.push(base.refinements);
  }
  const head = printSignature(stream, base);
  const steps = clauses
    .reverse()
    .flat()
    .map((refinement) => ({
      gap: stream.line(),
      item: printTypeBinding(stream, refinement),
    }));
  return column(head, steps, 2);
}

/** ` : signature`, with any seal. A name that `where` follows stays beside the colon. */
export function printAscription(stream: TokenStream, signature: SignatureExpression): Doc {
  if (signature.tag !== "Where" || stream.peek(1).text === "sig") {
    return definition(stream, "", signature, printSignature);
  }
  return [" ", stream.take(), group(indent(stream.line())), printSignature(stream, signature)];
}

/** `(X : signature)` */
export function printNamedParameter(stream: TokenStream, signature: SignatureExpression): Doc {
  return bracketed(stream, () => [stream.take(), printAscription(stream, signature)]);
}

export function printFunctorHead(
  stream: TokenStream,
  start: Doc,
  parameters: readonly FunctorParameter[],
): Doc {
  if (parameters.length === 0) return start;
  const steps = parameters.map(({ name, signature }) => ({
    gap: stream.line(),
    item: name ? printNamedParameter(stream, signature) : printSignature(stream, signature),
  }));
  return flow(start, steps, { indentation: 2 });
}

/** `signature S = …`, or SML/NJ's `funsig F (X : S) = …`. */
export function printSignatureBinding(stream: TokenStream, binding: ModuleDescription): Doc {
  const { head, result } = printNameAndParameters(stream, binding);
  return definition(stream, head, result, printSignature);
}

/** The tree has the parameters that follow a name as part of a functor's signature. */
function printNameAndParameters(
  stream: TokenStream,
  { name, signature }: ModuleDescription,
): { head: Doc; result: SignatureExpression } {
  const parameters: FunctorParameter[] = [];
  let result = signature;
  while (result.tag === "Functor" && result.span.start === result.parameter.span.start) {
    parameters.push(result.parameter);
    result = result.result;
  }
  return { head: printFunctorHead(stream, words(stream, name.span.end), parameters), result };
}

function printSpecification(stream: TokenStream, specification: Specification): Doc {
  switch (specification.tag) {
    case "Val":
      return bindings(stream, specification.descriptions, printValueDescription);
    case "Type":
      return bindings(stream, specification.descriptions, printTypeBinding);
    case "Datatype":
    case "Replication":
    case "Packtype":
      return printTypeDefinition(stream, specification);
    case "Exception":
      return bindings(stream, specification.descriptions, printException);
    case "Module":
    case "RecursiveModules":
      return bindings(stream, specification.descriptions, printModuleDescription);
    case "Include": {
      const [first, second] = specification.signatures;
      if (!first || second) return flowingWords(stream, specification);
      return [stream.take("include"), " ", printSignature(stream, first)];
    }
    case "SharingTypes":
    case "SharingStructures":
      return flowingWords(stream, specification);
    default:
      return unreachable(specification);
  }
}

function printValueDescription(stream: TokenStream, { name, type }: ValueDescription): Doc {
  return definition(stream, words(stream, name.span.end), type, printType);
}

/** The tree has SML/NJ's `structure A : S = B` as a `where` without a name. */
function printModuleDescription(stream: TokenStream, description: ModuleDescription): Doc {
  const { head, result } = printNameAndParameters(stream, description);
  if (result.tag !== "Where" || result.refinements[0]?.name) {
    return [head, printAscription(stream, result)];
  }
  return [head, printAscription(stream, result.signature), " ", words(stream, result.span.end)];
}
