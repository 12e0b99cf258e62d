/** Terms and phrases of Fc, as `print.ts` writes them. */
import { parseArithmetic, type TokenCursor } from "@knotml/source";
import { parseLiteral } from "../literals.js";
import { parseCoercion, parseKind, parseParameter, parseType, type Axioms } from "./parse-types.js";
import type { Phrase, RecursiveBinding, Term } from "./syntax.js";
import { atWord, expectDot, nameLength, parseFields, parseName } from "./tokens.js";

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.acceptWord("assume")) {
    if (cursor.accept("type")) return { tag: "AssumeType", parameter: parseParameter(cursor) };
    const variable = parseName(cursor, "term");
    cursor.expect(":");
    return { tag: "Assume", variable, type: parseType(cursor) };
  }
  if (cursor.acceptWord("check")) {
    const type = parseType(cursor);
    if (cursor.accept("≡")) return { tag: "Equal", type, other: parseOr(cursor, parseType) };
    cursor.expect(":");
    return { tag: "Kind", type, kind: parseOr(cursor, parseKind) };
  }
  if (!cursor.acceptWord("val")) return { tag: "Value", term: parseTerm(cursor) };
  const variable = parseName(cursor, "term");
  cursor.expect("=");
  return { tag: "Value", variable, term: parseTerm(cursor) };
}

/** A tree, or `?` to ask for it. */
function parseOr<Tree>(
  cursor: TokenCursor,
  parse: (cursor: TokenCursor) => Tree,
): Tree | undefined {
  return cursor.accept("?") ? undefined : parse(cursor);
}

export function parseTerm(cursor: TokenCursor, axioms: Axioms = new Set()): Term {
  const start = cursor.peek().span;
  const term = cursor.nested(
    () => parseScope(cursor, axioms) ?? parseOpen(cursor, axioms) ?? parseCast(cursor, axioms),
  );
  return { ...term, span: cursor.spanFrom(start) };
}

/** Whether `word ⟨…, ` comes next. Without the comma it is a variable applied to a type. */
function atPair(cursor: TokenCursor, word: string): boolean {
  if (!atWord(cursor, word) || !cursor.at("⟨", 1)) return false;
  for (let ahead = 2; !cursor.at("⟩", ahead) && cursor.peek(ahead).kind !== "end"; ahead += 1) {
    if (cursor.at(",", ahead)) return true;
  }
  return false;
}

/** The forms that end in `in e`. */
function parseScope(cursor: TokenCursor, axioms: Axioms): Term | undefined {
  const after = (token: string, inScope = axioms): Term => {
    cursor.expect(token);
    return parseTerm(cursor, inScope);
  };
  if (cursor.accept("type")) {
    return { tag: "NewType", parameter: parseParameter(cursor), body: after("in") };
  }
  if (atWord(cursor, "axiom") && cursor.at(":", 1 + nameLength(cursor, "term", 1))) {
    cursor.next();
    const name = parseName(cursor, "term");
    const left = cursor.between(":", "~", () => parseType(cursor));
    const right = parseType(cursor);
    return { tag: "Axiom", name, left, right, body: after("in", new Set(axioms).add(name)) };
  }
  if (atPair(cursor, "unpack")) {
    cursor.next();
    const typeVariable = cursor.between("⟨", ",", () => parseName(cursor, "type"));
    const variable = parseName(cursor, "term");
    cursor.expect("⟩");
    return { tag: "Unpack", typeVariable, variable, term: after("="), body: after("in") };
  }
  if (!cursor.accept("let")) return undefined;
  if (cursor.at("=", 1) || !cursor.acceptWord("rec")) {
    return { tag: "Let", variable: parseName(cursor, "term"), term: after("="), body: after("in") };
  }
  const bindings = cursor.separated(";", (): RecursiveBinding => {
    const variable = parseName(cursor, "term");
    cursor.expect(":");
    return { variable, type: parseType(cursor), term: after("=") };
  });
  return { tag: "LetRec", bindings, body: after("in") };
}

/** The other forms that reach as far to the right as they can. */
function parseOpen(cursor: TokenCursor, axioms: Axioms): Term | undefined {
  const inner = (): Term => parseTerm(cursor, axioms);
  if (cursor.accept("λ")) {
    const variable = parseName(cursor, "term");
    cursor.expect(":");
    const type = parseType(cursor);
    expectDot(cursor);
    return { tag: "Lambda", variable, type, body: inner() };
  }
  if (cursor.accept("Λ")) {
    const parameter = parseParameter(cursor);
    expectDot(cursor);
    return { tag: "TypeLambda", parameter, body: inner() };
  }
  if (cursor.accept("if")) {
    const condition = inner();
    return { tag: "If", condition, yes: cursor.between("then", "else", inner), no: inner() };
  }
  if (!atPair(cursor, "pack")) return undefined;
  cursor.next();
  const witness = cursor.between("⟨", ",", () => parseType(cursor));
  const term = inner();
  cursor.expect("⟩");
  if (!cursor.acceptWord("as")) cursor.fail("`as`");
  return { tag: "Pack", witness, term, type: parseType(cursor) };
}

function parseCast(cursor: TokenCursor, axioms: Axioms): Term {
  const start = cursor.peek().span;
  let term = parseArithmetic<Term>(
    cursor,
    () => parseApplication(cursor, axioms),
    (operator, [left, right], span) => ({ tag: "Operation", operator, left, right, span }),
  );
  while (cursor.accept("▸")) {
    const coercion = parseCoercion(cursor, axioms);
    term = { tag: "Cast", term, coercion, span: cursor.spanFrom(start) };
  }
  return term;
}

function atAtom(cursor: TokenCursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === "reserved" ? ["(", "{", "[", "true", "false"].includes(text) : kind !== "end";
}

function parseApplication(cursor: TokenCursor, axioms: Axioms): Term {
  const start = cursor.peek().span;
  let term = parseSelection(cursor, axioms);
  for (;;) {
    if (cursor.at("⟨")) {
      const argument = cursor.between("⟨", "⟩", () => parseType(cursor));
      term = { tag: "TypeApply", term, argument, span: cursor.spanFrom(start) };
    } else if (atAtom(cursor)) {
      const argument = parseSelection(cursor, axioms);
      term = { tag: "Apply", callee: term, argument, span: cursor.spanFrom(start) };
    } else {
      return term;
    }
  }
}

function parseSelection(cursor: TokenCursor, axioms: Axioms): Term {
  const start = cursor.peek().span;
  let term: Term = { ...parseAtom(cursor, axioms), span: cursor.spanFrom(start) };
  while (cursor.accept(".")) {
    term = {
      tag: "Select",
      term,
      label: cursor.expectName("a label"),
      span: cursor.spanFrom(start),
    };
  }
  return term;
}

function parseAtom(cursor: TokenCursor, axioms: Axioms): Term {
  const inner = (): Term => parseTerm(cursor, axioms);
  if (cursor.at("(")) return cursor.between("(", ")", inner);
  if (cursor.at("{")) return { tag: "Record", fields: parseFields(cursor, "=", inner) };
  if (cursor.at("["))
    return { tag: "Proxy", type: cursor.between("[", "]", () => parseType(cursor)) };
  return parseLiteral(cursor) ?? { tag: "Variable", name: parseName(cursor, "term") };
}
