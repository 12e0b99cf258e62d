import { parseArithmetic, type TokenCursor } from "@knotml/source";
import { acceptQualifier, parseArguments, parseType, parseTypeVariables } from "./parse-types.js";
import { constantQualifiers, type Qualifier } from "./qualifiers.js";
import type { Branch, Phrase, Pretype, Term, Type } from "./syntax.js";

const atomStarts: ReadonlySet<string> = new Set([
  ...constantQualifiers,
  ..."# ( ⟨ ~ true false inl inr roll unroll array swap length free inc dec".split(" "),
]);

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("type")) {
    const name = cursor.expectName();
    const parameters = cursor.at("[")
      ? cursor.between("[", "]", () => parseTypeVariables(cursor))
      : [];
    cursor.expect("=");
    return { tag: "Type", name, parameters, type: parseType(cursor) };
  }
  if (cursor.at(":", 2) && cursor.acceptWord("assume")) {
    const [variable, type] = parseParameter(cursor);
    return { tag: "Assume", variable, type };
  }
  if (cursor.accept("val")) {
    return { tag: "Value", variable: cursor.expectName("a variable"), term: after(cursor, "=") };
  }
  if (!cursor.accept("fun")) return { tag: "Value", term: parseTerm(cursor) };
  // `fun f(x : T) : U = t` defines `f`; with a dot in place of `=` it is an expression.
  const heading = parseHeading(cursor);
  if (!cursor.accept("=")) return { tag: "Value", term: makeFun(heading, after(cursor, ".")) };
  return { tag: "Value", variable: heading.self, term: makeFun(heading, parseTerm(cursor)) };
}

function after(cursor: TokenCursor, keyword: string): Term {
  cursor.expect(keyword);
  return parseTerm(cursor);
}

/** Runs `parse`, and gives the term the span of all that it consumed. */
function located(cursor: TokenCursor, parse: () => Term): Term {
  const start = cursor.peek().span;
  return { ...parse(), span: cursor.spanFrom(start) };
}

export function parseTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => located(cursor, () => parseOpenForm(cursor)));
}

function parseOpenForm(cursor: TokenCursor): Term {
  if (cursor.accept("let")) {
    const variable = cursor.expectName("a variable");
    return { tag: "Let", variable, operands: [after(cursor, "=")], body: after(cursor, "in") };
  }
  if (cursor.accept("if")) {
    const operands = [parseTerm(cursor)] as const;
    const consequent = after(cursor, "then");
    return { tag: "If", operands, consequent, alternative: after(cursor, "else") };
  }
  if (cursor.accept("split")) {
    const subject = parseTerm(cursor);
    cursor.expect("as");
    const first = cursor.expectName("a variable");
    cursor.expect(",");
    const rest = cursor.separated(",", () => cursor.expectName("a variable"));
    return splitAll(subject, [first, ...rest], after(cursor, "in"));
  }
  if (cursor.accept("case")) {
    const operands = [parseTerm(cursor)] as const;
    const left = parseBranch(cursor, "of", "inl");
    return { tag: "Case", operands, left, right: parseBranch(cursor, "|", "inr") };
  }
  if (cursor.accept("fun")) return makeFun(parseHeading(cursor), after(cursor, "."));
  return parseArithmetic<Term>(
    cursor,
    () => parseApplication(cursor),
    (operator, operands, span) => ({ tag: "Arithmetic", operator, operands, span }),
  );
}

function parseBranch(cursor: TokenCursor, separator: string, injection: string): Branch {
  cursor.expect(separator);
  cursor.expect(injection);
  return { variable: cursor.expectName("a variable"), body: after(cursor, "⇒") };
}

/** Splits a tuple of nested pairs. The last name also serves for the pairs within. */
function splitAll(subject: Term, names: readonly string[], body: Term): Term {
  const last = names.at(-1) ?? "_";
  return names.slice(0, -1).reduceRight((inner: Term, name, index): Term => {
    const operand: Term = index === 0 ? subject : { tag: "Variable", variable: last };
    const variables = [name, last] as const;
    return { tag: "Split", operands: [operand], variables, body: inner, span: subject.span };
  }, body);
}

interface Heading {
  readonly self: string;
  readonly parameters: readonly (readonly [string, Type])[];
  readonly result: Type;
}

function parseParameter(cursor: TokenCursor): [string, Type] {
  const variable = cursor.expectName("a variable");
  cursor.expect(":");
  return [variable, parseType(cursor)];
}

function parseHeading(cursor: TokenCursor): Heading {
  const self = cursor.expectName();
  const parameters = cursor.between("(", ")", () =>
    cursor.separated(",", () => parseParameter(cursor)),
  );
  cursor.expect(":");
  return { self, parameters, result: parseType(cursor) };
}

/** A function of several arguments takes a linear tuple, and splits it at once. */
function makeFun({ self, parameters, result }: Heading, text: Term): Term {
  const names = parameters.map(([name]) => name);
  const variable = names.at(-1) ?? "_";
  const type = parameters
    .map(([, parameter]) => parameter)
    .reduceRight((right, left) => ({ qualifier: "lin", pretype: { tag: "Pair", left, right } }));
  const body = splitAll({ tag: "Variable", variable, span: text.span }, names, text);
  return { tag: "Fun", qualifier: "un", self, variable, type, result, body };
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let term = parseAtom(cursor);
  for (;;) {
    const { kind, text } = cursor.peek();
    if (cursor.at("[")) {
      for (const argument of parseArguments(cursor)) {
        term = { tag: "Instantiate", operands: [term], argument, span: cursor.spanFrom(start) };
      }
    } else if (kind === "name" || kind === "integer" || atomStarts.has(text)) {
      term = { tag: "Apply", operands: [term, parseAtom(cursor)], span: cursor.spanFrom(start) };
    } else {
      return term;
    }
  }
}

function parseAtom(cursor: TokenCursor): Term {
  return located(cursor, () => {
    const qualifier = acceptQualifier(cursor);
    const allocation = parseAllocation(cursor, qualifier ?? "un");
    if (allocation !== undefined) return allocation;
    return qualifier === undefined ? parseUnqualified(cursor) : cursor.fail("a value to qualify");
  });
}

function parseOperand(cursor: TokenCursor): [Term] {
  return [cursor.nested(() => parseAtom(cursor))];
}

function parseAnnotation(cursor: TokenCursor): Type {
  return cursor.between("[", "]", () => parseType(cursor));
}

function tuple(qualifier: Qualifier, items: readonly Term[]): Term {
  return items.reduceRight((right, left) => ({ tag: "Pair", qualifier, operands: [left, right] }));
}

function parseAllocation(cursor: TokenCursor, qualifier: Qualifier): Term | undefined {
  const constant = (value: boolean | number | null): Term => ({
    tag: "Constant",
    qualifier,
    value,
  });
  if (cursor.peek().kind === "integer") return constant(cursor.expectInteger());
  if (cursor.accept("~")) return constant(0 - cursor.expectInteger());
  if (cursor.at("true") || cursor.at("false")) return constant(cursor.next().text === "true");
  if (cursor.at("(") && cursor.at(")", 1)) return cursor.between("(", ")", () => constant(null));
  if (cursor.accept("⟨")) {
    const first = parseTerm(cursor);
    cursor.expect(",");
    const rest = cursor.separated(",", () => parseTerm(cursor));
    cursor.expect("⟩");
    return tuple(qualifier, [first, ...rest]);
  }
  if (cursor.at("inl") || cursor.at("inr")) {
    const tag = cursor.next().text === "inl" ? "Inl" : "Inr";
    const pretype: Pretype = parseAnnotation(cursor).pretype;
    return { tag, qualifier, pretype, operands: parseOperand(cursor) };
  }
  if (cursor.accept("array")) {
    const element = parseAnnotation(cursor);
    const operands = cursor.list("(", ")", () => parseTerm(cursor));
    return { tag: "Array", qualifier, element, operands };
  }
  if (cursor.accept("λ")) {
    const [variable, type] = parseParameter(cursor);
    return { tag: "Lambda", qualifier, variable, type, body: after(cursor, ".") };
  }
  if (!cursor.accept("Λ")) return undefined;
  return parseTypeVariables(cursor).reduceRight(
    (body: Term, variable): Term => ({ tag: "Abstract", qualifier, variable, body }),
    after(cursor, "."),
  );
}

function parseUnqualified(cursor: TokenCursor): Term {
  const enclosed = <Part>(parse: () => Part): Part => cursor.between("(", ")", parse);
  const one = (): [Term] => enclosed(() => [parseTerm(cursor)]);
  const two = (): [Term, Term] => enclosed(() => [parseTerm(cursor), after(cursor, ",")]);
  if (cursor.peek().kind === "name") return { tag: "Variable", variable: cursor.expectName() };
  if (cursor.at("(")) return enclosed(() => parseEnclosed(cursor));
  if (cursor.accept("unroll")) return { tag: "Unroll", operands: parseOperand(cursor) };
  if (cursor.accept("length")) return { tag: "Length", operands: one() };
  if (cursor.accept("inc")) return { tag: "Inc", operands: one() };
  if (cursor.accept("free")) return { tag: "Free", operands: two() };
  if (cursor.accept("dec")) return { tag: "Dec", operands: two() };
  if (cursor.accept("roll")) {
    return {
      tag: "Roll",
      pretype: parseAnnotation(cursor).pretype,
      operands: parseOperand(cursor),
    };
  }
  if (!cursor.accept("swap")) cursor.fail("a term");
  return enclosed(() => {
    const [array] = parseOperand(cursor);
    const index = cursor.between("[", "]", () => parseTerm(cursor));
    return { tag: "Swap", operands: [array, index, after(cursor, ",")] };
  });
}

/** `(t)`, a sequence `(t; t)`, or the arguments `(t, t)` of a call, which make a linear tuple. */
function parseEnclosed(cursor: TokenCursor): Term {
  const first = parseTerm(cursor);
  const separator = cursor.acceptOneOf([",", ";"]);
  if (separator === undefined) return first;
  const items = [first, ...cursor.separated(separator, () => parseTerm(cursor))];
  if (separator === ",") return tuple("lin", items);
  return items.reduceRight((body, item) => ({ tag: "Sequence", operands: [item], body }));
}
