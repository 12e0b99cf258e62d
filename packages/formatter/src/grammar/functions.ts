/**
 *     fun length [] = 0
 *       | length (_ :: rest) =
 *           1 + length rest
 */
import type { Clause, FunctionBinding, Pattern } from "@knotml/syntax";
import { align, flow, hardline, indent, type Doc } from "../layout/doc.js";
import { definition, enclosed, prefixed, words } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printExpression } from "./expressions.js";
import { printOperations } from "./operators.js";
import { printPattern } from "./patterns.js";
import { printType } from "./types.js";

export function printFunction(stream: TokenStream, { clauses, span }: FunctionBinding): Doc {
  const keywords = words(stream, span.start);
  const printBarred = (barred: readonly Clause[]): Doc =>
    indent(
      barred.map((clause) => [
        stream.paragraph(hardline),
        prefixed(stream, () => printClause(stream, clause)),
      ]),
    );
  if (stream.at("|")) return [keywords, printBarred(clauses)];
  const [first, ...rest] = clauses as [Clause, ...Clause[]];
  const start = printClause(stream, first);
  if (rest.length === 0) return [keywords, " ", start];
  return [keywords, " ", align("fun ".length, start), printBarred(rest)];
}

/** Parameters that need lines of their own are indented further than the body. */
function printClause(stream: TokenStream, { name, params, resultType, body }: Clause): Doc {
  const [first, ...rest] = params as [Pattern, ...Pattern[]];
  const isInfix = first.span.start < name.span.start;
  const start = isInfix ? enclosed(stream, first, printInfixHead) : words(stream, name.span.end);
  const steps = (isInfix ? rest : params).map((param) => ({
    gap: stream.line(),
    item: printPattern(stream, param),
  }));
  if (resultType) steps.push(...printOperations(stream, [resultType], printType));
  return definition(stream, flow(start, steps, { indentation: 4 }), body, printExpression);
}

/** `left name right`, whose operands the tree has as a pair. */
function printInfixHead(stream: TokenStream, pair: Pattern): Doc {
  const [left, right] = (pair as Pattern & { tag: "Tuple" }).items as [Pattern, Pattern];
  const start = printPattern(stream, left);
  return flow(start, printOperations(stream, [right], printPattern), { indentation: 4 });
}
