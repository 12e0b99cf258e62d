import { Notation, reject, type TokenCursor } from "@knotml/source";
import { placed } from "../../shared/text.js";
import { checkSize, infixLevels } from "./operators.js";
import { term, type Term } from "./terms.js";
import { type, type Fields, type Type } from "./types.js";

export const notation = new Notation({
  keywords: [
    ...[
      "type",
      "val",
      "check",
      "compare",
      "by",
      "bound",
      "fun",
      "let",
      "in",
      "as",
      "if",
      "then",
      "else",
    ],
    ...["true", "false", "not", "div", "mod", "diverge", "Int", "Bool"],
  ],
  punctuation: ["(", ")", "{", "}", "[", "]", ",", ".", ":", "=", "<", ">", "+", "-", "*"],
  symbols: {
    λ: ["fn", "\\"],
    "→": ["->"],
    "∀": ["All", "forall"],
    "∃": ["Some", "exists"],
    "≡": ["=="],
    "⊢": ["|-"],
    "≠": ["<>"],
    "≤": ["<="],
    "≥": [">="],
    "∧": ["&&"],
    "∨": ["||"],
    "∘": ["@"],
    "⟨": ["<|"],
    "⟩": ["|>"],
  },
});

function readFields<Field>(cursor: TokenCursor, sign: string, read: () => Field): Fields<Field> {
  const fields = new Map<string, Field>();
  cursor.list("{", "}", () => {
    const { span } = cursor.peek();
    const label = cursor.expectName("a label");
    if (fields.has(label)) reject(span, "syntax-label", `the label \`${label}\` occurs twice`);
    cursor.expect(sign);
    fields.set(label, read());
  });
  return fields;
}

export function readType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    if (cursor.accept("∀")) {
      const name = cursor.expectName("a type variable");
      cursor.expect(".");
      return placed(cursor, start, type.all(name, readType(cursor)));
    }
    const atom = placed(cursor, start, readAtomicType(cursor));
    return cursor.accept("→") ? placed(cursor, start, type.arrow(atom, readType(cursor))) : atom;
  });
}

function readAtomicType(cursor: TokenCursor): Type {
  if (cursor.accept("Int")) return type.int;
  if (cursor.accept("Bool")) return type.bool;
  if (cursor.at("(")) return cursor.between("(", ")", () => readType(cursor));
  if (!cursor.at("{")) return type.variable(cursor.expectName("a type"));
  if (!cursor.at("∃", 1)) return type.record(readFields(cursor, ":", () => readType(cursor)));
  cursor.expect("{");
  const name = cursor.between("∃", ",", () => cursor.expectName("a type variable"));
  const body = readType(cursor);
  cursor.expect("}");
  return type.exists(name, body);
}

export function readTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => readInfix(cursor, 0));
}

/** Operands joined by operators of at least the level `loosest`. */
function readInfix(cursor: TokenCursor, loosest: number): Term {
  const start = cursor.peek().span;
  let left = placed(cursor, start, readOperand(cursor));
  for (;;) {
    const level = infixLevels.findIndex((operators) => operators.some((each) => cursor.at(each)));
    const operator = level >= loosest ? cursor.acceptOneOf(infixLevels[level] ?? []) : undefined;
    if (operator === undefined) return left;
    left = placed(cursor, start, term.operation(operator, left, readInfix(cursor, level + 1)));
  }
}

function readOperand(cursor: TokenCursor): Term {
  if (cursor.accept("λ")) return readAbstraction(cursor);
  if (cursor.accept("fun")) return readFunction(cursor);
  if (cursor.accept("let")) return readLet(cursor);
  if (cursor.at("{") && cursor.at("*", 1)) return readPackage(cursor);
  if (cursor.at("if")) {
    const test = cursor.between("if", "then", () => readTerm(cursor));
    const ifTrue = readTerm(cursor);
    cursor.expect("else");
    return term.if(test, ifTrue, readTerm(cursor));
  }
  const prefix = cursor.acceptOneOf(["not", "-"]);
  if (prefix === undefined) return readApplication(cursor);
  const start = cursor.peek().span;
  const operand = cursor.nested(() => placed(cursor, start, readOperand(cursor)));
  if (prefix === "not") return term.operation("not", operand);
  const isNumeral = operand.tag === "Constant" && typeof operand.value === "bigint";
  if (isNumeral) return term.constant(-BigInt(operand.value));
  return term.operation("-", term.constant(0n), operand);
}

function readAbstraction(cursor: TokenCursor): Term {
  const name = cursor.expectName("a variable");
  if (/^\p{Lu}/u.test(name) && cursor.accept(".")) return term.generalise(name, readTerm(cursor));
  const parameter = cursor.between(":", ".", () => readType(cursor));
  return term.lambda(name, parameter, readTerm(cursor));
}

function readFunction(cursor: TokenCursor): Term {
  const self = cursor.expectName("the function's name");
  const name = cursor.between("(", ":", () => cursor.expectName("a variable"));
  const parameter = readType(cursor);
  cursor.expect(")");
  const body = cursor.between("=", ":", () => readTerm(cursor));
  return term.fun(self, name, parameter, body, readType(cursor));
}

function readLet(cursor: TokenCursor): Term {
  const typeName = cursor.accept("{")
    ? cursor.between("*", ",", () => cursor.expectName("a type variable"))
    : undefined;
  const name = cursor.expectName("a variable");
  if (typeName !== undefined) cursor.expect("}");
  const bound = cursor.between("=", "in", () => readTerm(cursor));
  const body = readTerm(cursor);
  return typeName ? term.unpack(typeName, name, bound, body) : term.let(name, bound, body);
}

function readPackage(cursor: TokenCursor): Term {
  cursor.expect("{");
  const witness = cursor.between("*", ",", () => readType(cursor));
  const body = readTerm(cursor);
  cursor.expect("}");
  cursor.expect("as");
  return term.pack(witness, body, readType(cursor));
}

function startsAtom(cursor: TokenCursor): boolean {
  const { kind } = cursor.peek();
  const marks = ["(", "{", "true", "false", "diverge"];
  return kind === "name" || kind === "integer" || marks.some((mark) => cursor.at(mark));
}

const readTypeArgument = (cursor: TokenCursor): Type =>
  cursor.between("[", "]", () => readType(cursor));

function readApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let callee = readProjections(cursor);
  while (cursor.at("[") || startsAtom(cursor)) {
    const applied = cursor.at("[")
      ? term.instantiate(callee, readTypeArgument(cursor))
      : term.apply(callee, readProjections(cursor));
    callee = placed(cursor, start, applied);
  }
  return callee;
}

function readProjections(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let record = placed(cursor, start, readAtom(cursor));
  while (cursor.accept(".")) {
    record = placed(cursor, start, term.project(record, cursor.expectName("a label")));
  }
  return record;
}

function readAtom(cursor: TokenCursor): Term {
  if (cursor.peek().kind === "integer") {
    const { text, span } = cursor.next();
    return term.constant(checkSize(BigInt(text), span));
  }
  const truth = cursor.acceptOneOf(["true", "false"]);
  if (truth !== undefined) return term.constant(truth === "true");
  if (cursor.accept("diverge")) {
    return term.diverge(cursor.at("[") ? readTypeArgument(cursor) : type.bool);
  }
  if (cursor.at("(")) return cursor.between("(", ")", () => readTerm(cursor));
  if (cursor.at("{")) return term.record(readFields(cursor, "=", () => readTerm(cursor)));
  return term.variable(cursor.expectName("a term"));
}
