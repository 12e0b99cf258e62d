/** Prints R1ML so that it parses again. */
import { doc, type Doc } from "@knotml/source";
import { braces, level, printIf, printLiteral, printOperation, printScope } from "../printing.js";
import type { Declaration, Definition, Expression, Phrase, Type } from "./syntax.js";

export function printPhrase(phrase: Phrase): Doc {
  if (phrase.tag === "Assume") return ["assume ", printDeclaration(phrase.member)];
  if (phrase.tag === "Definitions") {
    return doc.join([doc.hardLine, "and "], phrase.members.map(printDefinition));
  }
  // Without parentheses, `x = y` would be a definition.
  const opensWithOperand = ["Operation", "Seal"].includes(phrase.value.tag);
  return printExpression(phrase.value, opensWithOperand ? level.atom : level.open);
}

function printDefinition({ name, type, value }: Definition): Doc {
  const annotation = type === undefined ? "" : [" : ", printSurfaceType(type)];
  return doc.hang([name, annotation, " ="], printExpression(value));
}

function printDeclaration({ name, type }: Declaration): Doc {
  return doc.hang([name, " :"], printSurfaceType(type));
}

function printRecord(base: Doc | undefined, members: readonly Doc[]): Doc {
  return braces(base === undefined ? members : [["extends ", base], ...members]);
}

export function printExpression(expression: Expression, needed: number = level.open): Doc {
  return () => {
    if (expression.tag === "Operation") return printOperation(expression, needed, printExpression);
    const [own, text] = printForm(expression);
    return doc.parenthesise(own, needed, text);
  };
}

/** The head of a path. In a type, it must start with a name or a parenthesis. */
function printHead(head: Expression, needed: number): Doc {
  const isPath = ["Variable", "Select", "Apply"].includes(head.tag);
  return isPath ? printExpression(head, needed) : ["(", printExpression(head), ")"];
}

function printForm(expression: Exclude<Expression, { tag: "Operation" }>): [number, Doc] {
  switch (expression.tag) {
    case "Variable":
      return [level.atom, expression.name];
    case "Literal":
      return [level.atom, printLiteral(expression.value)];
    case "Type": {
      const text = printSurfaceType(expression.type);
      const isSimple = ["Base", "Hole"].includes(expression.type.tag);
      return isSimple ? [level.atom, text] : [level.open, ["type ", text]];
    }
    case "Function": {
      const { parameter, domain, body } = expression;
      const bound = domain.tag === "Hole" ? parameter : printParameter(parameter, domain);
      return [level.open, doc.hang(["fun ", bound, " ⇒"], printExpression(body))];
    }
    case "Implicit": {
      const head = `fun '${expression.parameter} ⇒`;
      return [level.open, doc.hang(head, printExpression(expression.body))];
    }
    case "Apply": {
      const callee = printHead(expression.callee, level.application);
      const argument = printExpression(expression.argument, level.atom);
      return [level.application, doc.hang(callee, argument)];
    }
    case "Let": {
      const members = doc.join([";", doc.line], expression.members.map(printDefinition));
      return [level.open, printScope(doc.hang("let", members), printExpression(expression.body))];
    }
    case "Seal": {
      const value = printExpression(expression.value, level.operand);
      return [level.open, doc.infix(value, ":>", printSurfaceType(expression.type))];
    }
    case "Record": {
      const base = expression.base && printExpression(expression.base);
      return [level.atom, printRecord(base, expression.members.map(printDefinition))];
    }
    case "Select":
      return [level.atom, [printHead(expression.record, level.atom), ".", expression.label]];
    case "If": {
      const { condition, yes, no } = expression;
      const text = printIf(printExpression(condition), printExpression(yes), printExpression(no));
      return [level.open, text];
    }
  }
}

function printParameter(name: string, domain: Type): Doc {
  return ["(", name, " : ", printSurfaceType(domain), ")"];
}

export function printSurfaceType(type: Type, needed: number = level.open): Doc {
  return () => {
    switch (type.tag) {
      case "Type":
        return "type";
      case "Hole":
        return "_";
      case "Base":
        return type.name;
      case "Path":
        return printHead(type.path, level.application);
      case "Singleton":
        return ["(= ", printExpression(type.value), ")"];
      case "Record": {
        const base = type.base && printSurfaceType(type.base);
        return printRecord(base, type.members.map(printDeclaration));
      }
      case "Where": {
        const refinement = printParameter(type.labels.join("."), type.refinement);
        return doc.infix(printSurfaceType(type.base, level.operand), "where", refinement);
      }
      case "Function": {
        const domain =
          type.parameter === "_"
            ? printSurfaceType(type.domain, level.operand)
            : printParameter(type.parameter, type.domain);
        const arrow = type.effect === "pure" ? "⇒" : "→";
        const text = doc.infix(domain, arrow, printSurfaceType(type.codomain));
        return doc.parenthesise(level.open, needed, text);
      }
      case "Implicit": {
        const text = doc.hang(`'${type.parameter} ⇒`, printSurfaceType(type.codomain));
        return doc.parenthesise(level.open, needed, text);
      }
    }
  };
}
