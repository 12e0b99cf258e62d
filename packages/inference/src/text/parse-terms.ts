import { parseArithmetic, type Span, type TokenCursor } from "@knotml/source";
import { terms, type Term } from "../syntax/terms.js";
import { isCapitalised, markConstants, wordConstants } from "./notation.js";
import { parseType } from "./parse-types.js";

const { constant } = terms;

const from = (cursor: TokenCursor, start: Span, term: Term): Term => ({
  ...term,
  span: cursor.spanFrom(start),
});

export function parseTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const left = parseArithmetic(
      cursor,
      () => parseApplication(cursor),
      (operator, operands, span): Term => ({ ...constant(operator, operands), span }),
    );
    if (!cursor.accept(":=")) return left;
    return from(cursor, start, constant(":=", [left, parseTerm(cursor)]));
  });
}

export function parseVariable(cursor: TokenCursor): string {
  const isConstructor = cursor.peek().kind === "name" && isCapitalised(cursor.peek().text);
  if (isConstructor) cursor.fail("a variable, which starts with a small letter");
  return cursor.expectName("a variable");
}

/** What `letrec` and `val rec` bind. */
export function parseFunction(cursor: TokenCursor): Term {
  return cursor.at("λ") ? parseTerm(cursor) : cursor.fail("a function, `λx. …`");
}

/** The forms that reach as far to the right as they can. */
function parseOpenEnded(cursor: TokenCursor): Term | undefined {
  const start = cursor.peek().span;
  const keyword = cursor.acceptOneOf(["λ", "let", "letrec", "if"]);
  if (keyword === undefined) return undefined;
  const after = (token: string, parse = parseTerm): Term => {
    cursor.expect(token);
    return parse(cursor);
  };
  if (keyword === "if") {
    return from(cursor, start, terms.if(parseTerm(cursor), after("then"), after("else")));
  }
  const name = parseVariable(cursor);
  if (keyword === "let") return from(cursor, start, terms.let(name, after("="), after("in")));
  if (keyword === "letrec") {
    return from(cursor, start, terms.letrec(name, after("=", parseFunction), after("in")));
  }
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  return from(cursor, start, terms.lambda(name, after("."), type));
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  const next = (): Term | undefined => parseOpenEnded(cursor) ?? parseOperand(cursor);
  let term = next() ?? cursor.fail("a term");
  for (let argument = next(); argument !== undefined; argument = next()) {
    const isMatch = term.tag === "Constant" && term.constant.name === "case" && atArms(cursor);
    term = from(cursor, start, isMatch ? parseArms(cursor, argument) : terms.apply(term, argument));
  }
  return term;
}

const atArms = (cursor: TokenCursor): boolean => cursor.at("[") && cursor.at(":", 2);

/** The `[Nil : t | Cons : t]` of a `case`. */
function parseArms(cursor: TokenCursor, subject: Term): Term {
  const arms = cursor.between("[", "]", () =>
    cursor.separated("|", () => parseLabelled(cursor, ":")),
  );
  const operands = [subject, ...arms.map(({ term }) => term)];
  return constant("match", operands, labelsOf(arms));
}

interface Labelled {
  readonly label: string;
  readonly term: Term;
}

const labelsOf = (items: readonly Labelled[]): string[] => items.map(({ label }) => label);

function parseLabelled(cursor: TokenCursor, separator: string): Labelled {
  const label = cursor.expectName("a label");
  cursor.expect(separator);
  return { label, term: parseTerm(cursor) };
}

/** An atom with the projections after it, or `undefined` if none starts here. */
function parseOperand(cursor: TokenCursor): Term | undefined {
  const start = cursor.peek().span;
  if (cursor.accept("!")) {
    const cell = cursor.nested(() => parseOperand(cursor)) ?? cursor.fail("a term");
    return from(cursor, start, constant("!", [cell]));
  }
  const atom = parseAtom(cursor);
  if (atom === undefined) return undefined;
  let term = atom.span === undefined ? from(cursor, start, atom) : atom;
  while (cursor.accept(".")) term = from(cursor, start, parseProjection(cursor, term));
  return term;
}

function parseProjection(cursor: TokenCursor, record: Term): Term {
  const label = (): string[] => [cursor.expectName("a label")];
  if (cursor.at("{")) return constant("access", [record], cursor.between("{", "}", label));
  if (cursor.at("⟨")) return constant("select", [record], cursor.between("⟨", "⟩", label));
  return constant("project", [record], label());
}

function parseAtom(cursor: TokenCursor): Term | undefined {
  const { kind, text } = cursor.peek();
  if (kind === "integer") return terms.integer(cursor.expectInteger());
  if (cursor.accept("~")) return terms.integer(0 - cursor.expectInteger());
  if (kind === "name") {
    cursor.next();
    return isCapitalised(text) ? constant("construct", [], [text]) : terms.variable(text);
  }
  const word = cursor.acceptOneOf(wordConstants);
  if (word !== undefined) return constant(word);
  if (cursor.accept("`")) return constant("variant", [], [cursor.expectName("a label")]);
  if (cursor.accept("#")) return constant("message", [], [cursor.expectName("a label")]);
  if (cursor.at("(")) return cursor.between("(", ")", () => parseParenthesised(cursor));
  if (cursor.at("{")) return cursor.between("{", "}", () => parseBraced(cursor));
  if (cursor.at("⟨")) return cursor.between("⟨", "⟩", () => parseFiniteRecord(cursor));
  if (cursor.at("[")) return cursor.between("[", "]", () => parseFilter(cursor));
  return undefined;
}

function parseParenthesised(cursor: TokenCursor): Term {
  if (cursor.at(")")) return constant("unit");
  const mark = cursor.at(")", 1) ? cursor.acceptOneOf(markConstants) : undefined;
  if (mark !== undefined) return constant(mark);
  const term = parseTerm(cursor);
  if (cursor.accept(",")) return constant("pair", [term, parseTerm(cursor)]);
  return cursor.accept(":") ? terms.annotate(term, parseType(cursor)) : term;
}

const atField = (cursor: TokenCursor): boolean =>
  cursor.peek().kind === "name" && cursor.at("=", 1);

/** A full record, which ends with its default; an update of one; or a record of a data type. */
function parseBraced(cursor: TokenCursor): Term {
  const fields: Labelled[] = [];
  const values = (): Term[] => fields.map(({ term }) => term);
  while (atField(cursor)) {
    fields.push(parseLabelled(cursor, "="));
    if (!cursor.accept(";")) return constant("make", values(), labelsOf(fields));
  }
  const last = parseTerm(cursor);
  if (fields.length > 0 || !cursor.accept("with")) {
    return constant("fullRecord", [...values(), last], labelsOf(fields));
  }
  const { label, term } = parseLabelled(cursor, "=");
  return constant("update", [last, term], [label]);
}

function parseFiniteRecord(cursor: TokenCursor): Term {
  if (cursor.at("⟩")) return constant("finiteRecord");
  if (atField(cursor)) {
    const fields = cursor.separated(";", () => parseLabelled(cursor, "="));
    const values = fields.map(({ term }) => term);
    return constant("finiteRecord", values, labelsOf(fields));
  }
  const record = parseTerm(cursor);
  const keyword = cursor.acceptOneOf(["with", "without"]) ?? cursor.fail("`with` or `without`");
  const isStrict = cursor.accept("!");
  if (keyword === "without") {
    const label = cursor.expectName("a label");
    return constant(isStrict ? "removeStrictly" : "remove", [record], [label]);
  }
  const { label, term } = parseLabelled(cursor, "=");
  return constant(isStrict ? "extendStrictly" : "extend", [record, term], [label]);
}

/** Arms, and then perhaps a function for the other labels. Without one they are refused. */
function parseFilter(cursor: TokenCursor): Term {
  if (cursor.at("]")) return constant("emptyFilter");
  cursor.expect("`");
  const { label, term } = parseLabelled(cursor, ":");
  return constant("filter", [term, parseOtherArms(cursor)], [label]);
}

function parseOtherArms(cursor: TokenCursor): Term {
  if (!cursor.accept("|")) return { ...constant("emptyFilter"), span: cursor.peek().span };
  if (!cursor.at("`") || !cursor.at(":", 2)) return parseTerm(cursor);
  const start = cursor.peek().span;
  const filter = cursor.nested(() => parseFilter(cursor));
  return from(cursor, start, filter);
}
