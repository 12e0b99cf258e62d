import {
  defineCalculus,
  doc,
  Notation,
  reject,
  type Doc,
  type Recorder,
  type Span,
  type TokenCursor,
} from "@knotml/source";

/** The smallest calculus that uses all of the toolkit: sums, definitions, and Ω, which loops. */
type Term = { span?: Span } & (
  | { tag: "Integer"; value: number }
  | { tag: "Variable"; name: string }
  | { tag: "Loop" }
  | { tag: "Add"; left: Term; right: Term }
);
type Phrase = { name?: string; term: Term; span?: Span };
type Values = ReadonlyMap<string, Term>;
type State = { term: Term; values: Values };

const notation = new Notation({
  keywords: ["val"],
  punctuation: ["(", ")", "="],
  symbols: { "⊕": ["plus", "+"], Ω: ["loop"] },
});

function parseAtom(cursor: TokenCursor): Term {
  const { kind, span } = cursor.peek();
  if (kind === "integer") return { tag: "Integer", value: cursor.expectInteger() };
  if (kind === "name") return { tag: "Variable", name: cursor.expectName(), span };
  if (cursor.accept("Ω")) return { tag: "Loop" };
  if (!cursor.at("(")) cursor.fail("a term");
  return cursor.between("(", ")", () => parseTerm(cursor));
}

function parseTerm(cursor: TokenCursor): Term {
  return cursor
    .nested(() => cursor.separated("⊕", () => parseAtom(cursor)))
    .reduce((left, right) => ({ tag: "Add", left, right }));
}

function print(term: Term, needed = 0): Doc {
  if (term.tag === "Integer") return String(term.value);
  if (term.tag === "Variable") return term.name;
  if (term.tag === "Loop") return "Ω";
  return () => doc.parenthesise(0, needed, doc.infix(print(term.left), "⊕", print(term.right, 1)));
}

function check(term: Term, values: Values, recorder: Recorder | undefined): void {
  recorder?.open(() => ["⊢ ", print(term)], term.tag);
  if (term.tag === "Variable" && !values.has(term.name)) {
    reject(term.span, "unbound", `\`${term.name}\` is not defined`);
  }
  if (term.tag === "Add") {
    check(term.left, values, recorder);
    check(term.right, values, recorder);
  }
  recorder?.close();
}

function reduce(term: Term, values: Values): Term {
  if (term.tag === "Variable") return values.get(term.name)!;
  if (term.tag !== "Add") return term;
  const { left, right } = term;
  if (left.tag !== "Integer") return { ...term, left: reduce(left, values) };
  if (right.tag !== "Integer") return { ...term, right: reduce(right, values) };
  return { tag: "Integer", value: left.value + right.value };
}

export const sums = defineCalculus<Phrase, Values, Phrase, State>({
  name: "sums",
  description: "Sums of integers",
  notation,
  initialEnvironment: new Map(),
  parsePhrase(cursor) {
    if (!cursor.accept("val")) return { term: parseTerm(cursor) };
    const name = cursor.expectName();
    cursor.expect("=");
    return { name, term: parseTerm(cursor) };
  },
  printPhrase: ({ name, term }) => (name ? doc.hang(`val ${name} =`, print(term)) : print(term)),
  check: (phrase, values, recorder) => (check(phrase.term, values, recorder), phrase),
  printChecked: ({ name }) => `${name ?? "-"} : int`,
  start: ({ term }, values) => ({ term, values }),
  step: ({ term, values }) =>
    term.tag === "Integer"
      ? { tag: "Done" }
      : { tag: "Next", rule: "reduce", state: { term: reduce(term, values), values } },
  printState: ({ term }) => print(term),
  printValue: ({ term }) => print(term),
  extend: (values, { name }, final) => (name ? new Map(values).set(name, final!.term) : values),
  phraseViews: [{ name: "echo", description: "The term", show: ({ term }) => print(term) }],
});
