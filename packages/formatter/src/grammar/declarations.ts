import { unreachable } from "@knotml/source";
import type { Declaration, ValueBinding } from "@knotml/syntax";
import { align, hardline, type Doc } from "../layout/doc.js";
import {
  bindings,
  block,
  definition,
  flowingWords,
  prefixed,
  series,
  words,
} from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import {
  printDatatypes,
  printException,
  printTypeBinding,
  printTypeDefinition,
} from "./datatypes.js";
import { printExpression } from "./expressions.js";
import { printFunction } from "./functions.js";
import { printModuleBinding } from "./modules.js";
import { printPattern } from "./patterns.js";
import { printSignatureBinding } from "./signatures.js";

/** No two share a line. */
export function printDeclarations(stream: TokenStream, declarations: readonly Declaration[]): Doc {
  return stream.nested(() => series(stream, declarations, printDeclaration));
}

function printDeclaration(stream: TokenStream, declaration: Declaration): Doc {
  switch (declaration.tag) {
    case "Val":
      return bindings(stream, declaration.bindings, printValueBinding);
    case "Fun":
      return bindings(stream, declaration.bindings, printFunction);
    case "Do":
      return prefixed(stream, () => printExpression(stream, declaration.expression));
    case "Expression":
      return printExpression(stream, declaration.expression);
    case "Type":
      return bindings(stream, declaration.bindings, printTypeBinding);
    case "Datatype":
    case "Replication":
    case "Packtype":
      return printTypeDefinition(stream, declaration);
    case "Abstype":
      return [
        printDatatypes(stream, declaration),
        stream.paragraph(hardline),
        block(stream, () => printDeclarations(stream, declaration.body)),
      ];
    case "Exception":
      return bindings(stream, declaration.bindings, printException);
    case "Local":
      return block(
        stream,
        () => printDeclarations(stream, declaration.hidden),
        () => printDeclarations(stream, declaration.body),
      );
    case "Open":
      return flowingWords(stream, declaration);
    case "Fixity":
      for (const { text } of declaration.names) {
        stream.precedences.set(text, declaration.precedence ?? 0);
      }
      return flowingWords(stream, declaration);
    case "Module":
    case "RecursiveModules":
      return bindings(stream, declaration.bindings, printModuleBinding);
    case "Signature":
      return bindings(stream, declaration.bindings, printSignatureBinding);
    default:
      return unreachable(declaration);
  }
}

function printValueBinding(stream: TokenStream, binding: ValueBinding): Doc {
  const keywords = words(stream, binding.span.start);
  const pattern = align("val ".length, printPattern(stream, binding.pattern));
  return definition(stream, [keywords, " ", pattern], binding.expression, printExpression);
}
