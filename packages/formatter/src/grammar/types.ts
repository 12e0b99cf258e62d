import { unreachable } from "@knotml/source";
import type { Field, TypeExpression } from "@knotml/syntax";
import { flow, type Doc } from "../layout/doc.js";
import { column, commaList, definition, enclosed } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printProjection } from "./modules.js";
import { printOperations } from "./operators.js";

export function printType(stream: TokenStream, type: TypeExpression): Doc {
  return enclosed(stream, type, printBareType);
}

/** ` : type`, which breaks by itself, however many lines the phrase before it has. */
export function printAnnotation(stream: TokenStream, type: TypeExpression): Doc {
  return definition(stream, "", type, printType);
}

function printBareType(stream: TokenStream, type: TypeExpression): Doc {
  switch (type.tag) {
    case "Variable":
      return stream.take();
    case "Apply":
      if (type.args.length === 0) return stream.take();
      return [printArguments(stream, type.args), stream.take()];
    case "Project":
      return [printArguments(stream, type.args), printProjection(stream, type)];
    case "Record":
      return commaList(stream, type.fields, printField);
    case "Tuple": {
      const [first, ...rest] = type.items;
      const head = printType(stream, first as TypeExpression);
      return flow(head, printOperations(stream, rest, printType));
    }
    case "Arrow":
      return column(
        printType(stream, type.param),
        printOperations(stream, resultsOf(type), printType),
      );
    default:
      return unreachable(type);
  }
}

function printArguments(stream: TokenStream, types: readonly TypeExpression[]): Doc {
  const [first, second] = types;
  if (!first) return "";
  return [second ? commaList(stream, types, printType) : printType(stream, first), " "];
}

function printField(stream: TokenStream, { value }: Field<TypeExpression>): Doc {
  return definition(stream, stream.take(), value, printType);
}

/** What follows each arrow of `a -> b -> c`. */
function resultsOf(arrow: TypeExpression & { tag: "Arrow" }): TypeExpression[] {
  const results: TypeExpression[] = [];
  let { result } = arrow;
  for (; result.tag === "Arrow" && result.span.end === arrow.span.end; result = result.result) {
    results.push(result.param);
  }
  return [...results, result];
}
