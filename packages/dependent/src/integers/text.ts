/** Indices and formulas as text, for any calculus whose notation has their tokens. */
import {
  doc,
  inline,
  layout,
  Notation,
  parseWith,
  reject,
  type Doc,
  type PrintOptions,
  type Result,
  type TokenCursor,
} from "@knotml/source";
import { formula, relations, type Formula } from "./formula.js";
import { absolute, linear, type Assignment, type Linear } from "./linear.js";

export const integerTokens = {
  keywords: ["true", "false"],
  punctuation: ["(", ")", "+", "-", "=", "<", ">"],
  symbols: {
    "×": ["*"],
    "≤": ["<="],
    "≥": [">="],
    "≠": ["<>", "!="],
    "∧": ["/\\", "&&"],
    "∨": ["\\/", "||"],
    "¬": ["~"],
  },
} as const;

export function readIndex(cursor: TokenCursor): Linear {
  let sum = readProduct(cursor);
  for (let sign; (sign = cursor.acceptOneOf(["+", "-"]));) {
    sum = (sign === "+" ? linear.add : linear.subtract)(sum, readProduct(cursor));
  }
  return sum;
}

function readProduct(cursor: TokenCursor): Linear {
  const start = cursor.peek().span;
  let product = readFactor(cursor);
  while (cursor.accept("×")) {
    product =
      linear.multiply(product, readFactor(cursor)) ??
      reject(cursor.spanFrom(start), "syntax-not-linear", "an index must be linear", {
        note: "One side of a product must be a constant, or the constraints would be undecidable.",
      });
  }
  return product;
}

function readFactor(cursor: TokenCursor): Linear {
  return cursor.nested(() => {
    if (cursor.accept("-")) return linear.scale(-1, readFactor(cursor));
    if (cursor.at("(")) return cursor.between("(", ")", () => readIndex(cursor));
    if (cursor.peek().kind === "integer") return linear.constant(BigInt(cursor.next().text));
    return linear.variable(cursor.expectName("an index"));
  });
}

export function readFormula(cursor: TokenCursor): Formula {
  const readConjunction = (): Formula =>
    formula.and(...cursor.separated("∧", () => readSimpleFormula(cursor)));
  return formula.or(...cursor.separated("∨", readConjunction));
}

/** Comparisons may be chained: `0 ≤ i < n`. */
function readSimpleFormula(cursor: TokenCursor): Formula {
  return cursor.nested(() => {
    if (cursor.accept("true")) return formula.true;
    if (cursor.accept("false")) return formula.false;
    if (cursor.accept("¬")) return formula.not(readSimpleFormula(cursor));
    if (opensFormula(cursor)) return cursor.between("(", ")", () => readFormula(cursor));
    const links: Formula[] = [];
    let left = readIndex(cursor);
    for (let relation; (relation = cursor.acceptOneOf(relations));) {
      const right = readIndex(cursor);
      links.push(formula.compare(left, relation, right));
      left = right;
    }
    return links.length > 0 ? formula.and(...links) : cursor.fail("a comparison");
  });
}

/** Whether a parenthesis is next, and holds a formula rather than an index. */
function opensFormula(cursor: TokenCursor): boolean {
  if (!cursor.at("(")) return false;
  for (let ahead = 1, depth = 1; depth > 0 && cursor.peek(ahead).kind !== "end"; ahead += 1) {
    if ([...relations, "true", "false"].some((token) => cursor.at(token, ahead))) return true;
    if (cursor.at("(", ahead)) depth += 1;
    if (cursor.at(")", ahead)) depth -= 1;
  }
  return false;
}

/** Puts what is added before what is subtracted: `1 - x`. */
export function showIndex({ coefficients, constant }: Linear): string {
  const terms = [...coefficients].map(([name, value]) => ({
    value,
    text: absolute(value) === 1n ? name : `${absolute(value)} × ${name}`,
  }));
  if (constant !== 0n || terms.length === 0) {
    terms.push({ value: constant, text: String(absolute(constant)) });
  }
  return terms
    .sort((left, right) => Number(left.value < 0n) - Number(right.value < 0n))
    .map(({ value, text }, position) => {
      if (position === 0) return value < 0n ? `-${text}` : text;
      return `${value < 0n ? "-" : "+"} ${text}`;
    })
    .join(" ");
}

export function showFormula(shown: Formula, needed = 0): Doc {
  if (shown.tag === "Compare") {
    return `${showIndex(shown.left)} ${shown.relation} ${showIndex(shown.right)}`;
  }
  if (shown.parts.length === 0) return shown.tag === "And" ? "true" : "false";
  const [own, symbol] = shown.tag === "And" ? [1, "∧ "] : [0, "∨ "];
  const parts = shown.parts.map((part) => () => showFormula(part, own));
  return doc.parenthesise(own, needed, doc.group(doc.join([doc.line, symbol], parts)));
}

/** `hypotheses ⊨ goal`, on one line. */
export function showEntailment(hypotheses: readonly Formula[], goal: Formula): string {
  const assumed = inline(
    doc.join(
      ", ",
      hypotheses.map((each) => showFormula(each)),
    ),
  );
  return `${assumed} ⊨ ${inline(showFormula(goal))}`.trimStart();
}

export function showAssignment(assignment: Assignment): string {
  return [...assignment].map(([name, value]) => `${name} = ${value}`).join(", ");
}

const notation = /* @__PURE__ */ new Notation(integerTokens);

export const parseFormula = (text: string): Result<Formula> =>
  parseWith(text, notation, readFormula);

export const printFormula = (shown: Formula, options?: PrintOptions): string =>
  layout(showFormula(shown), options, notation);
