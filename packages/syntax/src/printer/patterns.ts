import { doc, unreachable, type Doc } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type { Pattern } from "../tree/core.js";
import { at, atom, infixStatus, Level, printConstant, printFields } from "./common.js";
import { printInfix, printValueName, type Printed } from "./common.js";
import { printAnnotation } from "./types.js";

export function printPattern(fixities: FixityScope, pattern: Pattern, needed = Level.Open): Doc {
  return at(needed, printed(fixities, pattern));
}

function printed(fixities: FixityScope, pattern: Pattern): Printed {
  const whole = (inner: Pattern): Doc => printPattern(fixities, inner);
  switch (pattern.tag) {
    case "Wildcard":
      return atom("_");
    case "Constant":
      return atom(printConstant(pattern.constant));
    case "Name":
      return atom(printValueName(fixities, pattern.name));
    case "Apply":
      return printApplication(fixities, pattern);
    case "Record": {
      const fields = printFields(pattern.fields, "=", whole);
      return atom(doc.list("{", "}", pattern.flexible ? [...fields, "..."] : fields));
    }
    case "Tuple":
      return atom(doc.list("(", ")", pattern.items.map(whole)));
    case "List":
    case "Vector":
      return atom(doc.list(pattern.tag === "List" ? "[" : "#[", "]", pattern.items.map(whole)));
    case "Typed": {
      const inner = printPattern(fixities, pattern.pattern, Level.Typed);
      return { level: Level.Typed, text: [inner, printAnnotation(fixities, pattern.type)] };
    }
    case "Layered": {
      const name = [
        printValueName(fixities, pattern.name),
        printAnnotation(fixities, pattern.type),
      ];
      const inner = printPattern(fixities, pattern.pattern, Level.Conjunction);
      return { level: Level.Conjunction, text: [name, " as ", inner] };
    }
    case "Or": {
      const alternatives = pattern.alternatives.map((each) =>
        printPattern(fixities, each, Level.Conjunction),
      );
      return { level: Level.Open, text: doc.group(doc.join([doc.line, "| "], alternatives)) };
    }
    default:
      return unreachable(pattern);
  }
}

function printApplication(
  fixities: FixityScope,
  { name, argument }: Pattern & { tag: "Apply" },
): Printed {
  const fixity = name.name.text === "=" ? undefined : infixStatus(fixities, name);
  const [left, right, third] = argument.tag === "Tuple" ? argument.items : [];
  if (fixity && left && right && !third) {
    return printInfix(printed(fixities, left), name.name, fixity, printed(fixities, right));
  }
  const text = [printValueName(fixities, name), " ", printPattern(fixities, argument, Level.Atom)];
  return { level: Level.Application, text };
}
