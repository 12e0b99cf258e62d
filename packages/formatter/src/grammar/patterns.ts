import { unreachable } from "@knotml/source";
import type { Field, Located, Pattern } from "@knotml/syntax";
import { flow, type Doc } from "../layout/doc.js";
import { commaList, definition, enclosed, hang, words, type Printer } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { chainOf, printChain, printOperations, type InfixGrammar } from "./operators.js";
import { printAnnotation } from "./types.js";

export function printPattern(stream: TokenStream, pattern: Pattern): Doc {
  return enclosed(stream, pattern, printBarePattern);
}

const infixPatterns: InfixGrammar<Pattern> = {
  print: printPattern,
  split(pattern) {
    if (pattern.tag !== "Apply" || pattern.argument.tag !== "Tuple") return undefined;
    if (pattern.argument.span.start > pattern.name.span.start) return undefined;
    const [left, right] = pattern.argument.items as [Pattern, Pattern];
    return { left, operator: pattern.name.name.text, right };
  },
};

function printBarePattern(stream: TokenStream, pattern: Pattern): Doc {
  switch (pattern.tag) {
    case "Wildcard":
    case "Constant":
    case "Name":
      return words(stream, pattern.span.end);
    case "Apply": {
      if (infixPatterns.split(pattern)) {
        return printChain(stream, chainOf(stream, pattern, infixPatterns), infixPatterns);
      }
      const constructor = words(stream, pattern.name.span.end);
      return hang(stream, constructor, () => printPattern(stream, pattern.argument));
    }
    case "Record": {
      const fields = pattern.flexible ? [...pattern.fields, "..." as const] : pattern.fields;
      return commaList(stream, fields, printFieldPattern, isSmallField);
    }
    case "Tuple":
    case "List":
    case "Vector":
      return commaList(stream, pattern.items, printPattern, isSmall);
    case "Typed":
      return [printPattern(stream, pattern.pattern), printAnnotation(stream, pattern.type)];
    case "Layered": {
      const name = words(stream, pattern.name.span.end);
      const head = [name, pattern.type ? printAnnotation(stream, pattern.type) : ""];
      return definition(stream, head, pattern.pattern, printPattern);
    }
    case "Or": {
      const [first, ...rest] = pattern.alternatives;
      const head = printPattern(stream, first as Pattern);
      return flow(head, printOperations(stream, rest, printPattern));
    }
    default:
      return unreachable(pattern);
  }
}

/** `label = value`, or the value alone if it is a pun. */
export function printField<Value extends Located>(
  stream: TokenStream,
  { label, value }: Field<Value>,
  print: Printer<Value>,
): Doc {
  const isPun = value.span.start === label.span.start;
  return isPun ? print(stream, value) : definition(stream, stream.take(), value, print);
}

function printFieldPattern(stream: TokenStream, field: Field<Pattern> | "..."): Doc {
  return field === "..." ? stream.take(field) : printField(stream, field, printPattern);
}

function isSmall({ tag }: Pattern): boolean {
  return tag === "Name" || tag === "Constant" || tag === "Wildcard";
}

function isSmallField(field: Field<Pattern> | "..."): boolean {
  return field === "..." || isSmall(field.value);
}
