import { doc, reject, unreachable, type Doc, type Located, type TokenCursor } from "@knotml/source";
import { readTerm, readType } from "./language/parse.js";
import { showTerm, showType } from "./language/print.js";
import type { Term } from "./language/terms.js";
import type { Type } from "./language/types.js";
import type { Pair } from "./machine/values.js";
import type { Bounds } from "./question.js";

/** `x : T`, or without a type the type variable `X`. */
export interface Variable {
  readonly name: string;
  readonly type?: Type;
}

/** A function of two arguments that says which are related, or a table of the related pairs. */
export type WrittenRelation = Term | readonly Pair<Term>[];

/** `Γ ⊢ s ≡ t by r` */
export interface Equation extends Pair<Term> {
  readonly variables?: readonly Variable[];
  readonly relations?: readonly WrittenRelation[];
}

export type Phrase = Located &
  (
    | { readonly tag: "Type"; readonly name: string; readonly type: Type }
    | { readonly tag: "Value"; readonly name?: string; readonly type?: Type; readonly term: Term }
    | { readonly tag: "Bound"; readonly name: keyof Bounds; readonly value: number }
    | ({ readonly tag: "Check" | "Compare" } & Equation)
  );

const largestBounds: Bounds = { contexts: 1_000_000, depth: 300, steps: 100_000_000 };

export function readPhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("type")) {
    const name = cursor.expectName();
    cursor.expect("=");
    return { tag: "Type", name, type: readType(cursor) };
  }
  if (cursor.accept("val")) {
    const name = cursor.expectName();
    const type = cursor.accept(":") ? readType(cursor) : undefined;
    cursor.expect("=");
    return { tag: "Value", name, type, term: readTerm(cursor) };
  }
  if (cursor.accept("bound")) return readBound(cursor);
  if (cursor.accept("check")) return { tag: "Check", ...readEquation(cursor) };
  if (cursor.accept("compare")) return { tag: "Compare", ...readEquation(cursor) };
  return { tag: "Value", term: readTerm(cursor) };
}

function readBound(cursor: TokenCursor): Phrase {
  const names = Object.keys(largestBounds) as (keyof Bounds)[];
  const name =
    names.find((word) => cursor.acceptWord(word)) ?? cursor.fail("`contexts`, `depth` or `steps`");
  const { span } = cursor.peek();
  const value = cursor.expectInteger();
  if (value >= 1 && value <= largestBounds[name]) return { tag: "Bound", name, value };
  return reject(span, "syntax-bound", `this bound must be from 1 to ${largestBounds[name]}`);
}

function readEquation(cursor: TokenCursor): Equation {
  const readVariable = (): Variable => ({
    name: cursor.expectName("a variable"),
    type: cursor.accept(":") ? readType(cursor) : undefined,
  });
  const isOpen = cursor.phraseHas("⊢");
  const variables = isOpen && !cursor.at("⊢") ? cursor.separated(",", readVariable) : [];
  if (isOpen) cursor.expect("⊢");
  const left = readTerm(cursor);
  cursor.expect("≡");
  const right = readTerm(cursor);
  const relations = cursor.accept("by") ? cursor.separated(",", () => readRelation(cursor)) : [];
  return { variables, left, right, relations };
}

function readRelation(cursor: TokenCursor): WrittenRelation {
  if (!cursor.at("[")) return readTerm(cursor);
  const readRow = (): Pair<Term> => {
    const left = cursor.between("(", ",", () => readTerm(cursor));
    const right = readTerm(cursor);
    cursor.expect(")");
    return { left, right };
  };
  return cursor.between("[", "]", () => cursor.separated(",", readRow));
}

function showRelation(relation: WrittenRelation): Doc {
  if ("tag" in relation) return showTerm(relation);
  const rows = relation.map(({ left, right }) => ["(", showTerm(left), ", ", showTerm(right), ")"]);
  return doc.list("[", "]", rows);
}

function showEquation({ variables = [], left, right, relations = [] }: Equation): Doc {
  const entries = variables.map(({ name, type }) => (type ? [name, " : ", showType(type)] : name));
  return doc.group(
    entries.length > 0 ? [doc.join(", ", entries), " ⊢", doc.line] : "",
    doc.infix(showTerm(left, 1), "≡", showTerm(right, 1)),
    relations.length > 0 ? [doc.line, "by ", doc.join(", ", relations.map(showRelation))] : "",
  );
}

export function showPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Type":
      return doc.hang(`type ${phrase.name} =`, showType(phrase.type));
    case "Value": {
      const annotation = phrase.type ? [" : ", showType(phrase.type)] : "";
      const term = showTerm(phrase.term);
      return phrase.name ? doc.hang(["val ", phrase.name, annotation, " ="], term) : term;
    }
    case "Bound":
      return `bound ${phrase.name} ${phrase.value}`;
    case "Check":
    case "Compare":
      return doc.hang(phrase.tag.toLowerCase(), showEquation(phrase));
    default:
      return unreachable(phrase);
  }
}
