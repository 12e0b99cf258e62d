/** LF expressions in the logic's notation: the inverse of the representation function. */
import type { Expression } from "@knotml/dependent";
import { readBack, showExpression, type Signature, type Term } from "@knotml/dependent/internal";
import { doc, inline, type Doc } from "@knotml/source";
import { infixes, Level } from "./notation.js";

/** The name at the head of an expression, and the arguments. */
function spineOf(shown: Expression): [name: string | undefined, ...args: Expression[]] {
  const [head = shown, ...args] = shown.tag === "Apply" ? shown.parts : [shown];
  return [head.tag === "Name" ? head.name : undefined, ...args];
}

function bitsOf(shown: Expression): bigint | undefined {
  const [name, higher, extra] = spineOf(shown);
  if (higher === undefined || extra !== undefined)
    return name === "none" && !higher ? 0n : undefined;
  const value = name === "bit0" || name === "bit1" ? bitsOf(higher) : undefined;
  if (value === undefined || (value === 0n && name === "bit0")) return undefined;
  return 2n * value + (name === "bit1" ? 1n : 0n);
}

function wordsOf(shown: Expression): Expression[] | undefined {
  const [name, ...args] = spineOf(shown);
  if (name === "seq1" && args.length === 1) return args;
  const rest = name === "seq2" && args.length === 2 && args[1] ? wordsOf(args[1]) : undefined;
  return rest && [...args.slice(0, 1), ...rest];
}

function printSugar(shown: Expression, needed: number): Doc | undefined {
  const [name, first, second, third] = spineOf(shown);
  const words = wordsOf(shown);
  if (words !== undefined)
    return [
      "{",
      doc.join(
        "; ",
        words.map((word) => printFormula(word)),
      ),
      "}",
    ];
  if (first === undefined || third !== undefined) return undefined;
  if (second !== undefined) {
    const infix = infixes.find(({ constant }) => constant === name);
    if (infix === undefined) return undefined;
    const { level, symbol } = infix;
    const [left, right] = [
      level > Level.relation ? level : level + 1,
      level < Level.not ? level : level + 1,
    ];
    return doc.parenthesise(
      level,
      needed,
      doc.infix(printFormula(first, left), symbol, printFormula(second, right)),
    );
  }
  if (name === "lit") return bitsOf(first)?.toString();
  if (name === "not")
    return doc.parenthesise(Level.not, needed, ["¬", printFormula(first, Level.application)]);
  if (first.tag !== "Binder" || first.form !== "λ") return undefined;
  if (name === "settype") return ["{", first.name, " | ", printFormula(first.body), "}"];
  if (name !== "all" && name !== "some") return undefined;
  return doc.parenthesise(
    Level.arrow,
    needed,
    doc.hang([name === "all" ? "∀" : "∃", first.name, "."], printFormula(first.body)),
  );
}

export function printFormula(shown: Expression, needed = 0): Doc {
  return () => {
    if (shown.tag === "Name") return shown.name;
    if (shown.tag === "Arrow") {
      return doc.parenthesise(
        Level.arrow,
        needed,
        doc.infix(printFormula(shown.domain, Level.implies), "→", printFormula(shown.codomain)),
      );
    }
    if (shown.tag === "Binder") {
      const domain =
        shown.domain && shown.domain.tag !== "Blank"
          ? [shown.implicit ? " | " : " : ", printFormula(shown.domain, Level.implies)]
          : "";
      return doc.parenthesise(
        Level.arrow,
        needed,
        doc.hang([shown.form, shown.name, domain, "."], printFormula(shown.body)),
      );
    }
    if (shown.tag !== "Apply") return showExpression(shown);
    const [head = "", ...args] = shown.parts.map((part) => printFormula(part, Level.atom));
    return (
      printSugar(shown, needed) ??
      doc.parenthesise(
        Level.application,
        needed,
        doc.group(head, doc.indent(args.map((each) => doc.group(doc.line, each)))),
      )
    );
  };
}

/** A term on one line, cut short if it is long. */
export function showTerm(term: Term, signature: Signature): string {
  return inline(printFormula(readBack(term, { signature, locals: [] }, { limit: 600 })), 240);
}
