import { parseArithmetic, reject, type Span, type TokenCursor } from "@knotml/source";
import { parseEffect, parseNames, parsePlace, parseQuantified, parseType } from "./parse-types.js";
import { systems, type Branch, type Phrase, type Term, type Type } from "./syntax.js";

const atomStarts: ReadonlySet<string> = new Set(["(", "~", "tt", "ff", "nil"]);

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("system")) {
    const { span } = cursor.peek();
    const name = cursor.expectName("the name of a system");
    const system = systems.find((candidate) => candidate === name);
    if (system !== undefined) return { tag: "System", system };
    const help = `The systems are ${systems.join(", ")}.`;
    return reject(span, "syntax-system", `there is no system \`${name}\``, { help });
  }
  if (cursor.accept("fun")) return { tag: "Value", ...parseRecursive(cursor) };
  if (!cursor.accept("val")) return { tag: "Value", term: parseTerm(cursor) };
  return { tag: "Value", variable: cursor.expectName("a variable"), term: parseFrom("=", cursor) };
}

function parseFrom(token: string, cursor: TokenCursor): Term {
  cursor.expect(token);
  return parseTerm(cursor);
}

/** `f x y = t`, which stands for `f = fix f. λx. λy. t`. */
function parseRecursive(cursor: TokenCursor): { variable: string; term: Term } {
  const start = cursor.peek().span;
  const variable = cursor.expectName("a variable");
  const parameters: string[] = [];
  do {
    const name = (): string => cursor.expectName("a parameter");
    parameters.push(cursor.at("(") ? cursor.between("(", ")", name) : name());
  } while (!cursor.at("="));
  const text = parseFrom("=", cursor);
  const span = cursor.spanFrom(start);
  const lambda = parameters.reduceRight(
    (body: Term, parameter): Term => ({ tag: "Lambda", variable: parameter, body, span }),
    text,
  );
  return { variable, term: { tag: "Fix", variable, operands: [lambda], span } };
}

export function parseTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const term = parseBinder(cursor) ?? parseControl(cursor) ?? parsePlaced(cursor);
    return { ...term, span: cursor.spanFrom(start) };
  });
}

function parseAnnotation(cursor: TokenCursor): Type | undefined {
  return cursor.accept(":") ? parseType(cursor) : undefined;
}

function parseBinder(cursor: TokenCursor): Term | undefined {
  if (cursor.accept("λ")) {
    if (cursor.at("⟦")) {
      const variables = cursor.between("⟦", "⟧", () => parseNames(cursor));
      return { tag: "RegionLambda", variables, body: parseFrom(".", cursor) };
    }
    const effect = cursor.at("{") ? parseEffect(cursor) : undefined;
    const variable = cursor.expectName("a variable");
    return {
      tag: "Lambda",
      variable,
      effect,
      type: parseAnnotation(cursor),
      body: parseFrom(".", cursor),
    };
  }
  if (cursor.accept("Λ")) {
    const { isEffect, variables } = parseQuantified(cursor);
    const tag = isEffect ? "EffectLambda" : "TypeLambda";
    return variables.reduceRight(
      (body: Term, variable) => ({ tag, variable, operands: [body] }),
      parseTerm(cursor),
    );
  }
  if (cursor.accept("fix")) {
    const variable = cursor.expectName("a variable");
    return {
      tag: "Fix",
      variable,
      type: parseAnnotation(cursor),
      operands: [parseFrom(".", cursor)],
    };
  }
  const start = cursor.peek().span;
  if (!cursor.accept("new")) return undefined;
  return parseNames(cursor).reduceRight(
    (body: Term, variable): Term => ({ tag: "New", variable, body, span: cursor.spanFrom(start) }),
    parseFrom(".", cursor),
  );
}

function parseControl(cursor: TokenCursor): Term | undefined {
  if (cursor.at("let") || cursor.at("letrec")) {
    const { variable, term } =
      cursor.next().text === "letrec"
        ? parseRecursive(cursor)
        : { variable: cursor.expectName("a variable"), term: parseFrom("=", cursor) };
    return { tag: "Let", variable, operands: [term], body: parseFrom("in", cursor) };
  }
  if (cursor.accept("if")) {
    const [condition, consequent] = [parseTerm(cursor), parseFrom("then", cursor)];
    return { tag: "If", operands: [condition], consequent, alternative: parseFrom("else", cursor) };
  }
  if (!cursor.accept("case")) return undefined;
  const subject = parseTerm(cursor);
  cursor.expect("of");
  if (cursor.at("inl")) {
    const left = parseBranch(cursor, "inl");
    cursor.expect("|");
    return { tag: "CaseSum", operands: [subject], left, right: parseBranch(cursor, "inr") };
  }
  if (!cursor.accept("nil")) cursor.fail("`nil` or `inl`");
  const ifNil = parseFrom("⇒", cursor);
  const [head = "", tail = ""] = ["|", "::"].map((token) => {
    cursor.expect(token);
    return cursor.expectName("a variable");
  });
  return { tag: "Case", operands: [subject], ifNil, head, tail, ifCons: parseFrom("⇒", cursor) };
}

function parseBranch(cursor: TokenCursor, injection: string): Branch {
  cursor.expect(injection);
  return { variable: cursor.expectName("a variable"), body: parseFrom("⇒", cursor) };
}

/** `at` and `!` bind more loosely than arithmetic, and `::` and `:=` more loosely still. */
function parsePlaced(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let term = parseArithmetic<Term>(
    cursor,
    () => parseApplication(cursor),
    (operator, operands, span) => ({ tag: "Arithmetic", operator, operands, span }),
  );
  while (cursor.at("at") || cursor.at("!")) {
    const tag = cursor.next().text === "at" ? "At" : "Untag";
    term = { tag, operands: [term], place: parsePlace(cursor), span: cursor.spanFrom(start) };
  }
  const infix = cursor.acceptOneOf(["::", ":="]);
  if (infix === undefined) return term;
  return { tag: infix === "::" ? "Cons" : "Assign", operands: [term, parseTerm(cursor)] };
}

function parseBracketedType(cursor: TokenCursor): Type | undefined {
  return cursor.at("[") ? cursor.between("[", "]", () => parseType(cursor)) : undefined;
}

/** An atom, or `inl`, `inr`, `ref`, `!`, `#1` or `#2` before one. */
function parsePrefixed(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  const prefix = cursor.acceptOneOf(["inl", "inr", "ref", "!", "#"]);
  if (prefix === undefined) return parseAtom(cursor);
  const operand = (): { operands: [Term]; span: Span } => ({
    operands: [parseAtom(cursor)],
    span: cursor.spanFrom(start),
  });
  if (prefix === "ref" || prefix === "!")
    return { tag: prefix === "ref" ? "Ref" : "Deref", ...operand() };
  if (prefix !== "#")
    return {
      tag: prefix === "inl" ? "Inl" : "Inr",
      type: parseBracketedType(cursor),
      ...operand(),
    };
  const tag = cursor.acceptWord("1")
    ? "First"
    : cursor.acceptWord("2")
      ? "Second"
      : cursor.fail("`1` or `2`");
  return { tag, ...operand() };
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let term = parsePrefixed(cursor);
  for (;;) {
    const { kind, text } = cursor.peek();
    const operands = [term] as const;
    if (cursor.at("⟦")) {
      term = {
        tag: "RegionApply",
        operands,
        places: cursor.list("⟦", "⟧", () => parsePlace(cursor)),
      };
    } else if (cursor.at("[")) {
      term = {
        tag: "TypeApply",
        operands,
        type: cursor.between("[", "]", () => parseType(cursor)),
      };
    } else if (cursor.at("{")) {
      term = { tag: "EffectApply", operands, effect: parseEffect(cursor) };
    } else if (kind === "name" || kind === "integer" || atomStarts.has(text)) {
      term = { tag: "Apply", operands: [term, parseAtom(cursor)] };
    } else {
      return term;
    }
    term = { ...term, span: cursor.spanFrom(start) };
  }
}

function parseAtom(cursor: TokenCursor): Term {
  const { kind, span } = cursor.peek();
  if (kind === "name") return { tag: "Variable", variable: cursor.expectName(), span };
  if (kind === "integer") return { tag: "Constant", value: cursor.expectInteger(), span };
  if (cursor.accept("~")) return { tag: "Constant", value: 0 - cursor.expectInteger(), span };
  if (cursor.at("tt") || cursor.at("ff"))
    return { tag: "Constant", value: cursor.next().text === "tt", span };
  if (cursor.accept("nil")) return { tag: "Nil", type: parseBracketedType(cursor), span };
  if (!cursor.at("(")) cursor.fail("a term");
  const items = cursor.list("(", ")", () => parseTerm(cursor));
  if (items.length === 0) return { tag: "Constant", value: null, span: cursor.spanFrom(span) };
  return items.reduceRight((right, left) => ({
    tag: "Pair",
    operands: [left, right],
    span: cursor.spanFrom(span),
  }));
}
