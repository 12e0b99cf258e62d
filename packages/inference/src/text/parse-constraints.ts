import type { TokenCursor } from "@knotml/source";
import { constraints, type Constraint, type Scheme } from "../syntax/constraints.js";
import { isCapitalised } from "./notation.js";
import { parseTerm, parseVariable } from "./parse-terms.js";
import { parseType, parseTypeVariables } from "./parse-types.js";
import { printConstraint } from "./print-constraints.js";

export function parseScheme(cursor: TokenCursor): Scheme {
  if (!cursor.accept("∀")) return constraints.scheme([], parseType(cursor));
  const variables = parseTypeVariables(cursor);
  const constraint = cursor.at("[")
    ? cursor.between("[", "]", () => parseConstraint(cursor))
    : constraints.true;
  cursor.expect(".");
  return constraints.scheme(variables, parseType(cursor), constraint);
}

export function parseConstraint(cursor: TokenCursor): Constraint {
  return cursor.nested(() => constraints.and(cursor.separated("∧", () => parseConjunct(cursor))));
}

function parseConjunct(cursor: TokenCursor): Constraint {
  if (cursor.accept("true")) return constraints.true;
  if (cursor.accept("∃")) {
    const variables = parseTypeVariables(cursor);
    cursor.expect(".");
    return constraints.exists(variables, parseConstraint(cursor));
  }
  if (cursor.accept("let")) {
    const name = parseVariable(cursor);
    cursor.expect(":");
    const scheme = parseScheme(cursor);
    cursor.expect("in");
    return constraints.let(name, scheme, parseConstraint(cursor));
  }
  if (cursor.at("⟦")) return cursor.between("⟦", "⟧", () => parseTyping(cursor));
  if (atGroup(cursor)) return cursor.between("(", ")", () => parseConstraint(cursor));
  const start = cursor.peek().span;
  const atom = parseAtom(cursor);
  return constraints.at({ span: cursor.spanFrom(start), demand: printConstraint(atom) }, atom);
}

function parseTyping(cursor: TokenCursor): Constraint {
  const term = parseTerm(cursor);
  cursor.expect(":");
  return constraints.typing(term, parseType(cursor));
}

/** Whether a parenthesis opens a constraint. It does if it holds a token that no type does. */
function atGroup(cursor: TokenCursor): boolean {
  if (!cursor.at("(")) return false;
  for (let ahead = 1, depth = 1; depth > 0 && cursor.peek(ahead).kind !== "end"; ahead += 1) {
    if (["=", "⪯", "⟦", "true"].some((token) => cursor.at(token, ahead))) return true;
    if (cursor.at("(", ahead)) depth += 1;
    if (cursor.at(")", ahead)) depth -= 1;
  }
  return false;
}

function parseAtom(cursor: TokenCursor): Constraint {
  const { kind, text } = cursor.peek();
  const isIdentifier = kind === "name" && !isCapitalised(text) && cursor.at("⪯", 1);
  if (isIdentifier || cursor.at("∀")) {
    const subject = isIdentifier ? cursor.next().text : parseScheme(cursor);
    cursor.expect("⪯");
    return constraints.instance(subject, parseType(cursor));
  }
  const first = parseType(cursor);
  if (!cursor.acceptOneOf(["=", "≤", "⪯"])) cursor.fail("`=` or `⪯`");
  return constraints.equal(first, ...cursor.separated("=", () => parseType(cursor)));
}
