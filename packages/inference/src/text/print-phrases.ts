import { doc, printSwitch, unreachable, type Doc } from "@knotml/source";
import type { DataType, Phrase } from "../syntax/phrases.js";
import { printConstraint, printScheme } from "./print-constraints.js";
import { printTerm } from "./print-terms.js";
import { printSequence, printType } from "./print-types.js";

export function printPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Switch":
      return printSwitch(phrase);
    case "Value": {
      if (phrase.name === undefined) return printTerm(phrase.term);
      const keyword = phrase.recursive ? "val rec" : "val";
      return doc.hang(`${keyword} ${phrase.name} =`, printTerm(phrase.term));
    }
    case "Unchecked":
      return doc.hang("unchecked", printTerm(phrase.term));
    case "Assume":
      return doc.hang(`assume ${phrase.name} :`, printScheme(phrase.scheme));
    case "Type":
      return ["type", phrase.name, ...phrase.parameters].join(" ");
    case "Data":
      return ["data ", doc.join([doc.hardLine, "and "], phrase.definitions.map(printDataType))];
    case "Solve":
      return doc.hang("solve", printConstraint(phrase.constraint));
    case "Kind":
      return doc.hang("kind", printType(phrase.type));
    default:
      return unreachable(phrase);
  }
}

function printDataType({ name, parameters, shape, components }: DataType): Doc {
  const items = components.map(({ label, type }) => [label, " : ", printType(type)]);
  return [[name, ...parameters].join(" "), " = ", printSequence(`${shape}(`, items, ")")];
}
