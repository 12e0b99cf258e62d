import { Notation, type TokenCursor } from "@knotml/source";
import { relations, type Formula } from "../integers/formula.js";
import { integerTokens, readFormula, readIndex } from "../integers/text.js";
import type {
  Argument,
  Branch,
  IndexBinding,
  Operator,
  Pattern,
  Phrase,
  Sort,
  Term,
  Type,
  Typed,
} from "./syntax.js";

export const notation = new Notation({
  keywords: [
    ...integerTokens.keywords,
    ..."sort type datatype assume val fun and check try let in if then else match with div mod".split(
      " ",
    ),
  ],
  punctuation: [...integerTokens.punctuation, "[", "]", "{", "}", ",", ".", ":", "|"],
  symbols: {
    ...integerTokens.symbols,
    λ: ["fn", "\\"],
    Π: ["Pi"],
    Σ: ["Sigma"],
    "→": ["->"],
    "⇒": ["=>"],
    "⊨": ["|="],
  },
});

function parseSort(cursor: TokenCursor): Sort {
  if (!cursor.accept("{"))
    return { tag: "Named", name: cursor.expectName("a sort, such as `int`") };
  const variable = cursor.expectName();
  const base: Sort = cursor.accept(":")
    ? cursor.nested(() => parseSort(cursor))
    : { tag: "Named", name: "int" };
  cursor.expect("|");
  const condition = readFormula(cursor);
  cursor.expect("}");
  return { tag: "Subset", variable, base, condition };
}

/** The `| P` after `x, y : I` restricts the last variable. */
function bindingsOf(cursor: TokenCursor, variables: readonly string[], sort: Sort): IndexBinding[] {
  const condition = cursor.accept("|") ? readFormula(cursor) : undefined;
  return variables.map((variable, position) =>
    condition && position === variables.length - 1
      ? { variable, sort: { tag: "Subset", variable, base: sort, condition } }
      : { variable, sort },
  );
}

function parseBindings(cursor: TokenCursor): IndexBinding[] {
  const variables = cursor.separated(",", () => cursor.expectName());
  cursor.expect(":");
  return bindingsOf(cursor, variables, parseSort(cursor));
}

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const domain = parseProduct(cursor);
    if (!cursor.accept("→")) return domain;
    return { tag: "Arrow", domain, codomain: parseType(cursor), span: cursor.spanFrom(start) };
  });
}

function parseProduct(cursor: TokenCursor): Type {
  const start = cursor.peek().span;
  const factors = cursor.separated("×", () => parseTypeAtom(cursor));
  const span = cursor.spanFrom(start);
  return factors.reduceRight((second, first) => ({ tag: "Product", first, second, span }));
}

function parseTypeAtom(cursor: TokenCursor): Type {
  const start = cursor.peek().span;
  if (cursor.at("(")) return cursor.between("(", ")", () => parseType(cursor));
  const quantifier = cursor.acceptOneOf(["Π", "Σ"]);
  if (quantifier !== undefined) {
    const bindings = parseBindings(cursor);
    cursor.expect(".");
    const innermost = parseType(cursor);
    const [tag, span] = [quantifier === "Π" ? "Pi" : "Sigma", cursor.spanFrom(start)] as const;
    return bindings.reduceRight<Type>(
      (body, binding) => ({ tag, ...binding, body, span }),
      innermost,
    );
  }
  const name = cursor.expectName("a type");
  const [open, close] = cursor.at("(") ? ["(", ")"] : ["[", "]"];
  const indices = cursor.at(open) ? cursor.list(open, close, () => readIndex(cursor)) : [];
  return { tag: "Family", name, indices, span: cursor.spanFrom(start) };
}

export function parseTerm(cursor: TokenCursor): Term {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const term = parseOpenForm(cursor) ?? parseOperation(cursor, 0);
    return { ...term, span: term.span ?? cursor.spanFrom(start) };
  });
}

/** The forms that reach as far to the right as they can. */
function parseOpenForm(cursor: TokenCursor): Term | undefined {
  const after = (token: string): Term => cursor.expect(token) && parseTerm(cursor);
  if (cursor.at("λ")) return parseLambda(cursor);
  if (cursor.at("if"))
    return { tag: "If", test: after("if"), then: after("then"), else: after("else") };
  if (cursor.accept("let"))
    return { tag: "Let", pattern: parsePattern(cursor), bound: after("="), body: after("in") };
  if (!cursor.at("match")) return undefined;
  const subject = after("match");
  cursor.expect("with");
  cursor.accept("|");
  return { tag: "Match", subject, branches: cursor.separated("|", () => parseBranch(cursor)) };
}

function parseLambda(cursor: TokenCursor): Term {
  const start = cursor.expect("λ").span;
  const variables = cursor.separated(",", () => cursor.expectName());
  const isAnnotated = cursor.accept(":");
  const isIndex = isAnnotated && (cursor.at("{") || cursor.at("|", 1));
  const bindings = isIndex ? bindingsOf(cursor, variables, parseSort(cursor)) : undefined;
  const annotation = isAnnotated && !isIndex && { domain: parseType(cursor) };
  cursor.expect(".");
  const innermost = parseTerm(cursor);
  const span = cursor.spanFrom(start);
  return bindings
    ? bindings.reduceRight<Term>(
        (body, binding) => ({ tag: "IndexLambda", ...binding, body, span }),
        innermost,
      )
    : variables.reduceRight<Term>(
        (body, variable) => ({ tag: "Lambda", variable, ...annotation, body, span }),
        innermost,
      );
}

/** `(a, b, c)` is `(a, (b, c))`, and an item in brackets is an index. */
function parseTuple<Item, Index>(
  cursor: TokenCursor,
  parseItem: () => Item,
  parseIndex: () => Index,
  build: { pair(first: Item, second: Item): Item; indexPair(index: Index, second: Item): Item },
): Item {
  const parseRest = (): Item =>
    cursor.nested(() => parseTuple(cursor, parseItem, parseIndex, build));
  if (cursor.at("[")) {
    const index = cursor.between("[", "]", parseIndex);
    cursor.expect(",");
    return build.indexPair(index, parseRest());
  }
  const first = parseItem();
  return cursor.accept(",") ? build.pair(first, parseRest()) : first;
}

function parsePattern(cursor: TokenCursor): Pattern {
  if (!cursor.at("(")) return { tag: "Variable", name: cursor.expectName("a pattern") };
  return cursor.between("(", ")", () =>
    parseTuple(
      cursor,
      () => cursor.nested(() => parsePattern(cursor)),
      () => cursor.expectName(),
      {
        pair: (first, second): Pattern => ({ tag: "Pair", first, second }),
        indexPair: (index, second): Pattern => ({ tag: "IndexPair", index, second }),
      },
    ),
  );
}

function parseBranch(cursor: TokenCursor): Branch {
  const start = cursor.peek().span;
  const parseName = (): string => cursor.expectName();
  const constructor = cursor.expectName("a constructor");
  const indices: string[] = [];
  while (cursor.at("[")) indices.push(...cursor.list("[", "]", parseName));
  const variables = cursor.at("(") ? cursor.list("(", ")", parseName) : [];
  while (cursor.peek().kind === "name") variables.push(parseName());
  const span = cursor.spanFrom(start);
  if (!cursor.accept("→")) cursor.expect("⇒");
  return { constructor, indices, variables, body: parseTerm(cursor), span };
}

/** From the loosest to the tightest. */
export const operatorLevels: readonly (readonly Operator[])[] = [
  relations,
  ["+", "-"],
  ["×", "div", "mod"],
];

function parseOperation(cursor: TokenCursor, level: number): Term {
  const operators = operatorLevels[level];
  if (operators === undefined) return parseApplication(cursor);
  const start = cursor.peek().span;
  let left = parseOperation(cursor, level + 1);
  for (let operator; (operator = cursor.acceptOneOf(operators));) {
    const right = parseOperation(cursor, level + 1);
    left = { tag: "Operate", operator, left, right, span: cursor.spanFrom(start) };
  }
  return left;
}

function parseApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  if (cursor.at("-") && cursor.peek(1).kind === "integer") {
    cursor.next();
    return { tag: "Integer", value: -BigInt(cursor.next().text), span: cursor.spanFrom(start) };
  }
  const callee = parseAtom(cursor) ?? cursor.fail("a term");
  const args: Argument[] = [];
  const parseIndexArgument = (): Argument => {
    const from = cursor.peek().span;
    return { tag: "Index", index: readIndex(cursor), span: cursor.spanFrom(from) };
  };
  for (;;) {
    while (cursor.at("[")) args.push(...cursor.list("[", "]", parseIndexArgument));
    const argument = parseAtom(cursor);
    if (argument === undefined) break;
    args.push(argument);
  }
  return args.length === 0
    ? callee
    : { tag: "Apply", callee, arguments: args, span: cursor.spanFrom(start) };
}

function parseAtom(cursor: TokenCursor): Term | undefined {
  const { kind, span } = cursor.peek();
  if (kind === "integer") return { tag: "Integer", value: BigInt(cursor.next().text), span };
  if (kind === "name" || cursor.at("true") || cursor.at("false"))
    return { tag: "Variable", name: cursor.next().text, span };
  if (!cursor.accept("(")) return undefined;
  if (cursor.accept(")")) return { tag: "Unit", span: cursor.spanFrom(span) };
  const term = parseTuple(
    cursor,
    () => parseTerm(cursor),
    () => readIndex(cursor),
    {
      pair: (first, second): Term => ({ tag: "Pair", first, second, span: cursor.spanFrom(span) }),
      indexPair: (index, second): Term => ({
        tag: "IndexPair",
        index,
        second,
        span: cursor.spanFrom(span),
      }),
    },
  );
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  cursor.expect(")");
  return { ...(type ? { tag: "Ascribe", term, type } : term), span: cursor.spanFrom(span) };
}

function parseTyped(cursor: TokenCursor): Typed {
  const start = cursor.peek().span;
  const name = cursor.expectName();
  cursor.expect(":");
  return { name, type: parseType(cursor), span: cursor.spanFrom(start) };
}

function parseFamilyHead(cursor: TokenCursor): { name: string; parameters: IndexBinding[] } {
  const name = cursor.expectName();
  return {
    name,
    parameters: cursor.at("[") ? cursor.list("[", "]", () => parseBindings(cursor)).flat() : [],
  };
}

export function parsePhrase(cursor: TokenCursor): Phrase {
  const trial = cursor.accept("try") && { trial: true };
  return { ...parseDeclaration(cursor), ...trial };
}

function parseDeclaration(cursor: TokenCursor): Phrase {
  const parseDefinition = (): Term => cursor.expect("=") && parseTerm(cursor);
  switch (cursor.acceptOneOf(["sort", "type", "datatype", "assume", "val", "fun", "check"])) {
    case "sort":
      return {
        tag: "Sort",
        name: cursor.expectName(),
        sort: cursor.expect("=") && parseSort(cursor),
      };
    case "type":
      return {
        tag: "Type",
        ...parseFamilyHead(cursor),
        ...(cursor.accept("=") && { definition: parseType(cursor) }),
      };
    case "datatype": {
      const head = parseFamilyHead(cursor);
      cursor.expect("=");
      cursor.accept("|");
      return {
        tag: "Datatype",
        ...head,
        constructors: cursor.separated("|", () => parseTyped(cursor)),
      };
    }
    case "assume":
      return { tag: "Assume", ...parseTyped(cursor) };
    case "val": {
      const name = cursor.expectName();
      const type = cursor.accept(":") ? parseType(cursor) : undefined;
      const term = parseDefinition();
      return {
        tag: "Value",
        name,
        term: type ? { tag: "Ascribe", term, type, span: term.span } : term,
      };
    }
    case "fun":
      return {
        tag: "Functions",
        functions: cursor.separated("and", () => ({
          ...parseTyped(cursor),
          term: parseDefinition(),
        })),
      };
    case "check": {
      const parseHypothesis = (): IndexBinding | Formula =>
        cursor.at(":", 1)
          ? { variable: cursor.expectName(), sort: cursor.expect(":") && parseSort(cursor) }
          : readFormula(cursor);
      const hypotheses = cursor.at("⊨") ? [] : cursor.separated(",", parseHypothesis);
      return { tag: "Entails", hypotheses, goal: cursor.expect("⊨") && readFormula(cursor) };
    }
    case undefined:
      return { tag: "Value", term: parseTerm(cursor) };
  }
}
