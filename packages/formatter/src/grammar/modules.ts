import { unreachable } from "@knotml/source";
import type { FunctorParameter, ModuleBinding, ModuleExpression, Name } from "@knotml/syntax";
import { flow, type Doc } from "../layout/doc.js";
import { block, bracketed, definition, enclosed, hang, words } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printDeclarations } from "./declarations.js";
import { printExpression, printPackage } from "./expressions.js";
import { printAscription, printFunctorHead, printNamedParameter } from "./signatures.js";

export function printModule(stream: TokenStream, module: ModuleExpression): Doc {
  return enclosed(stream, module, printBareModule);
}

function printBareModule(stream: TokenStream, module: ModuleExpression): Doc {
  switch (module.tag) {
    case "Name":
      return stream.take();
    case "Struct": {
      const printInside = (): Doc => printDeclarations(stream, module.declarations);
      return stream.at("(") ? bracketed(stream, printInside) : block(stream, printInside);
    }
    case "Project":
      return printProjection(stream, module);
    case "Ascribe":
      return [
        printModule(stream, module.module),
        printAscription(stream, module.ascription.signature),
      ];
    case "Let":
      return block(
        stream,
        () => printDeclarations(stream, module.declarations),
        () => printModule(stream, module.body),
      );
    case "Functor": {
      const head = printFunctorHead(stream, stream.take("functor"), [module.parameter]);
      return definition(stream, head, module.body, printModule);
    }
    case "Apply": {
      const functor = printModule(stream, module.functor);
      const argument = { gap: stream.line(), item: printModule(stream, module.argument) };
      return flow(functor, [argument], { indentation: 2 });
    }
    case "Rec": {
      const head = [stream.take("rec"), " ", printNamedParameter(stream, module.signature)];
      return hang(stream, head, () => printModule(stream, module.body));
    }
    case "Unpack":
      return printPackage(stream, module, () => printExpression(stream, module.expression));
    default:
      return unreachable(module);
  }
}

/** `F(A).x` has no spaces, like the long name that it resembles. */
export function printProjection(
  stream: TokenStream,
  { module, name }: { readonly module: ModuleExpression; readonly name: Name },
): Doc {
  const path = enclosed(stream, module, printPath);
  // The names of `F(A).B.x` are one token, which the inner projection has taken.
  if (stream.current.start > name.span.start) return path;
  return [path, stream.peek(-1).text === ")" ? "" : " ", stream.take("."), stream.take()];
}

function printPath(stream: TokenStream, module: ModuleExpression): Doc {
  if (module.tag !== "Apply") return printBareModule(stream, module);
  return [enclosed(stream, module.functor, printPath), printModule(stream, module.argument)];
}

/** The tree has `functor F (X : S) : R = M` as a functor whose body is sealed. */
export function printModuleBinding(stream: TokenStream, binding: ModuleBinding): Doc {
  let { module, ascription } = binding;
  const parameters: FunctorParameter[] = [];
  while (module.tag === "Functor" && module.span.start === module.parameter.span.start) {
    parameters.push(module.parameter);
    module = module.body;
  }
  if (module.tag === "Ascribe" && module.span.start === module.ascription.span.start) {
    ({ module, ascription } = module);
  }
  const head = printFunctorHead(stream, words(stream, binding.name.span.end), parameters);
  const seal = ascription ? printAscription(stream, ascription.signature) : "";
  return definition(stream, [head, seal], module, printModule);
}
