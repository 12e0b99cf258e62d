import { doc, inline, unreachable, type Doc } from "@knotml/source";
import { showFormula, showIndex } from "../integers/text.js";
import { operatorLevels } from "./parse.js";
import type {
  Argument,
  Branch,
  IndexBinding,
  Pattern,
  Phrase,
  Sort,
  Term,
  Type,
  Typed,
} from "./syntax.js";

function printSort(sort: Sort): Doc {
  if (sort.tag === "Named") return sort.name;
  return ["{", sort.variable, " : ", printSort(sort.base), " | ", showFormula(sort.condition), "}"];
}

function printBinding({ variable, sort }: IndexBinding, mayAbbreviate = true): Doc {
  const isShort = mayAbbreviate && sort.tag === "Subset" && sort.variable === variable;
  return [
    variable,
    " : ",
    isShort ? [printSort(sort.base), " | ", showFormula(sort.condition)] : printSort(sort),
  ];
}

const bracketed = (items: readonly Doc[]): Doc =>
  items.length === 0 ? "" : ["[", doc.join(", ", items), "]"];

export function printType(type: Type, needed = 0): Doc {
  return () => {
    switch (type.tag) {
      case "Family":
        return [type.name, bracketed(type.indices.map(showIndex))];
      case "Arrow":
        return doc.parenthesise(
          0,
          needed,
          doc.infix(printType(type.domain, 1), "→", printType(type.codomain)),
        );
      case "Product":
        return doc.parenthesise(
          1,
          needed,
          doc.infix(printType(type.first, 2), "×", printType(type.second, 1)),
        );
      case "Pi":
      case "Sigma": {
        if (isWholeFamily(type)) return type.body.tag === "Family" ? type.body.name : "";
        const head = [type.tag === "Pi" ? "Π" : "Σ", printBinding(type), "."];
        return doc.parenthesise(0, needed, doc.hang(head, printType(type.body)));
      }
      default:
        return unreachable(type);
    }
  };
}

/** `Σx : int. Int[x]` is written `Int`, and the same goes for `Bool`. */
function isWholeFamily(type: Type): boolean {
  if (type.tag !== "Sigma" || type.body.tag !== "Family") return false;
  const { name, indices } = type.body;
  const isPlain = type.sort.tag === "Named" && type.sort.name === "int";
  return (
    isPlain && ["Int", "Bool"].includes(name) && indices.map(showIndex).join() === type.variable
  );
}

export const quoteType = (type: Type): string => `\`${inline(printType(type), 200)}\``;

const Level = { open: 0, application: 4, atom: 5 } as const;

export function printTerm(term: Term, needed = 0): Doc {
  const open = (body: Doc): Doc => doc.parenthesise(Level.open, needed, body);
  return () => {
    switch (term.tag) {
      case "Variable":
        return term.name;
      case "Integer":
        return doc.parenthesise(
          term.value < 0n ? Level.application : Level.atom,
          needed,
          String(term.value),
        );
      case "Unit":
        return "()";
      case "Lambda":
        return open(
          doc.hang(
            ["λ", term.variable, term.domain ? [" : ", printType(term.domain)] : "", "."],
            printTerm(term.body),
          ),
        );
      case "IndexLambda":
        return open(doc.hang(["λ", printBinding(term), "."], printTerm(term.body)));
      case "Apply": {
        const row = doc.group(
          printTerm(term.callee, Level.atom),
          doc.indent(term.arguments.map(printArgument)),
        );
        return doc.parenthesise(Level.application, needed, row);
      }
      case "Operate": {
        const own = 1 + operatorLevels.findIndex((level) => level.includes(term.operator));
        return doc.parenthesise(
          own,
          needed,
          doc.infix(printTerm(term.left, own), term.operator, printTerm(term.right, own + 1)),
        );
      }
      case "Pair":
      case "IndexPair":
        return doc.list("(", ")", tupleItems(term));
      case "Let": {
        const binding = doc.hang(
          ["let ", printPattern(term.pattern), " ="],
          [printTerm(term.bound), " in"],
        );
        return open(doc.group(binding, doc.line, printTerm(term.body)));
      }
      case "If":
        return open(
          doc.group(
            doc.hang("if", printTerm(term.test)),
            doc.line,
            doc.hang("then", printTerm(term.then)),
            doc.line,
            doc.hang("else", printTerm(term.else)),
          ),
        );
      case "Match": {
        const branches = term.branches.map((branch, position) => [
          doc.line,
          "| ",
          printBranch(branch, position === term.branches.length - 1),
        ]);
        return open(doc.group("match ", printTerm(term.subject), " with", branches));
      }
      case "Ascribe":
        return doc.list("(", ")", [doc.infix(printTerm(term.term), ":", printType(term.type))]);
      default:
        return unreachable(term);
    }
  };
}

function printArgument(argument: Argument): Doc {
  return argument.tag === "Index"
    ? bracketed([showIndex(argument.index)])
    : [doc.line, printTerm(argument, Level.atom)];
}

function tupleItems(term: Term): Doc[] {
  if (term.tag === "Pair") return [printTerm(term.first), ...tupleItems(term.second)];
  return term.tag === "IndexPair"
    ? [bracketed([showIndex(term.index)]), ...tupleItems(term.second)]
    : [printTerm(term)];
}

function printPattern(pattern: Pattern): string {
  if (pattern.tag === "Variable") return pattern.name;
  const first = pattern.tag === "Pair" ? printPattern(pattern.first) : `[${pattern.index}]`;
  const rest = printPattern(pattern.second);
  return `(${first}, ${pattern.second.tag === "Variable" ? rest : rest.slice(1, -1)})`;
}

function printBranch({ constructor, indices, variables, body }: Branch, isLast: boolean): Doc {
  const head = [constructor, bracketed(indices), variables.map((name) => ` ${name}`), " ⇒"];
  return doc.hang(head, printTerm(body, isLast ? Level.open : Level.open + 1));
}

export const printTyped = ({ name, type }: Typed): Doc => doc.hang([name, " :"], printType(type));

export function printPhrase(phrase: Phrase): Doc {
  return [phrase.trial ? "try " : "", printDeclaration(phrase)];
}

export function printDeclaration(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Sort":
      return ["sort ", phrase.name, " = ", printSort(phrase.sort)];
    case "Type": {
      const head = [
        "type ",
        phrase.name,
        bracketed(phrase.parameters.map((each) => printBinding(each))),
      ];
      return phrase.definition ? doc.hang([head, " ="], printType(phrase.definition)) : head;
    }
    case "Datatype": {
      const head = [
        "datatype ",
        phrase.name,
        bracketed(phrase.parameters.map((each) => printBinding(each))),
      ];
      return doc.group(
        head,
        doc.indent(
          phrase.constructors.map((each, position) => [
            doc.line,
            position ? "| " : "= ",
            printTyped(each),
          ]),
        ),
      );
    }
    case "Assume":
      return ["assume ", printTyped(phrase)];
    case "Value":
      return phrase.name === undefined
        ? printTerm(phrase.term)
        : doc.hang(`val ${phrase.name} =`, printTerm(phrase.term));
    case "Functions":
      return doc.join(
        doc.hardLine,
        phrase.functions.map((each, position) =>
          doc.hang([position ? "and " : "fun ", printTyped(each), " ="], printTerm(each.term)),
        ),
      );
    case "Entails": {
      const hypotheses = phrase.hypotheses.map((each) =>
        "tag" in each ? showFormula(each) : printBinding(each, false),
      );
      return [
        "check ",
        doc.join(", ", hypotheses),
        hypotheses.length > 0 ? " ⊨ " : "⊨ ",
        showFormula(phrase.goal),
      ];
    }
    default:
      return unreachable(phrase);
  }
}
