/** The phrases of `lf`, to and from text. */
import { doc, parseSwitch, printSwitch } from "@knotml/source";
import type { Doc, Located, Switch, SwitchPhrase, TokenCursor } from "@knotml/source";
import type { Expression, Fixity } from "../text/expression.js";
import { isName, readExpression, readName } from "../text/parse.js";
import { showExpression, showName, type Dialect } from "../text/print.js";
import { readStatement, showStatement, type Statement } from "../text/statement.js";

export interface Constructor extends Located {
  readonly name: string;
  readonly type: Expression;
}

export interface Inductive extends Constructor {
  readonly tag: "Inductive";
  readonly constructors: readonly Constructor[];
}

export type Phrase = (
  | SwitchPhrase
  | Inductive
  /** With `implicit`, capitalised variables that are not declared are quantified. */
  | (Statement & { readonly implicit?: boolean })
  | (Located & { readonly tag: "Operator"; readonly name: string; readonly fixity: Fixity })
) & {
  /** The syntax in which it was written, and so in which it is answered. */
  readonly dialect?: Dialect;
};

export const switches: readonly Switch[] = [
  { name: "sigma", description: "Dependent sums: Σ, pairs and projections", values: ["off", "on"] },
  {
    name: "cc",
    description: "The Calculus of Constructions: Prop, Prf and all",
    values: ["off", "on"],
  },
];

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("implicit")) return { ...readStatement(cursor), implicit: true };
  if (cursor.accept("inductive")) return readInductive(cursor);
  const setting = cursor.peek(1).kind === "name" ? parseSwitch(cursor, switches) : undefined;
  return setting ?? readOperator(cursor) ?? readStatement(cursor);
}

/** `inductive F : T = c : T | d : T` */
function readInductive(cursor: TokenCursor): Inductive {
  const readTyped = (): Constructor => {
    const start = cursor.peek().span;
    const name = readName(cursor);
    cursor.expect(":");
    return { name, type: readExpression(cursor), span: cursor.spanFrom(start) };
  };
  const family = readTyped();
  const constructors = cursor.accept("=") ? cursor.separated("|", readTyped) : [];
  return { tag: "Inductive", ...family, constructors };
}

/** `infix left 5 plus`, `prefix 9 not` or `postfix 9 squared` */
function readOperator(cursor: TokenCursor): Phrase | undefined {
  const hasNumberAt = (ahead: number): boolean =>
    isName(cursor, ahead - 1) && cursor.peek(ahead).kind === "integer";
  if (!hasNumberAt(1) && !hasNumberAt(2)) return undefined;
  const place = (["infix", "prefix", "postfix"] as const).find((word) => cursor.acceptWord(word));
  if (place === undefined) return undefined;
  const associativity =
    place === "infix"
      ? ((["left", "right", "none"] as const).find((word) => cursor.acceptWord(word)) ??
        cursor.fail("`left`, `right` or `none`"))
      : place === "prefix"
        ? "right"
        : "left";
  const fixity = { place, associativity, precedence: cursor.expectInteger() } as const;
  return { tag: "Operator", fixity, name: readName(cursor) };
}

export function printPhrase(phrase: Phrase, dialect: Dialect = "book"): Doc {
  if (phrase.tag === "Switch") return printSwitch(phrase);
  if (phrase.tag === "Operator") {
    const { place, associativity, precedence } = phrase.fixity;
    const words = [place, ...(place === "infix" ? [associativity] : []), precedence];
    return `${words.join(" ")} ${showName(phrase.name, dialect)}`;
  }
  if (phrase.tag !== "Inductive")
    return [phrase.implicit ? "implicit " : "", showStatement(phrase)];
  const typed = ({ name, type }: Constructor): Doc =>
    doc.hang([showName(name), " :"], showExpression(type));
  const cases = phrase.constructors.map((each, index) => [
    doc.line,
    index ? "| " : "= ",
    typed(each),
  ]);
  return doc.group("inductive ", typed(phrase), doc.indent(cases));
}
