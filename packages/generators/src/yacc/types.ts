/** The types of symbols and positions, which are checked for their syntax and then copied. */
import type { Excerpt, Reader } from "../reading/reader.js";

const typeName = /(?!(?:of|for)(?![\w'.]))[A-Za-z][\w']*(?:\.[A-Za-z][\w']*)*/y;
const label = /[A-Za-z][\w']*|[1-9]\d*/y;

export function parseType(reader: Reader): Excerpt {
  const start = reader.skipTrivia();
  reader.offset = skipType(reader);
  return reader.excerpt(start);
}

/** Gives the offset of the type's end, which is before any comment that follows it. */
function skipType(reader: Reader): number {
  let end: number;
  do {
    skipAtom(reader);
    do end = reader.offset;
    while (reader.match(typeName));
  } while (reader.accept("*") || reader.accept("->"));
  return end;
}

function skipAtom(reader: Reader): void {
  if (reader.accept("(")) {
    do reader.nested(() => skipType(reader));
    while (reader.accept(","));
    reader.expect(")", "after this type");
  } else if (reader.accept("{")) {
    if (!reader.sees("}")) skipFields(reader);
    reader.expect("}", "after these fields");
  } else if (!reader.match(typeName)) {
    reader.expected("a type", reader.sees("'") ? "This type cannot be polymorphic." : undefined);
  }
}

function skipFields(reader: Reader): void {
  do {
    if (!reader.match(label)) reader.expected("a field's name");
    reader.expect(":", "after the field's name");
    reader.nested(() => skipType(reader));
  } while (reader.accept(","));
}
