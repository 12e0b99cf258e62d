/** Mistakes in the core language, other than mismatches and names. */
import type { Diagnostic, Span } from "@knotml/source";
import { LARGE_INSTANCES_LIMIT, TYPE_SIZE_LIMIT } from "../types/limits.js";
import { printType } from "../types/print.js";
import type { Type, TypeName } from "../types/type.js";
import { cause, error, warning } from "./wording.js";

export function describeNotFunction(
  callee: Span,
  type: Type,
  argument: Span,
  name: string | undefined,
): Diagnostic {
  const message = name
    ? `\`${name}\` is given too many arguments`
    : "this is not a function, but it is given an argument";
  return error("not-a-function", callee, message, {
    caption: `this has type \`${printType(type)}\``,
    causes: [cause(argument, "the argument")],
    help: "Look for a missing operator, comma, semicolon or pair of parentheses.",
  });
}

export function describeEscapeFromLet(span: Span, name: TypeName, type: Type): Diagnostic {
  return error(
    "type-escape",
    span,
    `type \`${name.text}\` would escape the expression that makes it`,
    {
      caption: `this has type \`${printType(type)}\``,
      causes: [cause(name.origin?.span, "made here")],
      help: "Declare the type further out, or give a result that does not mention it.",
    },
  );
}

export function describeNotGeneralisable(span: Span, variable: TypeName): Diagnostic {
  return error("value-restriction", span, `\`${variable.text}\` cannot be generalised here`, {
    caption: "this is computed, so it cannot be polymorphic",
    note: "Only a value, such as a `fn`, a constant or a constructor applied to values, is polymorphic.",
    help: "If this is a function, give it an explicit argument: `fn x => … x`.",
  });
}

export function describeUngeneralised(span: Span, name: string, type: Type): Diagnostic {
  return warning(
    "value-restriction",
    span,
    `the type of \`${name}\` is not polymorphic, and nothing has fixed it`,
    {
      caption: `has type \`${printType(type)}\``,
      note: "Its value is computed, so its type variables each stand for one unknown type.",
      help: "Add a type annotation; or, if it is a function, give it an explicit argument.",
    },
  );
}

export function describeUnresolvedRecord(span: Span, type: Type): Diagnostic {
  return error("unresolved-record", span, "cannot tell which other fields this record has", {
    caption: `all that is known is \`${printType(type)}\``,
    help: "Annotate the record with its type, or match all of its fields.",
  });
}

export function describeRecordShapes(span: Span, known: Type, used: Type): Diagnostic {
  return error(
    "unresolved-record",
    span,
    "this function is used on records with different fields",
    {
      caption: `used on \`${printType(used)}\``,
      note:
        `Elsewhere it is used on \`${printType(known)}\`. ` +
        "The fields that `...` or `#` leave out must be the same at each use.",
    },
  );
}

export function describeOutOfRange(
  span: Span,
  type: Type,
  least: bigint,
  most: bigint,
): Diagnostic {
  return error(
    "constant-range",
    span,
    `this constant does not fit in type \`${printType(type)}\``,
    {
      note: `That type holds ${`${least}`.replace("-", "~")} to ${most}.`,
      help: "Annotate it with a wider type, such as `IntInf.int` or `Word64.word`.",
    },
  );
}

export function describeRealOutOfRange(span: Span, type: Type): Diagnostic {
  return error(
    "constant-range",
    span,
    `this constant is too large for type \`${printType(type)}\``,
  );
}

export function describeWideCharacter(span: Span): Diagnostic {
  return error("constant-range", span, "a character has a code from 0 to 255", {
    help:
      "Write the character itself in a string: it is kept as its UTF-8 bytes. " +
      "A greater code needs the type `WideChar.char` or `WideString.string`.",
  });
}

export function describeRealPattern(span: Span): Diagnostic {
  return error("no-equality", span, "a real constant cannot be a pattern", {
    help: "Match a variable, and compare it with `Real.==`.",
  });
}

export function describeRecursiveValue(span: Span): Diagnostic {
  return error("recursive-value", span, "`val rec` can only bind a variable to a `fn`", {
    help: "Write `fun f x = …`, or drop `rec`.",
  });
}

export function describeTypeTooLarge(span: Span): Diagnostic {
  return error("too-large", span, "the types inferred here are too large", {
    note:
      `One polymorphic type may have ${TYPE_SIZE_LIMIT} parts, ` +
      `and the large ones of a file ${LARGE_INSTANCES_LIMIT} in all.`,
  });
}

export function describeTooDeep(span: Span): Diagnostic {
  return error(
    "too-large",
    span,
    "this declaration, or a type in it, is nested too deeply to check",
    {
      help: "Split it into several declarations.",
    },
  );
}
