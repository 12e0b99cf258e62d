/** The bindings of types, datatypes and exceptions, which declarations and specifications share. */
import type {
  ConstructorBinding,
  DatatypeBinding,
  ExceptionBinding,
  Located,
  TypeBinding,
  TypeDefinition,
  TypeExpression,
} from "@knotml/syntax";
import { group, hardline, indent, line, type Doc } from "../layout/doc.js";
import { alternatives, bindings, definition, hang, words } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printSignature } from "./signatures.js";
import { printType } from "./types.js";

interface NamedType extends Located {
  readonly name?: Located;
  readonly definition?: TypeExpression;
}

/** From its keywords on: `type 'a t`, with any definition. It serves `where type` too. */
export function printTypeBinding(stream: TokenStream, binding: NamedType): Doc {
  if (!binding.name || !binding.definition) return words(stream, binding.span.end);
  return definition(stream, words(stream, binding.name.span.end), binding.definition, printType);
}

export function printTypeDefinition(stream: TokenStream, node: Located & TypeDefinition): Doc {
  if (node.tag === "Datatype") return printDatatypes(stream, node);
  const head = words(stream, node.name.span.end);
  if (node.tag === "Packtype") return definition(stream, head, node.signature, printSignature);
  return hang(stream, [head, " ", stream.take("=")], () => words(stream, node.span.end));
}

export function printDatatypes(
  stream: TokenStream,
  node: {
    readonly bindings: readonly DatatypeBinding[];
    readonly withtype: readonly TypeBinding[];
  },
): Doc {
  return bindings(stream, [...node.bindings, ...node.withtype], (_, binding) =>
    "constructors" in binding ? printDatatype(stream, binding) : printTypeBinding(stream, binding),
  );
}

/** An enumeration, or two constructors, may share a line. */
function printDatatype(stream: TokenStream, { name, constructors }: DatatypeBinding): Doc {
  const head = [words(stream, name.span.end), " ", stream.take("=")];
  if (constructors.length === 1 && !stream.at("|")) {
    return hang(stream, head, () =>
      printConstructor(stream, constructors[0] as ConstructorBinding),
    );
  }
  const isShort = constructors.length <= 2 || constructors.every(({ argument }) => !argument);
  const separator = isShort ? line : hardline;
  return group([head, indent(alternatives(stream, constructors, printConstructor, separator))]);
}

function printConstructor(stream: TokenStream, { name, argument }: ConstructorBinding): Doc {
  const head = words(stream, name.span.end);
  return argument ? definition(stream, head, argument, printType) : head;
}

export function printException(stream: TokenStream, binding: ExceptionBinding): Doc {
  const head = printConstructor(stream, binding);
  if (!binding.copied) return head;
  return hang(stream, [head, " ", stream.take("=")], () => words(stream, binding.span.end));
}
