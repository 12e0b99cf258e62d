/** The clauses of `fun`, in their prefix and infix forms (Definition, Figure 21). */
import type { Diagnostic } from "@knotml/source";
import type { Name } from "../tree/common.js";
import type { Pattern } from "../tree/core.js";
import type { Clause, FunctionBinding } from "../tree/declarations.js";
import { describeMissingOperand, syntaxError } from "./errors.js";
import { parseExpression, skipLeadingBar } from "./expressions.js";
import { expectedName, nameOf } from "./names.js";
import type { Parser } from "./parser.js";
import { atAtomicPattern, parseAtomicPattern, patternOperator } from "./patterns.js";
import { parseAnnotation } from "./types.js";

interface Head {
  readonly name: Name;
  readonly params: Pattern[];
}

export function parseFunctionBinding(parser: Parser): FunctionBinding {
  const { start } = parser.token;
  const enclosing = parser.functionName;
  skipLeadingBar(parser);
  const first = parseClause(parser);
  const clauses = [first];
  while (parser.accept("|")) {
    const clause = parseClause(parser);
    const disagreement = describeDisagreement(first, clause);
    if (disagreement) parser.report(disagreement);
    else clauses.push(clause);
  }
  parser.functionName = enclosing;
  return { name: first.name, clauses, span: parser.spanFrom(start) };
}

function parseClause(parser: Parser): Clause {
  const { start } = parser.token;
  const { name, params } = parseHead(parser);
  if (patternOperator(parser)) {
    const { text } = parser.token;
    const message = `a parameter with the infix \`${text}\` needs parentheses`;
    const help = `Write \`(left ${text} right)\`.`;
    parser.fail(syntaxError("syntax-clause", message, parser.spanOf(parser.token), help));
  }
  const resultType = parseAnnotation(parser);
  parser.expect("=");
  parser.functionName = name.text;
  const body = parseExpression(parser);
  return { name, params, ...(resultType && { resultType }), body, span: parser.spanFrom(start) };
}

function parseHead(parser: Parser): Head {
  const { start } = parser.token;
  if (patternOperator(parser)) {
    parser.fail(describeMissingOperand(nameOf(parser, parser.token), "left"));
  }
  if (!atAtomicPattern(parser)) expectedName(parser, "the name of a function");
  if (parser.at("(") && !isLeftOperand(parser)) {
    const opener = parser.advance();
    const head = parseInfixHead(parser, parser.token.start, parseAtomicPattern(parser));
    parser.close(")", opener);
    return withParameters(parser, head);
  }
  const first = parseAtomicPattern(parser);
  if (patternOperator(parser) || first.tag !== "Name" || first.name.qualifiers.length > 0) {
    return parseInfixHead(parser, start, first);
  }
  const head = withParameters(parser, { name: first.name.name, params: [] });
  if (head.params.length > 0) return head;
  if (!parser.at("=") && !parser.at(":")) expectedName(parser, "a parameter");
  const { text, span } = head.name;
  const help = `Write \`fun ${text} () = …\` for a function, or \`val ${text} = …\` for a value.`;
  return parser.fail(syntaxError("syntax-clause", `\`${text}\` has no parameter`, span, help));
}

/** Whether an infix identifier follows the parenthesised pattern that starts here. */
function isLeftOperand(parser: Parser): boolean {
  const next = parser.tokenAt(parser.parentheses.after(parser.index) ?? parser.index);
  return next.kind === "Name" && parser.fixities.infix(next.text) !== undefined;
}

/** `atpat vid atpat`, after the first `atpat`. */
function parseInfixHead(parser: Parser, start: number, left: Pattern): Head {
  if (!patternOperator(parser)) {
    const message = "this clause does not start with the name of a function";
    const help = "Write `fun name parameter = …`. A function without a name is `fn x => …`.";
    parser.fail(syntaxError("syntax-clause", message, left.span, help));
  }
  const name = nameOf(parser, parser.advance());
  const items = [left, parseAtomicPattern(parser)];
  return { name, params: [{ tag: "Tuple", items, span: parser.spanFrom(start) }] };
}

function withParameters(parser: Parser, head: Head): Head {
  while (atAtomicPattern(parser)) head.params.push(parseAtomicPattern(parser));
  return head;
}

function describeDisagreement(first: Clause, clause: Clause): Diagnostic | undefined {
  const { text, span } = first.name;
  if (clause.name.text !== text) {
    const message = `this clause defines \`${clause.name.text}\`, not \`${text}\``;
    const help = "All clauses repeat one name. Another function starts with `and` or `fun`.";
    const labels = [{ span, text: "the first clause" }];
    return { ...syntaxError("syntax-clause", message, clause.name.span, help), labels };
  }
  if (clause.params.length === first.params.length) return undefined;
  const count = ({ params }: Clause): string =>
    params.length === 1 ? "1 parameter" : `${params.length} parameters`;
  const message = `this clause of \`${text}\` has ${count(clause)}, not ${first.params.length}`;
  const help = "A constructor with its argument needs parentheses: `(SOME x)`.";
  const labels = [{ span, text: count(first) }];
  return { ...syntaxError("syntax-clause", message, clause.name.span, help), labels };
}
