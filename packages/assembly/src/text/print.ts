import type { Formula } from "@knotml/dependent";
import { isTrue, showFormula, showIndex } from "@knotml/dependent/internal";
import { doc, inline, printSwitch, unreachable, type Doc } from "@knotml/source";
import { printFunction } from "../compiler/print.js";
import {
  byRegister,
  type Block,
  type Instruction,
  type Operand,
  type Phrase,
  type Registers,
  type Type,
  type Variable,
} from "../syntax.js";

const printVariable = ({ name, kind }: Variable): string =>
  kind === "word" ? name : `${name} : ${kind}`;
const printCondition = (condition: Formula): Doc =>
  isTrue(condition) ? "" : [" | ", showFormula(condition)];
const printArguments = (args: readonly Type[] = []): Doc =>
  args.length === 0 ? "" : ["[", doc.join(", ", args.map(printType)), "]"];

export function printRegisters(registers: Registers): Doc[] {
  return [...registers]
    .sort(([left], [right]) => byRegister(left, right))
    .map(([name, type]) => [name, " : ", printType(type)]);
}

export function printType(type: Type): Doc {
  return () => {
    switch (type.tag) {
      case "Int":
        return type.index ? `int(${showIndex(type.index)})` : "int";
      case "Name":
        return [type.name, printArguments(type.arguments)];
      case "Rest":
        return type.name;
      case "Code":
        return doc.group(
          "code{",
          doc.indent(
            doc.softLine,
            doc.join([",", doc.line], printRegisters(type.registers)),
            printCondition(type.condition),
          ),
          "}",
        );
      case "Pointer":
        return [type.unique ? "uptr" : "ptr", doc.list("(", ")", type.items.map(printType))];
      case "Array":
        return [
          "arr(",
          printType(type.element),
          type.length ? `, ${showIndex(type.length)})` : ")",
        ];
      case "Binder": {
        const variables = [type.variable];
        let last = type;
        while (
          last.body.tag === "Binder" &&
          last.body.form === type.form &&
          isTrue(last.condition)
        ) {
          last = last.body;
          variables.push(last.variable);
        }
        return [
          type.form,
          variables.map(printVariable).join(", "),
          printCondition(last.condition),
          ". ",
          printType(last.body),
        ];
      }
      case "Sequence": {
        const [only, other] = type.items;
        return only?.tag === "Rest" && !other
          ? only.name
          : doc.list("(", ")", type.items.map(printType));
      }
      case "Index":
        return showIndex(type.index);
      default:
        return unreachable(type);
    }
  };
}

export const quoteType = (type: Type): string => `\`${inline(printType(type), 200)}\``;

export function printOperand(operand: Operand, isInner = false): Doc {
  const coercion = (text: Doc): Doc => (isInner ? ["(", text, ")"] : text);
  switch (operand.tag) {
    case "Integer":
      return String(operand.value);
    case "Register":
    case "Label":
      return operand.name;
    case "Instantiate":
      return [printOperand(operand.operand, true), printArguments(operand.arguments)];
    case "Pack":
      return coercion([
        "pack",
        printArguments(operand.witnesses),
        " ",
        printOperand(operand.operand, true),
        " as ",
        printType(operand.type),
      ]);
    case "Roll":
      return coercion([
        "roll ",
        printOperand(operand.operand, true),
        " as ",
        printType(operand.type),
      ]);
    case "Unroll":
      return coercion(["unroll ", printOperand(operand.operand, true)]);
    default:
      return unreachable(operand);
  }
}

const printAddress = ({ base, offset }: { base: string; offset: number }): string =>
  offset === 0 ? `Mem[${base}]` : `Mem[${base} + ${offset}]`;

export function printInstruction(instruction: Instruction): Doc {
  switch (instruction.tag) {
    case "Move":
      return [instruction.target, " := ", printOperand(instruction.operand)];
    case "Arithmetic":
      return [
        `${instruction.target} := ${instruction.source} ${instruction.operator} `,
        printOperand(instruction.operand),
      ];
    case "Branch": {
      const { source, test, destination } = instruction;
      return [
        "if ",
        source,
        test ? [` ${test.relation} `, printOperand(test.operand)] : "",
        " jump ",
        printOperand(destination),
      ];
    }
    case "Load":
      return `${instruction.target} := ${printAddress(instruction)}`;
    case "Store":
      return `${printAddress(instruction)} := ${instruction.source}`;
    case "Malloc":
      return `${instruction.target} := malloc ${instruction.size}`;
    case "Commit":
      return [
        "commit ",
        instruction.target,
        instruction.type ? [" as ", printType(instruction.type)] : "",
      ];
    case "Salloc":
      return `salloc ${instruction.size}`;
    case "Sfree":
      return `sfree ${instruction.size}`;
    case "Unpack":
      return [
        `unpack[${instruction.variables.join(", ")}] ${instruction.target} := `,
        printOperand(instruction.operand),
      ];
    case "NewArray": {
      const { target, element, size, source } = instruction;
      return [target, " := newarray", printArguments(element && [element]), `(${size}, ${source})`];
    }
    case "LoadArray":
      return `${instruction.target} := ldarr(${instruction.array}, ${instruction.index})`;
    case "StoreArray":
      return `starr(${instruction.source}, ${instruction.array}, ${instruction.index})`;
    case "Length":
      return `${instruction.target} := length(${instruction.array})`;
    case "Jump":
      return ["jump ", printOperand(instruction.destination)];
    case "Halt":
      return "halt";
    default:
      return unreachable(instruction);
  }
}

export const printOperands = (operands: readonly Operand[]): Doc =>
  doc.list(
    "[",
    "]",
    operands.map((each) => printOperand(each)),
  );

function printBlock({ label, type, code, data }: Block): Doc {
  const head = [label, ": ", doc.indent(printType(type))];
  if (code === undefined) return [head, " = ", printOperands(data)];
  return [
    head,
    doc.indent(doc.hardLine, doc.join([";", doc.hardLine], code.map(printInstruction))),
  ];
}

const braced = (head: string, items: readonly Doc[]): Doc => [
  head,
  " {",
  doc.indent(items.map((item) => [doc.hardLine, item])),
  doc.hardLine,
  "}",
];

export function printPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Switch":
      return printSwitch(phrase);
    case "Type": {
      const parameters =
        phrase.parameters.length === 0
          ? ""
          : `[${phrase.parameters.map(printVariable).join(", ")}]`;
      return doc.hang(`type ${phrase.name}${parameters} =`, printType(phrase.body));
    }
    case "Program":
      return braced("program", phrase.blocks.map(printBlock));
    case "Compile":
      return braced("compile", phrase.functions.map(printFunction));
    case "Run": {
      const settings: Doc[] = [...phrase.registers].map(([name, operand]) => [
        name,
        " = ",
        printOperand(operand),
      ]);
      if (phrase.stack.length > 0) settings.push(["sp = ", printOperands(phrase.stack)]);
      return [
        "run ",
        printOperand(phrase.entry),
        settings.length > 0 ? [" with ", doc.join(", ", settings)] : "",
      ];
    }
    default:
      return unreachable(phrase);
  }
}
