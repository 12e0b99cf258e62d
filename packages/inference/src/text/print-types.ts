import { doc, type Doc } from "@knotml/source";
import { labelOf, rowConsumers, type Structure, type Type } from "../syntax/types.js";

const precedences = new Map([
  ["→", 0],
  ["+", 1],
  ["×", 2],
]);
const application = 3;
const atom = 4;

export function printType(type: Type, needed = 0): Doc {
  if (type.tag === "Variable") return type.name;
  return type.parts.length === 0 ? type.head : () => printStructure(type, needed);
}

function printStructure(type: Structure, needed: number): Doc {
  const { head, parts } = type;
  if (labelOf(head) !== undefined) return printRow(type);
  const [first, second] = parts as [Type, Type];
  if (head === "∂") return doc.parenthesise(application, needed, ["∂", printType(first, atom)]);
  const own = precedences.get(head);
  if (own !== undefined) {
    const right = printType(second, head === "→" ? own : own + 1);
    return doc.parenthesise(own, needed, doc.infix(printType(first, own + 1), head, right));
  }
  if (rowConsumers.includes(head) && first.tag === "Structure" && first.parts.length > 0) {
    return doc.parenthesise(application, needed, [head, printType(first, atom)]);
  }
  const operands = parts.map((part) => [" ", printType(part, atom)]);
  return doc.parenthesise(application, needed, [head, operands]);
}

function printRow(row: Type): Doc {
  const items: Doc[] = [];
  let rest = row;
  while (rest.tag === "Structure" && labelOf(rest.head) !== undefined) {
    const [field, tail] = rest.parts as [Type, Type];
    items.push([labelOf(rest.head) ?? "", " : ", printType(field)]);
    rest = tail;
  }
  return printSequence("(", [...items, printType(rest)], ")");
}

/** `open a; b; c close`, with one item on each line if need be. */
export function printSequence(open: string, items: readonly Doc[], close: string): Doc {
  const body = doc.join([";", doc.line], items);
  return doc.group(open, doc.indent(doc.softLine, body), doc.softLine, close);
}
