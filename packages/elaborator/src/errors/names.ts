/** Names that are bound twice, or are of the wrong sort. */
import type { Diagnostic, Span } from "@knotml/source";
import { smlnjAdvice, type Name } from "@knotml/syntax";
import type { Space } from "../types/modules.js";
import { cause, count, error } from "./wording.js";

export const spaceNouns: Readonly<Record<Space, string>> = {
  values: "value",
  types: "type",
  structures: "structure",
  functors: "functor",
  signatures: "signature",
};

export function describeUnboundTypeVariable(name: Name): Diagnostic {
  return error(
    "unbound-type-variable",
    name.span,
    `type variable \`${name.text}\` is not in scope`,
    {
      help: `Make it a parameter of the type that is being declared, as in \`${name.text} t\`.`,
    },
  );
}

export function describeReboundTypeVariable(name: Name): Diagnostic {
  return error("duplicate-name", name.span, `type variable \`${name.text}\` is already in scope`, {
    note: "An enclosing declaration binds it, and a nested one may not bind it again.",
    help: "Choose another name for it.",
  });
}

export function describeDuplicate(
  name: Name,
  first: Span | undefined,
  noun: string,
  place: string,
): Diagnostic {
  return error("duplicate-name", name.span, `${noun} \`${name.text}\` appears twice in ${place}`, {
    caption: "again here",
    causes: [cause(first, "first here")],
    help: "Rename or remove one of them.",
  });
}

export function describeReserved(name: Name): Diagnostic {
  return error("reserved-name", name.span, `\`${name.text}\` cannot be declared again here`, {
    note: "`true`, `false`, `nil`, `::`, `ref` and `=` keep their meaning, and `it` is never a constructor.",
    help:
      name.text === "="
        ? 'Choose another name. The annotation "allowRebindEquals true" lets a value have this one.'
        : "Choose another name.",
  });
}

export function describeTypeArity(
  span: Span,
  type: string,
  expected: number,
  given: number,
): Diagnostic {
  const example =
    expected === 1 ? `int ${type}` : `(${Array(expected).fill("int").join(", ")}) ${type}`;
  const message = `type \`${type}\` takes ${count(expected, "argument")}, but is given ${given || "none"}`;
  return error("type-arity", span, message, {
    help:
      expected === 0
        ? `Write \`${type}\` alone.`
        : `Arguments come before the name, as in \`${example}\`.`,
  });
}

export function describeNotConstructor(
  span: Span,
  name: string,
  declared: Span | undefined,
): Diagnostic {
  return error("not-a-constructor", span, `\`${name}\` is a value, not a constructor`, {
    caption: "a pattern needs a constructor here",
    causes: [cause(declared, "declared here")],
    help: "Match a variable instead, and test it with `if`.",
  });
}

export function describeNotException(span: Span, name: string): Diagnostic {
  return error("not-a-constructor", span, `\`${name}\` is not an exception constructor`);
}

export function describeConstructorArity(
  span: Span,
  name: string,
  argument: string | undefined,
): Diagnostic {
  if (argument === undefined) {
    return error("constructor-arity", span, `constructor \`${name}\` takes no argument`, {
      help: `Write \`${name}\` alone.`,
    });
  }
  return error("constructor-arity", span, `constructor \`${name}\` needs an argument`, {
    caption: `its argument has type \`${argument}\``,
    help: `Write \`(${name} _)\`, with the parentheses if it is a parameter of \`fun\`.`,
  });
}

export function describeLayeredConstructor(name: Name): Diagnostic {
  return error(
    "not-a-variable",
    name.span,
    `\`${name.text}\` is a constructor, but \`as\` needs a variable`,
    {
      help: "Choose another name for the variable.",
    },
  );
}

export function describeUnevenAlternatives(span: Span, name: string): Diagnostic {
  return error("or-pattern-variables", span, `\`${name}\` is not bound by every alternative`, {
    help: "Bind the same variables on each side of `|`.",
  });
}

export function describeSequentialWithtype({ text, span }: Name): Diagnostic {
  return error("unbound-type", span, `unknown type \`${text}\``, {
    note: "The abbreviations of one `withtype` do not see each other, except in SML/NJ's dialect.",
    help: smlnjAdvice,
  });
}

export function describeIncludedTwice(name: Name, earlier: Span | undefined): Diagnostic {
  const duplicate = describeDuplicate(name, earlier, "type", "this signature");
  return { ...duplicate, help: `SML/NJ's dialect takes the two as one type. ${smlnjAdvice}` };
}
