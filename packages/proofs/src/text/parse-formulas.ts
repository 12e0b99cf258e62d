/** The logic's notation is sugar for LF: parsing is the representation function of section 5.5. */
import { expression, type Expression } from "@knotml/dependent";
import { readBinder } from "@knotml/dependent/internal";
import { joinSpans, reject, type Span, type TokenCursor } from "@knotml/source";
import { infixes, Level } from "./notation.js";

const applied = (
  name: string,
  span: Span | undefined,
  ...args: readonly Expression[]
): Expression => ({
  ...expression.apply({ tag: "Name", name, span }, ...args),
  span,
});

const spanning = ({ span: from }: Expression, { span: to }: Expression): Span | undefined =>
  from && to && joinSpans(from, to);

export function parseFormula(cursor: TokenCursor): Expression {
  return cursor.nested(() => {
    const operands = cursor.separated("→", () => parseLevel(cursor, Level.implies));
    return operands.reduceRight((codomain, domain) => ({
      tag: "Arrow",
      domain,
      codomain,
      span: spanning(domain, codomain),
    }));
  });
}

/** Connectives associate to the right, arithmetic to the left, and relations not at all. */
function parseLevel(cursor: TokenCursor, level: number): Expression {
  const start = cursor.peek().span;
  if (level === Level.application) return parseApplication(cursor);
  if (level === Level.not && cursor.accept("¬")) {
    const negated = cursor.nested(() => parseLevel(cursor, level));
    return applied("not", cursor.spanFrom(start), negated);
  }
  const next = (): (typeof infixes)[number] | undefined =>
    infixes.find((each) => each.level === level && cursor.accept(each.symbol));
  let left = parseLevel(cursor, level + 1);
  for (
    let infix = next();
    infix !== undefined;
    infix = level === Level.relation ? undefined : next()
  ) {
    if (level < Level.not) {
      const { constant } = infix;
      const operands = [
        left,
        ...cursor.separated(infix.symbol, () => parseLevel(cursor, level + 1)),
      ];
      return operands.reduceRight((second, first) =>
        applied(constant, spanning(first, second), first, second),
      );
    }
    const right = parseLevel(cursor, level + 1);
    left = applied(
      infix.constant,
      cursor.spanFrom(start),
      ...(infix.isFlipped ? [right, left] : [left, right]),
    );
  }
  return left;
}

function parseApplication(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  if (cursor.accept("-")) {
    const magnitude = parseAtom(cursor) ?? cursor.fail("a term");
    return applied("minus", cursor.spanFrom(start), numeral(0n, start), magnitude);
  }
  const head = parseAtom(cursor) ?? cursor.fail("a term or a formula");
  const args: Expression[] = [];
  for (let argument; (argument = parseAtom(cursor));) args.push(argument);
  return { ...expression.apply(head, ...args), span: cursor.spanFrom(start) };
}

/** Numerals are binary, with the least bit outermost. */
export function numeral(value: bigint, span?: Span): Expression {
  const bits = value === 0n ? [] : [...value.toString(2)];
  if (bits.length > 128) reject(span, "syntax-integer", "a numeral may have at most 128 bits");
  return applied(
    "lit",
    span,
    bits.reduce((higher, bit) => applied(`bit${bit}`, span, higher), applied("none", span)),
  );
}

const overWords = (name: string, body: Expression): Expression =>
  expression.lambda(name, expression.name("word"), body);

function parseAtom(cursor: TokenCursor): Expression | undefined {
  const { kind, span } = cursor.peek();
  if (kind === "name") return { tag: "Name", name: cursor.next().text, span };
  if (kind === "integer") return numeral(BigInt(cursor.next().text), span);
  if (cursor.accept("_")) return { tag: "Blank", span };
  if (cursor.accept("∗")) return { tag: "Sort", name: "∗", span };
  if (cursor.at("(")) return cursor.between("(", ")", () => parseFormula(cursor));
  if (cursor.at("{")) return cursor.between("{", "}", () => parseBraced(cursor, span));
  const quantifier = cursor.acceptOneOf(["∀", "∃"]);
  if (quantifier === undefined) return readBinder(cursor, parseFormula);
  const names = cursor.separated(",", () => cursor.expectName());
  const innermost = cursor.expect(".") && parseFormula(cursor);
  return names.reduceRight(
    (body, name) =>
      applied(quantifier === "∀" ? "all" : "some", cursor.spanFrom(span), overWords(name, body)),
    innermost,
  );
}

/** The set `{y | F}`, or the structure `{W; …; W}`. */
function parseBraced(cursor: TokenCursor, start: Span): Expression {
  if (cursor.at("|", 1)) {
    const name = cursor.expectName();
    const body = cursor.expect("|") && parseFormula(cursor);
    return applied("settype", cursor.spanFrom(start), overWords(name, body));
  }
  const words = cursor.separated(";", () => parseFormula(cursor));
  const span = cursor.spanFrom(start);
  return words
    .slice(0, -1)
    .reduceRight(
      (rest, word) => applied("seq2", span, word, rest),
      applied("seq1", span, ...words.slice(-1)),
    );
}
