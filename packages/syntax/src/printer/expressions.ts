import { doc, unreachable, type Doc } from "@knotml/source";
import { textToBytes } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type { Expression, Rule } from "../tree/core.js";
import { at, atom, infixStatus, Level, printConstant, printFields, printInfix } from "./common.js";
import { printLongName, printString, printValueName, type Printed } from "./common.js";
import { printLet } from "./declarations.js";
import { printModule, printProjection } from "./modules.js";
import { printPattern } from "./patterns.js";
import { printAnnotation } from "./types.js";

export function printExpression(
  fixities: FixityScope,
  expression: Expression,
  needed = Level.Open,
): Doc {
  return at(needed, printed(fixities, expression));
}

/** The body of a rule or a clause. Unless it is the last, it must not take the next `|`. */
export function printBranch(fixities: FixityScope, body: Expression, isLast: boolean): Doc {
  return printExpression(fixities, body, isLast ? Level.Open : Level.Disjunction);
}

function open(text: Doc): Printed {
  return { level: Level.Open, text };
}

function printed(fixities: FixityScope, expression: Expression): Printed {
  const part = (needed: Level, inner: Expression): Doc => printExpression(fixities, inner, needed);
  const whole = (inner: Expression): Doc => part(Level.Open, inner);
  switch (expression.tag) {
    case "Constant":
      return atom(printConstant(expression.constant));
    case "Name":
      return atom(printValueName(fixities, expression.name));
    case "Project": // As an argument, `(A).x` would make a functor of the function before it.
      return { level: Level.Application, text: printProjection(fixities, expression) };
    case "Record":
      return atom(doc.list("{", "}", printFields(expression.fields, "=", whole)));
    case "Selector":
      return atom([/^\w/.test(expression.label.text) ? "#" : "# ", expression.label.text]);
    case "Tuple":
      return atom(doc.list("(", ")", expression.items.map(whole)));
    case "List":
      return atom(doc.list("[", "]", expression.items.map(whole)));
    case "Vector":
      return atom(doc.list("#[", "]", expression.items.map(whole)));
    case "Sequence":
      return atom(
        doc.group("(", doc.indent(doc.join([";", doc.line], expression.items.map(whole))), ")"),
      );
    case "Let":
      return atom(printLet(fixities, expression.declarations, () => whole(expression.body)));
    case "Apply":
      return printApplication(fixities, expression);
    case "Typed": {
      const text = [
        part(Level.Typed, expression.expression),
        printAnnotation(fixities, expression.type),
      ];
      return { level: Level.Typed, text };
    }
    case "AndAlso":
    case "OrElse": {
      const level = expression.tag === "OrElse" ? Level.Disjunction : Level.Conjunction;
      const { tag, left, right } = expression;
      return {
        level,
        text: doc.infix(part(level, left), tag.toLowerCase(), part(level + 1, right)),
      };
    }
    case "Handle": {
      const body = part(Level.Disjunction, expression.body);
      return open(doc.infix(body, "handle", printMatch(fixities, expression.rules)));
    }
    case "Raise":
      return open(["raise ", whole(expression.exception)]);
    case "If": {
      const test = doc.hang(
        ["if ", whole(expression.condition), " then"],
        whole(expression.consequent),
      );
      return open(doc.infix(test, "else", whole(expression.alternative)));
    }
    case "While":
      return open(doc.hang(["while ", whole(expression.condition), " do"], whole(expression.body)));
    case "Case":
      return open(
        doc.hang(
          ["case ", whole(expression.scrutinee), " of"],
          printMatch(fixities, expression.rules),
        ),
      );
    case "Fn":
      return open(["fn ", printMatch(fixities, expression.rules)]);
    case "Pack":
      return open([
        "pack ",
        printModule(fixities, expression.module),
        " as ",
        printLongName(expression.type),
      ]);
    case "Import": {
      const quote = (text: string): string => printString(textToBytes(text));
      const from = expression.from === undefined ? "" : ` from ${quote(expression.from)}`;
      return atom([
        `(_import ${quote(expression.name)}${from}`,
        printAnnotation(fixities, expression.type),
        ";)",
      ]);
    }
    default:
      return unreachable(expression);
  }
}

function printApplication(
  fixities: FixityScope,
  application: Expression & { tag: "Apply" },
): Printed {
  const { callee, argument, infix } = application;
  const [left, right] = argument.tag === "Tuple" ? argument.items : [];
  if (infix && callee.tag === "Name" && left && right) {
    const fixity = infixStatus(fixities, callee.name);
    if (fixity)
      return printInfix(
        printed(fixities, left),
        callee.name.name,
        fixity,
        printed(fixities, right),
      );
  }
  const head = printExpression(fixities, callee, Level.Application);
  return {
    level: Level.Application,
    text: doc.hang(head, printExpression(fixities, argument, Level.Atom)),
  };
}

function printMatch(fixities: FixityScope, rules: readonly Rule[]): Doc {
  const printedRules = rules.map(({ pattern, body }, index) =>
    doc.hang(
      [printPattern(fixities, pattern), " =>"],
      printBranch(fixities, body, index === rules.length - 1),
    ),
  );
  return doc.group(doc.join([doc.line, "| "], printedRules));
}
