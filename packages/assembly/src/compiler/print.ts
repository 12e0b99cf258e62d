import { doc, unreachable, type Doc } from "@knotml/source";
import { operatorLevels } from "./parse.js";
import type { Expression, Parameter, SourceFunction, SourceType, Statement } from "./syntax.js";

const tuple = (fields: readonly Doc[]): Doc =>
  fields.length === 1 ? ["(", fields, ",)"] : doc.list("(", ")", fields);

export function printSourceType(type: SourceType): Doc {
  return () => {
    if (type.tag === "Int") return "int";
    if (type.tag === "Variable") return type.name;
    if (type.tag === "Tuple") return tuple(type.fields.map(printSourceType));
    return [
      type.isClosure ? "λ" : "fun",
      doc.list("(", ")", type.parameters.map(printSourceType)),
      " → ",
      printSourceType(type.result),
    ];
  };
}

const printParameters = (parameters: readonly Parameter[]): Doc =>
  doc.list(
    "(",
    ")",
    parameters.map(({ name, type }) => [name, " : ", printSourceType(type)]),
  );

const postfix = operatorLevels.length + 1;

function printExpression(expression: Expression, needed = 0): Doc {
  return () => {
    switch (expression.tag) {
      case "Integer":
        return String(expression.value);
      case "Name":
        return [
          expression.name,
          expression.typeArguments
            ? doc.list("[", "]", expression.typeArguments.map(printSourceType))
            : "",
        ];
      case "Operate": {
        const { operator, left, right } = expression;
        const own =
          1 + operatorLevels.findIndex((level) => level.some((each) => each === operator));
        return doc.parenthesise(
          own,
          needed,
          doc.infix(printExpression(left, own), operator, printExpression(right, own + 1)),
        );
      }
      case "Tuple":
        return tuple(expression.fields.map((field) => printExpression(field)));
      case "Field":
        return [printExpression(expression.tuple, postfix), `.${expression.index}`];
      case "Call":
        return [
          printExpression(expression.callee, postfix),
          doc.list(
            "(",
            ")",
            expression.arguments.map((each) => printExpression(each)),
          ),
        ];
      case "Lambda":
        return doc.parenthesise(
          0,
          needed,
          doc.hang(
            ["λ", printParameters(expression.parameters), "."],
            printExpression(expression.body),
          ),
        );
      default:
        return unreachable(expression);
    }
  };
}

const printStatements = (statements: readonly Statement[]): Doc => [
  "{",
  doc.indent(statements.map((each) => [doc.hardLine, () => printStatement(each)])),
  doc.hardLine,
  "}",
];

function printStatement(statement: Statement): Doc {
  switch (statement.tag) {
    case "Declare":
      return ["var ", statement.name, " = ", printExpression(statement.value), ";"];
    case "Assign":
      return [printExpression(statement.target), " := ", printExpression(statement.value), ";"];
    case "If":
      return [
        "if ",
        printExpression(statement.test),
        " ",
        printStatements(statement.then),
        statement.else.length > 0 ? [" else ", printStatements(statement.else)] : "",
      ];
    case "While":
      return ["while ", printExpression(statement.test), " ", printStatements(statement.body)];
    case "Return":
    case "Evaluate":
      return [statement.tag === "Return" ? "return " : "", printExpression(statement.value), ";"];
    default:
      return unreachable(statement);
  }
}

export function printHeading({ name, typeParameters, parameters, result }: SourceFunction): Doc {
  return [
    name,
    typeParameters.length > 0 ? `[${typeParameters.join(", ")}]` : "",
    printParameters(parameters),
    " : ",
    printSourceType(result),
  ];
}

export const printFunction = (source: SourceFunction): Doc => [
  "fun ",
  printHeading(source),
  " ",
  printStatements(source.body),
];
