import { Notation, type TokenCursor } from "@knotml/source";
import { term, type, type Phrase, type Term, type Type } from "./syntax.js";

export const notation = new Notation({
  keywords: ["assume", "constant", "val", "check", "compare", "unit", "Unit"],
  punctuation: ["(", ")", ",", ".", ":", "="],
  symbols: {
    λ: ["fn", "\\"],
    "→": ["->"],
    "×": ["*"],
    "≡": ["=="],
    "⟨": ["<"],
    "⟩": [">"],
    "⇝": ["~>"],
    "⇓": ["!!"],
  },
});

export function readType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const factors = cursor.separated("×", () => readAtomicType(cursor));
    const left = factors.reduceRight((right, factor) => type.product(factor, right));
    return cursor.accept("→") ? type.arrow(left, readType(cursor)) : left;
  });
}

function readAtomicType(cursor: TokenCursor): Type {
  if (cursor.accept("Unit")) return type.unit;
  if (cursor.acceptWord("b")) return type.base;
  if (!cursor.at("(")) cursor.fail("a type: `b`, `Unit` or `(`");
  return cursor.between("(", ")", () => readType(cursor));
}

export function readTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    if (cursor.accept("λ")) {
      const name = cursor.expectName("a variable");
      const parameter = cursor.between(":", ".", () => readType(cursor));
      return { ...term.lambda(name, parameter, readTerm(cursor)), span: cursor.spanFrom(start) };
    }
    let callee = readProjections(cursor);
    while (cursor.peek().kind === "name" || ["(", "⟨", "unit"].some((mark) => cursor.at(mark))) {
      callee = { ...term.apply(callee, readProjections(cursor)), span: cursor.spanFrom(start) };
    }
    return callee;
  });
}

function readProjections(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let pair: Term = { ...readAtom(cursor), span: cursor.spanFrom(start) };
  while (cursor.accept(".")) {
    const index = cursor.acceptWord("1") ? 1 : cursor.acceptWord("2") ? 2 : cursor.fail("1 or 2");
    pair = { ...term.project(pair, index), span: cursor.spanFrom(start) };
  }
  return pair;
}

function readAtom(cursor: TokenCursor): Term {
  if (cursor.accept("unit")) return term.unit;
  if (cursor.at("(")) return cursor.between("(", ")", () => readTerm(cursor));
  if (!cursor.accept("⟨")) return term.variable(cursor.expectName("a term"));
  const first = readTerm(cursor);
  const second = cursor.between(",", "⟩", () => readTerm(cursor));
  return term.pair(first, second);
}

export function readPhrase(cursor: TokenCursor): Phrase {
  const readNames = (): string[] => cursor.separated(",", () => cursor.expectName());
  if (cursor.accept("constant")) return { tag: "Constant", names: readNames() };
  if (cursor.accept("assume")) {
    const names = readNames();
    cursor.expect(":");
    return { tag: "Assume", names, type: readType(cursor) };
  }
  if (cursor.accept("val")) {
    const name = cursor.expectName();
    cursor.expect("=");
    return { tag: "Value", name, term: readTerm(cursor) };
  }
  const keyword = cursor.acceptOneOf(["check", "compare"]);
  const left = readTerm(cursor);
  if (keyword === undefined) return { tag: "Value", term: left };
  cursor.expect("≡");
  const right = readTerm(cursor);
  const at = cursor.accept(":") ? readType(cursor) : undefined;
  return { tag: keyword === "check" ? "Check" : "Compare", left, right, type: at };
}
