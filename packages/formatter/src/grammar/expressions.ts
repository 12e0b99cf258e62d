import { unreachable } from "@knotml/source";
import type { Expression, Field, Located } from "@knotml/syntax";
import { align, group, hardline, indent, line, type Doc } from "../layout/doc.js";
import {
  block,
  bracketed,
  commaList,
  enclosed,
  hang,
  prefixed,
  series,
  words,
} from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printApplication, printOperation } from "./applications.js";
import { printDeclarations } from "./declarations.js";
import { printCases, printMatch } from "./matches.js";
import { printModule, printProjection } from "./modules.js";
import { printField } from "./patterns.js";
import { printAnnotation } from "./types.js";

export function printExpression(stream: TokenStream, expression: Expression): Doc {
  return enclosed(stream, expression, printBareExpression);
}

function printBareExpression(stream: TokenStream, expression: Expression): Doc {
  switch (expression.tag) {
    case "Constant":
    case "Name":
      return words(stream, expression.span.end);
    case "Selector":
      return [stream.take("#"), /^\w/.test(expression.label.text) ? "" : " ", stream.take()];
    case "Project":
      return printProjection(stream, expression);
    case "Record":
      return commaList(stream, expression.fields, printFieldExpression);
    case "Tuple":
    case "List":
    case "Vector":
      return commaList(stream, expression.items, printExpression, isSmall);
    case "Sequence":
      return group(
        bracketed(stream, () => series(stream, expression.items, printExpression, line)),
      );
    case "Let":
      return block(
        stream,
        () => printDeclarations(stream, expression.declarations),
        () => series(stream, stepsOf(stream, expression.body), printExpression),
      );
    case "Apply":
      return (expression.infix ? printOperation : printApplication)(stream, expression);
    case "AndAlso":
    case "OrElse":
      return printOperation(stream, expression);
    case "Typed":
      return [
        printExpression(stream, expression.expression),
        printAnnotation(stream, expression.type),
      ];
    case "Handle":
      return group([
        printExpression(stream, expression.body),
        stream.line(),
        printMatch(stream, expression.rules),
      ]);
    case "Raise":
      return printRaise(stream, expression.exception);
    case "If":
      return printConditional(stream, expression);
    case "While":
      return hang(stream, printTest(stream, expression.condition), () =>
        printExpression(stream, expression.body),
      );
    case "Case":
      return group([printTest(stream, expression.scrutinee), printCases(stream, expression.rules)]);
    case "Fn":
      return printMatch(stream, expression.rules);
    case "Pack":
      return printPackage(stream, expression, () => printModule(stream, expression.module));
    case "Import":
      return [printImportHead(stream), printAnnotation(stream, expression.type), stream.take(";")];
    default:
      return unreachable(expression);
  }
}

export function isSmall({ tag }: Expression): boolean {
  return tag === "Name" || tag === "Constant";
}

function printFieldExpression(stream: TokenStream, field: Field<Expression>): Doc {
  return printField(stream, field, printExpression);
}

/** The body of a `let` is a sequence that needs no parentheses, though it may have them. */
function stepsOf(stream: TokenStream, body: Expression): readonly Expression[] {
  if (body.tag !== "Sequence" || !stream.startsAt(body)) return [body];
  if (!stream.at("(")) return body.items;
  let ahead = 0;
  for (let depth = 1; depth > 0;) {
    const { text } = stream.peek(++ahead);
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
  }
  return stream.peek(ahead).end === body.span.end ? [body] : body.items;
}

/** The argument of `raise Fail (…)` is indented under `raise`. */
function printRaise(stream: TokenStream, exception: Expression): Doc {
  const print = (): Doc => printExpression(stream, exception);
  const isConstructed = exception.tag === "Apply" && !exception.infix && isSmall(exception.callee);
  if (!isConstructed || stream.peek(1).text === "(") return prefixed(stream, print);
  return [stream.take("raise"), " ", print()];
}

/** `if … then`, `case … of` or `while … do`. After several lines, the second word has its own. */
function printTest(stream: TokenStream, test: Expression, offset = 0): Doc {
  const start = prefixed(stream, () => printExpression(stream, test));
  return group([offset > 0 ? align(offset, start) : start, stream.line(), stream.take()]);
}

/** A chain of `else if` has a line for each test. */
function printConditional(stream: TokenStream, first: Expression): Doc {
  const parts: Doc[] = [];
  let [rest, keyword]: [Expression, Doc] = [first, ""];
  while (rest.tag === "If" && stream.startsAt(rest)) {
    const { condition, consequent, alternative } = rest;
    const isFirst = rest === first;
    const test = printTest(stream, condition, isFirst ? 0 : "else ".length);
    const head = isFirst ? test : [keyword, " ", test];
    parts.push(hang(stream, head, () => printExpression(stream, consequent)));
    parts.push(stream.paragraph(isFirst ? line : hardline));
    [rest, keyword] = [alternative, stream.take("else")];
  }
  const last = rest;
  return group([parts, hang(stream, keyword, () => printExpression(stream, last))]);
}

/** `pack … as t` or `unpack … as t`. */
export function printPackage(stream: TokenStream, node: Located, printContents: () => Doc): Doc {
  const contents = [stream.take(), indent([stream.line(), printContents()])];
  return group([contents, stream.line(), words(stream, node.span.end)]);
}

/** `_import "name" from "module"` */
function printImportHead(stream: TokenStream): Doc {
  const parts = [stream.take("_"), stream.take("import")];
  while (!stream.at(":")) parts.push(" ", stream.take());
  return parts;
}
