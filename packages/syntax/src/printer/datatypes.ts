/** The bindings of types, datatypes and exceptions, which declarations and specifications share. */
import { doc, type Doc } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type {
  DatatypeBinding,
  ExceptionBinding,
  TypeBinding,
  TypeDefinition,
} from "../tree/declarations.js";
import type { TypeDescription, TypeRefinement } from "../tree/modules.js";
import { printBindings, printLongName, printTypeVariables, printValueName } from "./common.js";
import { printSignature } from "./signatures.js";
import { printType } from "./types.js";

export function printTypeBindings(
  fixities: FixityScope,
  keyword: string,
  bindings: readonly TypeDescription[],
): Doc {
  return printBindings(
    `${keyword} `,
    bindings.map((binding) => printTypeBinding(fixities, binding)),
  );
}

export function printTypeBinding(
  fixities: FixityScope,
  binding: TypeDescription | TypeRefinement,
): Doc {
  const { params, name, definition } = binding;
  const head = printTypeVariables(params) + ("text" in name ? name.text : printLongName(name));
  if ("isAffine" in binding) return `${head} : affine`;
  return definition ? doc.hang([head, " ="], printType(fixities, definition)) : head;
}

function printConstructor(
  fixities: FixityScope,
  { name, argument, copied }: ExceptionBinding,
): Doc {
  const head = printValueName(fixities, name);
  if (copied) return [head, " = ", printValueName(fixities, copied)];
  return argument ? [head, " of ", printType(fixities, argument)] : head;
}

export function printExceptions(fixities: FixityScope, bindings: readonly ExceptionBinding[]): Doc {
  return printBindings(
    "exception ",
    bindings.map((binding) => printConstructor(fixities, binding)),
  );
}

export function printDatatypes(
  fixities: FixityScope,
  keyword: "datatype" | "abstype",
  {
    bindings,
    withtype,
  }: { bindings: readonly DatatypeBinding[]; withtype: readonly TypeBinding[] },
): Doc {
  const datatypes = bindings.map(({ params, name, constructors }) => {
    const alternatives = constructors.map((each) => printConstructor(fixities, each));
    return doc.hang(
      `${printTypeVariables(params)}${name.text} =`,
      doc.join([doc.line, "| "], alternatives),
    );
  });
  const abbreviations =
    withtype.length > 0 ? [doc.hardLine, printTypeBindings(fixities, "withtype", withtype)] : [];
  return [printBindings(`${keyword} `, datatypes), abbreviations];
}

export function printTypeDefinition(fixities: FixityScope, definition: TypeDefinition): Doc {
  if (definition.tag === "Datatype") return printDatatypes(fixities, "datatype", definition);
  const { text } = definition.name;
  return definition.tag === "Replication"
    ? `datatype ${text} = datatype ${printLongName(definition.original)}`
    : doc.hang(`packtype ${text} =`, printSignature(fixities, definition.signature));
}
