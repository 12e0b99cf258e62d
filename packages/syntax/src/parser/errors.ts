/** The wording of syntax errors. */
import type { Diagnostic, Label, Span } from "@knotml/source";
import { isKnotWord, reservedInKnot, type Token } from "../lexer/token.js";
import type { Name } from "../tree/common.js";
import { adviseOnMistake } from "./advice.js";
import { startsDeclaration, startsLine } from "./layout.js";
import type { Parser } from "./parser.js";

export interface Expectation {
  /** What could have come next, such as "an expression". */
  readonly wanted: string;
  /** The token that opened the phrase which is now left unfinished. */
  readonly opener?: Token;
  readonly help?: string | undefined;
}

export function syntaxError(code: string, message: string, span: Span, help?: string): Diagnostic {
  return { severity: "error", code, message, span, ...(help && { help }) };
}

function describeToken({ kind, text }: Token): string {
  if (kind === "EndOfFile") return "the end of the file";
  return `\`${text.length > 30 || text.includes("\n") ? `${text.slice(0, 20).trim()}…` : text}\``;
}

export function describeUnexpected(parser: Parser, expectation: Expectation): Diagnostic {
  const { wanted, opener } = expectation;
  const found = parser.token;
  const cutShort = isCutShort(parser, wanted);
  const span = parser.spanOf(cutShort ? parser.peek(-1) : found);
  const labels: Label[] = [{ span, text: `expected ${wanted}${cutShort ? " after this" : ""}` }];
  if (opener && opener.start !== span.start) {
    labels.push({ span: parser.spanOf(opener), text: `this \`${opener.text}\` needs ${wanted}` });
  }
  const help = adviseOnMistake(parser, expectation) ?? expectation.help;
  const message = `expected ${wanted}, found ${describeToken(found)}`;
  return { ...syntaxError("syntax-unexpected", message, span, help), labels };
}

/** Whether the phrase just stops, so that the fault is on its last line and not on the next. */
function isCutShort(parser: Parser, wanted: string): boolean {
  if (parser.index === 0) return false;
  if (parser.at("EndOfFile")) return true;
  if (wanted === "a declaration" || !startsLine(parser, parser.index)) return false;
  return parser.at("in") || parser.at("end") || startsDeclaration(parser, parser.index);
}

/** Advice for a reserved word that stands where a name was wanted. */
export function adviseOnReserved({ kind, text }: Token): string | undefined {
  if (kind === "Name" || !reservedInKnot.has(text)) return undefined;
  if (isKnotWord(text)) {
    return `\`${text}\` is reserved in .knot files. \`op ${text}\` reaches a value of that name.`;
  }
  return /\w/.test(text) ? `\`${text}\` is a reserved word, and cannot be a name.` : undefined;
}

export function describeNesting(span: Span, limit: number): Diagnostic {
  const message = `phrases are nested more than ${limit} deep here`;
  return syntaxError("syntax-nesting", message, span, "Give some of the inner parts names.");
}

export function describeMissingOperand(name: Name, side: "left" | "right"): Diagnostic {
  const { text, span } = name;
  const help =
    text === "-" && side === "left"
      ? "Negation is written with a tilde: `~1`, `~x`."
      : `To use it as an ordinary name, write \`op ${text}\`.`;
  return syntaxError("syntax-infix", `infix \`${text}\` has no ${side} operand`, span, help);
}

export function describeMixedAssociativity(first: Name, second: Name): Diagnostic {
  const names = `\`${first.text}\` and \`${second.text}\``;
  const message = `${names} have the same precedence, but associate in opposite directions`;
  return {
    ...syntaxError("syntax-infix", message, second.span, "Add parentheses."),
    labels: [{ span: first.span, text: "the other operator" }],
  };
}
