/** Layouts that the printers of R1ML and of Fc share. */
import { doc, operatorPrecedence, type Doc, type Operator } from "@knotml/source";
import type { Fields } from "./collections.js";
import type { Literal } from "./fc/syntax.js";

/** Precedences. The operators lie between `open` and `application`. */
export const level = { open: 0, operand: 1, application: 4, atom: 5 } as const;

/** `{a; b}` */
export function braces(items: readonly Doc[]): Doc {
  if (items.length === 0) return "{}";
  const body = doc.indent(doc.softLine, doc.join([";", doc.line], items));
  return doc.group("{", body, doc.softLine, "}");
}

export function printFields<Part>(
  fields: Fields<Part>,
  separator: string,
  print: (part: Part) => Doc,
): Doc {
  return braces([...fields].map(([label, part]) => doc.hang([label, separator], print(part))));
}

export function printLiteral(value: Literal): string {
  return JSON.stringify(value);
}

export function printIf(condition: Doc, yes: Doc, no: Doc): Doc {
  const [first, second] = [doc.hang("then", yes), doc.hang("else", no)];
  return doc.group("if ", doc.indent(condition), doc.line, first, doc.line, second);
}

/** `head in body` */
export function printScope(head: Doc, body: Doc): Doc {
  return doc.group(head, " in", doc.line, body);
}

export function printOperation<Operand>(
  { operator, left, right }: { operator: Operator; left: Operand; right: Operand },
  needed: number,
  print: (operand: Operand, needed: number) => Doc,
): Doc {
  const own = operatorPrecedence[operator];
  const text = doc.infix(print(left, own), operator, print(right, own + 1));
  return doc.parenthesise(own, needed, text);
}
