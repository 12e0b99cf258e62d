import { reject, type TokenCursor } from "@knotml/source";
import { constantQualifiers, type Qualifier } from "./qualifiers.js";
import type { Argument, Pretype, Type } from "./syntax.js";

export function acceptQualifier(cursor: TokenCursor): Qualifier | undefined {
  if (cursor.accept("#")) return `#${cursor.expectName("a qualifier variable")}`;
  return cursor.acceptOneOf(constantQualifiers);
}

/** `a, #p, …` */
export function parseTypeVariables(cursor: TokenCursor): string[] {
  return cursor.separated(",", () => {
    const mark = cursor.accept("#") ? "#" : "";
    return mark + cursor.expectName("a pretype variable, or `#` and a qualifier variable");
  });
}

/** `[P, q, …]` */
export function parseArguments(cursor: TokenCursor): Argument[] {
  return cursor.between("[", "]", () => cursor.separated(",", () => parseArgument(cursor)));
}

/** A qualifier is an argument only if it stands alone: `lin int × int` is a pair. */
function parseArgument(cursor: TokenCursor): Argument {
  const length = cursor.at("#") ? 2 : 1;
  const alone =
    cursor.at(",", length) || cursor.at("]", length) ? acceptQualifier(cursor) : undefined;
  if (alone !== undefined) return alone;
  const { qualifier, pretype, span } = parseType(cursor);
  if (qualifier === "un") return pretype;
  return reject(span, "syntax-qualifier", "an argument is a pretype or a qualifier, not both", {
    help: `Leave \`${qualifier}\` out, or give it for a qualifier variable: \`[P, ${qualifier}]\`.`,
  });
}

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const binder = cursor.acceptOneOf(["∀", "rec"]);
    if (binder === undefined) return parseInfix(cursor, 0);
    const variables = binder === "∀" ? parseTypeVariables(cursor) : [cursor.expectName()];
    cursor.expect(".");
    return variables.reduceRight((body: Type, variable): Type => {
      const pretype: Pretype = { tag: binder === "∀" ? "Forall" : "Rec", variable, body };
      const type: Type = { qualifier: "un", pretype, span: cursor.spanFrom(start) };
      return binder === "rec" ? { ...type, inherits: true } : type;
    }, parseType(cursor));
  });
}

/** From the loosest to the tightest. All associate to the right. */
const infixes = [
  ["→", "Arrow"],
  ["+", "Sum"],
  ["×", "Pair"],
] as const;

function parseInfix(cursor: TokenCursor, level: number): Type {
  const infix = infixes[level];
  if (infix === undefined) return parseQualified(cursor);
  const start = cursor.peek().span;
  const [symbol, tag] = infix;
  const left = parseInfix(cursor, level + 1);
  if (!cursor.accept(symbol)) return left;
  const right = level === 0 ? parseType(cursor) : cursor.nested(() => parseInfix(cursor, level));
  return { qualifier: "un", pretype: { tag, left, right }, span: cursor.spanFrom(start) };
}

function parseQualified(cursor: TokenCursor): Type {
  const start = cursor.peek().span;
  const qualifier = acceptQualifier(cursor);
  const type = parseAtom(cursor);
  const span = cursor.spanFrom(start);
  if (qualifier === undefined) return { ...type, span };
  if (type.qualifier !== "un") reject(span, "syntax-qualifier", "this type has two qualifiers");
  return { qualifier, pretype: type.pretype, span };
}

const baseTags = { bool: "Bool", int: "Int", unit: "Unit" } as const;

function parseAtom(cursor: TokenCursor): Type {
  const { kind, span } = cursor.peek();
  const enclosed = (): Type => cursor.between("(", ")", () => parseType(cursor));
  if (cursor.at("(")) return enclosed();
  if (kind === "name") {
    const name = cursor.expectName();
    const args = cursor.at("[") ? parseArguments(cursor) : [];
    return { qualifier: "un", pretype: { tag: "Name", name, args, span }, inherits: true };
  }
  const base = cursor.acceptOneOf(["bool", "int", "unit"]);
  if (base !== undefined) return { qualifier: "un", pretype: { tag: baseTags[base] } };
  if (!cursor.accept("array")) cursor.fail("a type");
  return { qualifier: "un", pretype: { tag: "Array", element: enclosed() } };
}
