import { doc, unreachable, type Doc } from "@knotml/source";
import type { FixityScope } from "../parser/fixity.js";
import type { TypeExpression } from "../tree/core.js";
import { at, atom, Level, printFields, printLongName, type Printed } from "./common.js";
import { printProjection } from "./modules.js";

export function printType(fixities: FixityScope, type: TypeExpression): Doc {
  return printed(fixities, type).text;
}

/** ` : ty`, or nothing. */
export function printAnnotation(fixities: FixityScope, type: TypeExpression | undefined): Doc {
  return type ? [" : ", printType(fixities, type)] : [];
}

function printed(fixities: FixityScope, type: TypeExpression): Printed {
  const part = (needed: Level, inner: TypeExpression): Doc => at(needed, printed(fixities, inner));
  const whole = (inner: TypeExpression): Doc => part(Level.Open, inner);
  switch (type.tag) {
    case "Variable":
      return atom(type.name.text);
    case "Apply":
    case "Project": {
      const name =
        type.tag === "Apply" ? printLongName(type.name) : printProjection(fixities, type);
      const [first, second] = type.args;
      if (!first) return atom(name);
      const args = second ? doc.list("(", ")", type.args.map(whole)) : part(Level.Atom, first);
      return atom([args, " ", name]);
    }
    case "Record":
      return atom(doc.list("{", "}", printFields(type.fields, ":", whole)));
    case "Tuple": {
      const items = type.items.map((item) => part(Level.Atom, item));
      return { level: Level.Infix, text: doc.group(doc.join([doc.line, "* "], items)) };
    }
    case "Arrow": {
      const text = doc.infix(part(Level.Infix, type.param), "->", whole(type.result));
      return { level: Level.Open, text };
    }
    default:
      return unreachable(type);
  }
}
