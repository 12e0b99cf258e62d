import { Notation, parseArithmetic, type Span, type TokenCursor } from "@knotml/source";
import type { Phrase, Support, Term, Type } from "./syntax.js";

export const notation = new Notation({
  keywords: `val type let in if then else case of nil true false unit int bool list saferec rec
    box unbox ref get set cont callcc throw comp delay force`.split(/\s+/),
  punctuation: "( ) [ ] { } , . : :: | = + - ~".split(" "),
  symbols: {
    λ: ["fn", "\\"],
    "∀": ["forall"],
    "→": ["->"],
    "⇒": ["=>"],
    "×": ["*"],
    "▷": ["|>"],
    "⟨": ["<"],
    "⟩": [">"],
    "≤": ["<="],
    "≡": ["=="],
    π1: ["fst", "π₁"],
    π2: ["snd", "π₂"],
  },
});

const baseTypes = { unit: "Unit", int: "Int", bool: "Bool" } as const;
const supportedTypes = { box: "Box", comp: "Comp" } as const;
const plainTypes = { ref: "Ref", cont: "Cont", list: "List" } as const;
const unaryForms = {
  π1: "First",
  π2: "Second",
  unbox: "Unbox",
  ref: "Ref",
  get: "Get",
  force: "Force",
} as const;

const atomStarts: ReadonlySet<string> = new Set([
  ...Object.keys(unaryForms),
  ..."( ⟨ ~ true false nil saferec rec box set callcc throw delay".split(" "),
]);

/** Consumes a keyword of `table`, if one is next, and gives its entry. */
function acceptFrom<Tag>(cursor: TokenCursor, table: Record<string, Tag>): Tag | undefined {
  const keyword = cursor.acceptOneOf(Object.keys(table));
  return keyword === undefined ? undefined : table[keyword];
}

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("type")) {
    const name = cursor.expectName();
    cursor.expect("=");
    return { tag: "Type", name, type: parseType(cursor) };
  }
  if (cursor.at(":", 2) && cursor.acceptWord("assume")) {
    const variable = cursor.expectName("a variable");
    cursor.expect(":");
    return { tag: "Assume", variable, type: parseType(cursor) };
  }
  if (cursor.phraseHas("≡") && cursor.acceptWord("check")) return parseEquation(cursor);
  if (!cursor.accept("val")) return { tag: "Value", term: parseTerm(cursor) };
  const [variable, term] = parseDefinition(cursor);
  return { tag: "Value", variable, term };
}

/** `C ≡ D [{X}]` */
function parseEquation(cursor: TokenCursor): Phrase {
  const left = parseType(cursor);
  cursor.expect("≡");
  const right = parseType(cursor);
  const support = cursor.at("[") ? cursor.between("[", "]", () => parseSupport(cursor)) : [];
  return { tag: "Equivalent", left, right, support };
}

/** `x = e`, or `x : C = e`, which stands for `x = (e : C)`. */
function parseDefinition(cursor: TokenCursor): [string, Term] {
  const variable = cursor.expectName("a variable");
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  cursor.expect("=");
  const term = parseTerm(cursor);
  return [variable, type ? { tag: "Ascribe", operands: [term], type, span: term.span } : term];
}

/** `{X, Y}`. Where it is left out, the support is empty. */
function parseSupport(cursor: TokenCursor): Support {
  return cursor.at("{") ? cursor.list("{", "}", () => cursor.expectName()) : [];
}

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    if (cursor.accept("∀")) {
      const name = cursor.expectName();
      cursor.expect(".");
      return { tag: "Forall", name, body: parseType(cursor), span: cursor.spanFrom(start) };
    }
    const param = cursor
      .separated("×", () => parseAtomicType(cursor))
      .reduceRight((second, first) => ({ tag: "Product", first, second }));
    if (!cursor.accept("→")) return param;
    const support = parseSupport(cursor);
    const result = parseType(cursor);
    return { tag: "Arrow", support, param, result, span: cursor.spanFrom(start) };
  });
}

function parseAtomicType(cursor: TokenCursor): Type {
  const { kind, span } = cursor.peek();
  const enclosed = (): Type => cursor.between("(", ")", () => parseType(cursor));
  if (kind === "name") return { tag: "Named", name: cursor.expectName(), span };
  if (cursor.at("(")) return enclosed();
  const base = acceptFrom(cursor, baseTypes);
  if (base !== undefined) return { tag: base, span };
  const plain = acceptFrom(cursor, plainTypes);
  if (plain !== undefined) return { tag: plain, content: enclosed(), span: cursor.spanFrom(span) };
  const tag = acceptFrom(cursor, supportedTypes) ?? cursor.fail("a type");
  return { tag, support: parseSupport(cursor), content: enclosed(), span: cursor.spanFrom(span) };
}

function located(cursor: TokenCursor, start: Span, term: Term): Term {
  return { ...term, span: cursor.spanFrom(start) };
}

export function parseTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    if (cursor.accept("λ")) return located(cursor, start, parseAbstraction(cursor));
    if (cursor.accept("let")) return located(cursor, start, parseLet(cursor));
    if (cursor.accept("if")) return located(cursor, start, parseIf(cursor));
    if (cursor.accept("case")) return located(cursor, start, parseCase(cursor));
    const left = parseArithmetic<Term>(
      cursor,
      () => parseApplication(cursor),
      (operator, operands, span) => ({ tag: "Arithmetic", operator, operands, span }),
    );
    if (!cursor.accept("::")) return left;
    return located(cursor, start, { tag: "Cons", operands: [left, parseTerm(cursor)] });
  });
}

function parseAfter(cursor: TokenCursor, keyword: string): Term {
  cursor.expect(keyword);
  return parseTerm(cursor);
}

/** `x : C. e` */
function parseBinder(cursor: TokenCursor): { variable: string; type: Type; body: Term } {
  const variable = cursor.expectName("a variable");
  cursor.expect(":");
  return { variable, type: parseType(cursor), body: parseAfter(cursor, ".") };
}

function parseAbstraction(cursor: TokenCursor): Term {
  if (cursor.at(".", 1)) {
    return { tag: "NameLambda", name: cursor.expectName(), body: parseAfter(cursor, ".") };
  }
  return { tag: "Lambda", support: parseSupport(cursor), ...parseBinder(cursor) };
}

function parseLet(cursor: TokenCursor): Term {
  const [variable, bound] = parseDefinition(cursor);
  return { tag: "Let", variable, operands: [bound], body: parseAfter(cursor, "in") };
}

function parseIf(cursor: TokenCursor): Term {
  const operands = [parseTerm(cursor)] as const;
  const consequent = parseAfter(cursor, "then");
  return { tag: "If", operands, consequent, alternative: parseAfter(cursor, "else") };
}

function parseCase(cursor: TokenCursor): Term {
  const operands = [parseTerm(cursor)] as const;
  cursor.expect("of");
  cursor.expect("nil");
  const ifNil = parseAfter(cursor, "⇒");
  cursor.expect("|");
  const head = cursor.expectName("a variable");
  cursor.expect("::");
  const tail = cursor.expectName("a variable");
  return { tag: "Case", operands, ifNil, head, tail, ifCons: parseAfter(cursor, "⇒") };
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let term = parseAtom(cursor);
  for (;;) {
    const { kind, text } = cursor.peek();
    if (cursor.at("{")) {
      const support = parseSupport(cursor);
      term = located(cursor, start, { tag: "Instantiate", operands: [term], support });
    } else if (kind === "name" || kind === "integer" || atomStarts.has(text)) {
      term = located(cursor, start, { tag: "Apply", operands: [term, parseAtom(cursor)] });
    } else {
      return term;
    }
  }
}

function parseAtom(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  return located(cursor, start, parseSimpleAtom(cursor) ?? parseKeywordForm(cursor));
}

function parseSimpleAtom(cursor: TokenCursor): Term | undefined {
  const { kind } = cursor.peek();
  if (kind === "name") return { tag: "Variable", variable: cursor.expectName() };
  if (kind === "integer") return { tag: "Integer", value: cursor.expectInteger() };
  if (cursor.accept("~")) return { tag: "Integer", value: 0 - cursor.expectInteger() };
  const truth = cursor.acceptOneOf(["true", "false"]);
  if (truth !== undefined) return { tag: "Boolean", value: truth === "true" };
  if (cursor.at("⟨")) {
    const items = cursor.list("⟨", "⟩", () => parseTerm(cursor));
    if (items.length === 0) return { tag: "Unit" };
    return items.reduceRight((second, first) => ({ tag: "Pair", operands: [first, second] }));
  }
  if (!cursor.at("(")) return undefined;
  return cursor.between("(", ")", () => {
    const term = parseTerm(cursor);
    if (!cursor.accept(":")) return term;
    return { tag: "Ascribe", operands: [term], type: parseType(cursor) };
  });
}

function parseKeywordForm(cursor: TokenCursor): Term {
  const enclosed = <Part>(parse: () => Part): Part => cursor.between("(", ")", parse);
  const one = (): Term => enclosed(() => parseTerm(cursor));
  const two = (): [Term, Term] => enclosed(() => [parseTerm(cursor), parseAfter(cursor, ",")]);
  const annotation = (): Type => cursor.between("[", "]", () => parseType(cursor));

  const unary = acceptFrom(cursor, unaryForms);
  if (unary !== undefined) return { tag: unary, operands: [one()] };
  if (cursor.accept("nil")) return { tag: "Nil", type: annotation() };
  if (cursor.accept("box")) return { tag: "Box", support: parseSupport(cursor), operands: [one()] };
  if (cursor.accept("delay")) return { tag: "Delay", support: parseSupport(cursor), body: one() };
  if (cursor.accept("set")) return { tag: "Set", operands: two() };
  if (cursor.accept("throw")) return { tag: "Throw", type: annotation(), operands: two() };
  if (cursor.accept("rec")) return { tag: "Rec", ...enclosed(() => parseBinder(cursor)) };
  if (cursor.accept("callcc")) {
    const type = annotation();
    return enclosed(() => {
      const variable = cursor.expectName("a variable");
      return { tag: "Callcc", type, variable, body: parseAfter(cursor, ".") };
    });
  }
  if (!cursor.accept("saferec")) cursor.fail("a term");
  return enclosed(() => {
    const name = cursor.expectName();
    cursor.expect("▷");
    return { tag: "SafeRec", name, ...parseBinder(cursor) };
  });
}
