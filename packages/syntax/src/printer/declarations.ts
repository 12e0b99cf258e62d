/** Declarations are printed in order, since each may change the fixities that the next one sees. */
import { doc, layout, unreachable, type Doc } from "@knotml/source";
import { FixityScope, standardFixities, type Fixities } from "../parser/fixity.js";
import type { Declaration, FunctionBinding, Program } from "../tree/declarations.js";
import {
  Level,
  printBindings,
  printBlock,
  printLongName,
  printPlainName,
  printTypeVariables,
  printValueName,
} from "./common.js";
import {
  printDatatypes,
  printExceptions,
  printTypeBindings,
  printTypeDefinition,
} from "./datatypes.js";
import { printBranch, printExpression } from "./expressions.js";
import { printModuleDeclaration } from "./modules.js";
import { printPattern } from "./patterns.js";
import { printAfterFunctorName, printSignature } from "./signatures.js";
import { printAnnotation } from "./types.js";

export interface PrintOptions {
  /** The fixities in force at the start. By default, those of the Basis Library. */
  readonly fixities?: Fixities;
  /** The width to fit in: 100 by default. */
  readonly width?: number;
}

/** Text that parses to the same tree, spans aside. Comments are not in the tree. */
export function printProgram({ phrases }: Program, options: PrintOptions = {}): string {
  const fixities = new FixityScope(options.fixities ?? standardFixities);
  const printed = phrases.map(({ declarations }) => [
    doc.join(doc.hardLine, printDeclarations(fixities, declarations)),
    ";",
    doc.hardLine,
  ]);
  return layout(printed, { width: options.width });
}

export function printDeclarations(
  fixities: FixityScope,
  declarations: readonly Declaration[],
): Doc[] {
  return declarations.map((declaration) => printDeclaration(fixities, declaration));
}

export function printLet(
  fixities: FixityScope,
  declarations: readonly Declaration[],
  printBody: () => Doc,
): Doc {
  const mark = fixities.mark();
  const text = printBlock(
    ["let", printDeclarations(fixities, declarations)],
    ["in", [printBody()]],
  );
  fixities.restore(mark);
  return text;
}

function printDeclaration(fixities: FixityScope, declaration: Declaration): Doc {
  switch (declaration.tag) {
    case "Val":
      return printVal(fixities, declaration);
    case "Fun": {
      const bindings = declaration.bindings.map((binding) => printFunction(fixities, binding));
      return printBindings(["fun ", printTypeVariables(declaration.typeVariables)], bindings);
    }
    case "Do":
      return doc.hang("do", printExpression(fixities, declaration.expression));
    case "Expression":
      return printExpression(fixities, declaration.expression);
    case "Type":
      return printTypeBindings(fixities, "type", declaration.bindings);
    case "Datatype":
    case "Replication":
    case "Packtype":
      return printTypeDefinition(fixities, declaration);
    case "Abstype": {
      const head = [printDatatypes(fixities, "abstype", declaration), " with"];
      return printBlock([head, printDeclarations(fixities, declaration.body)]);
    }
    case "Exception":
      return printExceptions(fixities, declaration.bindings);
    case "Local": {
      const outside = fixities.mark();
      const hidden = printDeclarations(fixities, declaration.hidden);
      const inside = fixities.mark();
      const body = printDeclarations(fixities, declaration.body);
      fixities.restore(outside, inside);
      return printBlock(["local", hidden], ["in", body]);
    }
    case "Open":
      return ["open", ...declaration.structures.map(printLongName)].join(" ");
    case "Fixity": {
      const { keyword, precedence, names } = declaration;
      for (const { text } of names)
        fixities.declare(text, { keyword, precedence: precedence ?? 0 });
      return [
        keyword,
        ...(precedence === undefined ? [] : [precedence]),
        ...names.map(printPlainName),
      ].join(" ");
    }
    case "Module":
    case "RecursiveModules":
      return printModuleDeclaration(fixities, declaration);
    case "Signature": {
      const { isFunsig } = declaration;
      const bindings = declaration.bindings.map(({ name, signature }) =>
        isFunsig && signature.tag === "Functor"
          ? [name.text, printAfterFunctorName(fixities, signature, "=")]
          : [`${name.text} = `, printSignature(fixities, signature)],
      );
      return printBindings(isFunsig ? "funsig " : "signature ", bindings);
    }
    default:
      return unreachable(declaration);
  }
}

function printVal(
  fixities: FixityScope,
  { typeVariables, bindings }: Declaration & { tag: "Val" },
): Doc {
  const firstRecursive = bindings.findIndex(({ recursive }) => recursive);
  const printed = bindings.map(({ pattern, expression }, index) => {
    const head = [index === firstRecursive ? "rec " : "", printPattern(fixities, pattern), " ="];
    return doc.hang(head, printExpression(fixities, expression));
  });
  return printBindings(["val ", printTypeVariables(typeVariables)], printed);
}

function printFunction(fixities: FixityScope, { clauses }: FunctionBinding): Doc {
  const printed = clauses.map(({ name, params, resultType, body }, index) => {
    const patterns = params.map((param) => [" ", printPattern(fixities, param, Level.Atom)]);
    const head = [
      printValueName(fixities, name),
      patterns,
      printAnnotation(fixities, resultType),
      " =",
    ];
    return doc.hang(head, printBranch(fixities, body, index === clauses.length - 1));
  });
  return doc.join([doc.hardLine, "  | "], printed);
}
