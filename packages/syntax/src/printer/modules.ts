import { doc, unreachable, type Doc } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type { Name } from "../tree/common.js";
import type { Declaration } from "../tree/declarations.js";
import type { Ascription, ModuleExpression } from "../tree/modules.js";
import {
  at,
  atom,
  Level,
  printBindings,
  printBlock,
  printLongName,
  type Printed,
} from "./common.js";
import { printDeclarations, printLet } from "./declarations.js";
import { printExpression } from "./expressions.js";
import { printFunctorHead, printFunctorParameter, printSignature } from "./signatures.js";

export function printModule(fixities: FixityScope, module: ModuleExpression): Doc {
  return printed(fixities, module).text;
}

/** `modexp . name`. Without its parentheses, `(A).x` would be a long identifier. */
export function printProjection(
  fixities: FixityScope,
  { module, name }: { readonly module: ModuleExpression; readonly name: Name },
): Doc {
  const head = printPathHead(fixities, module);
  return [module.tag === "Name" ? ["(", head, ")"] : head, ".", name.text];
}

/** What stands left of an argument or a dot. */
function printPathHead(fixities: FixityScope, module: ModuleExpression): Doc {
  const isPath = module.tag === "Name" || module.tag === "Apply" || module.tag === "Project";
  return isPath ? printModule(fixities, module) : ["(", printModule(fixities, module), ")"];
}

function printed(fixities: FixityScope, module: ModuleExpression): Printed {
  const whole = (inner: ModuleExpression): Doc => printModule(fixities, inner);
  const open = (head: Doc, rest: Doc): Printed => ({
    level: Level.Open,
    text: doc.hang(head, rest),
  });
  switch (module.tag) {
    case "Struct": {
      const mark = fixities.mark();
      const declarations = printDeclarations(fixities, module.declarations);
      fixities.restore(mark);
      return atom(printBlock(["struct", declarations]));
    }
    case "Name":
      return atom(printLongName(module.name));
    case "Project":
      return atom(printProjection(fixities, module));
    case "Apply":
      return atom([printPathHead(fixities, module.functor), "(", whole(module.argument), ")"]);
    case "Let":
      return atom(printLet(fixities, module.declarations, () => whole(module.body)));
    case "Ascribe": {
      const inner = at(Level.Typed, printed(fixities, module.module));
      return { level: Level.Typed, text: [inner, printAscription(fixities, module.ascription)] };
    }
    case "Functor":
      return open(printFunctorHead(fixities, module), whole(module.body));
    case "Rec":
      return open(["rec ", printFunctorParameter(fixities, module)], whole(module.body));
    case "Unpack":
      return open(
        ["unpack ", printExpression(fixities, module.expression)],
        `as ${printLongName(module.type)}`,
      );
    default:
      return unreachable(module);
  }
}

function printAscription(fixities: FixityScope, ascription: Ascription | undefined): Doc {
  return ascription ? [` ${ascription.seal} `, printSignature(fixities, ascription.signature)] : [];
}

/** `(X : S) = M`, for a partial functor. */
function printFunctorDefinition(
  fixities: FixityScope,
  { parameter, body }: ModuleExpression & { tag: "Functor" },
): Doc {
  const rest =
    body.tag === "Functor" && body.parameter.isCurried
      ? printFunctorDefinition(fixities, body)
      : [" = ", printModule(fixities, body)];
  return [" ", printFunctorParameter(fixities, parameter), rest];
}

export function printModuleDeclaration(
  fixities: FixityScope,
  { tag, keyword, bindings }: Declaration & { tag: "Module" | "RecursiveModules" },
): Doc {
  const printedBindings = bindings.map(({ name, ascription, module }) => {
    if (keyword === "functor" && !ascription && module.tag === "Functor" && !module.total)
      return [name.text, printFunctorDefinition(fixities, module)];
    return [name.text, printAscription(fixities, ascription), " = ", printModule(fixities, module)];
  });
  return printBindings(tag === "Module" ? `${keyword} ` : `${keyword} rec `, printedBindings);
}
