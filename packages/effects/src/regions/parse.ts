import { parseArithmetic, reject, type TokenCursor } from "@knotml/source";
import { parseEffect, parseNames, parsePlace, parseQuantified, parseType } from "./parse-types.js";
import { systems, type Phrase, type Term, type Type } from "./syntax.js";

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

function parseTerm(cursor: TokenCursor): Term {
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
  for (const token of ["of", "nil"]) cursor.expect(token);
  const ifNil = parseFrom("⇒", cursor);
  const [head = "", tail = ""] = ["|", "::"].map((token) => {
    cursor.expect(token);
    return cursor.expectName("a variable");
  });
  return { tag: "Case", operands: [subject], ifNil, head, tail, ifCons: parseFrom("⇒", cursor) };
}

/** `at` and `!` bind more loosely than arithmetic, and `::` more loosely still. */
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
  return cursor.accept("::") ? { tag: "Cons", operands: [term, parseTerm(cursor)] } : term;
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let term = parseAtom(cursor);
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
  if (cursor.accept("nil")) {
    const type = cursor.at("[") ? cursor.between("[", "]", () => parseType(cursor)) : undefined;
    return { tag: "Nil", type, span };
  }
  return cursor.at("(") ? cursor.between("(", ")", () => parseTerm(cursor)) : cursor.fail("a term");
}
