import type { Expression } from "@knotml/dependent";
import { doc, unreachable, type Doc } from "@knotml/source";
import type { Contract, GoalProof, Instruction, Line, Phrase, PolicyItem, Run } from "../syntax.js";
import { printFormula } from "./print-formulas.js";

const optional = (word: string, part: Expression | undefined): Doc =>
  part ? doc.indent(doc.line, word, " ", printFormula(part)) : "";
const names = (word: string, items: readonly Doc[]): Doc =>
  items.length > 0 ? doc.indent(doc.line, word, " ", doc.join(", ", items)) : "";
const printContract = ({ name, requires, ensures }: Contract): Doc => [
  name,
  optional("requires", requires),
  optional("ensures", ensures),
];

const braced = (head: string, items: readonly Doc[]): Doc => [
  head,
  " {",
  doc.indent(items.map((item) => [doc.hardLine, doc.group(item), ";"])),
  doc.hardLine,
  "}",
];

function printPolicyItem(item: PolicyItem): Doc {
  switch (item.tag) {
    case "Declare":
      return [item.names.join(", "), optional(":", item.type)];
    case "Define":
      return [item.name, optional(":", item.type), optional(":=", item.term)];
    case "Forward":
      return `forward ${item.rules.join(", ")}`;
    case "Register":
      return ["register ", item.name, optional(":", item.type), optional(":=", item.initial)];
    case "Entry":
      return ["entry ", printContract(item)];
    case "Service": {
      const effects = item.does.map(({ register, value }) => [
        register,
        " := ",
        printFormula(value),
      ]);
      return [
        "service ",
        printContract(item),
        names("does", effects),
        names("gives", item.gives),
        item.exits ? " exits" : "",
      ];
    }
    default:
      return unreachable(item);
  }
}

export function printInstruction(instruction: Instruction): Doc {
  switch (instruction.tag) {
    case "Assign":
      return [instruction.register, " := ", printFormula(instruction.value)];
    case "Load":
      return [instruction.register, " := Mem[", printFormula(instruction.address), "]"];
    case "Store":
      return ["Mem[", printFormula(instruction.address), "] := ", printFormula(instruction.value)];
    case "Jump":
      return `jump ${instruction.label}`;
    case "Branch":
      return ["if ", printFormula(instruction.test), " jump ", instruction.label];
    case "JumpAt":
      return ["jump at ", printFormula(instruction.address), " to ", instruction.labels.join(", ")];
    case "Call":
      return `call ${instruction.name}`;
    case "Return":
      return "return";
    case "Unreachable":
      return "UNREACHABLE";
    case "Invariant":
      return ["INV ", printFormula(instruction.formula)];
    case "Function":
      return ["function ", printContract(instruction), names("keeps", instruction.keeps)];
    default:
      return unreachable(instruction);
  }
}

export const printLine = ({ labels, instruction }: Line): Doc => [
  labels.map(({ name }) => `${name}: `),
  printInstruction(instruction),
];

const printProof = ({ goal, proof }: GoalProof): Doc => [`${goal} := `, printFormula(proof)];

function printRun({ unchecked, registers, memory, input }: Run): Doc {
  const settings = [
    ...[...registers].map(([name, value]) => `${name} = ${value}`),
    ...memory.map(([address, words]) => `Mem[${address}] = [${words.join(", ")}]`),
    ...(input.length > 0 ? [`input = [${input.join(", ")}]`] : []),
  ];
  return doc.group(unchecked ? "unchecked run" : "run", names("with", settings));
}

export function printPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Policy": {
      const head = phrase.base === undefined ? "policy" : `policy ${phrase.base}`;
      return phrase.items.length === 0 && phrase.base
        ? head
        : braced(head, phrase.items.map(printPolicyItem));
    }
    case "Agent":
      return braced(`agent ${phrase.entry}`, phrase.lines.map(printLine));
    case "Evaluate":
      return braced("evaluate", phrase.lines.map(printLine));
    case "Prove":
      return phrase.proofs.length === 0 ? "prove" : braced("prove", phrase.proofs.map(printProof));
    case "Proof":
      return braced("proof", phrase.proofs.map(printProof));
    case "Theorem":
      return doc.group("theorem ", printFormula(phrase.formula), optional(":=", phrase.proof));
    case "Run":
      return printRun(phrase);
    default:
      return unreachable(phrase);
  }
}
