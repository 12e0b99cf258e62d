/** The phrases of `pts`, to and from text. */
import { doc, parseSwitch, printSwitch } from "@knotml/source";
import type { Doc, Located, Switch, SwitchPhrase, TokenCursor } from "@knotml/source";
import type { Expression } from "../text/expression.js";
import { readExpression } from "../text/parse.js";
import { showExpression } from "../text/print.js";
import { readStatement, showStatement, type Statement } from "../text/statement.js";
import { showRule, systems, type Rule, type Specification } from "./systems.js";

export type Phrase =
  | SwitchPhrase
  | Statement
  | (Located & { readonly tag: "System"; readonly system: Specification })
  | (Located & { readonly tag: "Corner"; readonly term: Expression });

export const switches: readonly Switch[] = [
  {
    name: "system",
    description: "A corner of the cube, or a system beyond it",
    values: ["CC", ...Object.keys(systems).filter((name) => name !== "CC")],
  },
];

export function parsePhrase(cursor: TokenCursor): Phrase {
  if ([":", "::", "=", ";"].some((mark) => cursor.at(mark, 1))) return readStatement(cursor);
  if (cursor.acceptWord("corner")) return { tag: "Corner", term: readExpression(cursor) };
  if (cursor.acceptWord("sorts")) return { tag: "System", system: readSpecification(cursor) };
  return parseSwitch(cursor, switches) ?? readStatement(cursor);
}

/** `sorts ∗, □ axioms ∗ : □ rules (∗, ∗), [□, ∗, ∗]`. Brackets are for ASCII, where `(*` is a comment. */
function readSpecification(cursor: TokenCursor): Specification {
  const readSort = (): string => cursor.acceptOneOf(["∗", "□"]) ?? cursor.expectName("a sort");
  const readAxiom = (): [string, string] => {
    const subject = readSort();
    cursor.expect(":");
    return [subject, readSort()];
  };
  const readRule = (): Rule => {
    const closing = cursor.accept("[") ? "]" : cursor.expect("(") && ")";
    const domain = readSort();
    cursor.expect(",");
    const codomain = readSort();
    const product = cursor.accept(",") ? readSort() : codomain;
    cursor.expect(closing);
    return [domain, codomain, product];
  };
  const sorts = cursor.separated(",", readSort);
  const axioms = cursor.acceptWord("axioms") ? cursor.separated(",", readAxiom) : [];
  const rules = cursor.acceptWord("rules") ? cursor.separated(",", readRule) : [];
  return { sorts, axioms, rules };
}

export function showSpecification({ sorts, axioms, rules }: Specification): Doc {
  const parts = Object.entries({
    sorts,
    axioms: axioms.map((axiom) => axiom.join(" : ")),
    rules: rules.map(showRule),
  }).flatMap(([title, items]) => (items.length > 0 ? [`${title} ${items.join(", ")}`] : []));
  return doc.group(doc.join(doc.line, parts));
}

export function printPhrase(phrase: Phrase): Doc {
  if (phrase.tag === "Switch") return printSwitch(phrase);
  if (phrase.tag === "System") return showSpecification(phrase.system);
  return phrase.tag === "Corner" ? ["corner ", showExpression(phrase.term)] : showStatement(phrase);
}
