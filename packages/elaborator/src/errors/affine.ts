/** Mistakes with affine types. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { Closure } from "../environment/use-log.js";
import { printType } from "../types/print.js";
import type { Type, TypeName } from "../types/type.js";
import { cause, error } from "./wording.js";

/** A type, and the marked name that makes it affine. */
export interface AffineType {
  readonly type: Type;
  readonly witness: TypeName;
}

export interface AffineVariable extends AffineType {
  readonly name: Name;
}

function markOf({ witness }: AffineType): ReturnType<typeof cause> {
  return cause(witness.affine, `this makes \`${witness.text}\` affine`);
}

export function describeSecondUse(span: Span, variable: AffineVariable, first: Span): Diagnostic {
  const { name, type } = variable;
  return error("affine-used-twice", span, `\`${name.text}\` is used a second time`, {
    causes: [cause(first, "first used here"), markOf(variable)],
    note: `A value of type \`${printType(type)}\` is used at most once on each path.`,
    help: "Use the value that the first operation gives back, or have it give one back.",
  });
}

const closureRepairs: Record<Closure, string> = {
  function: "Pass it to the function as an argument.",
  functor: "Pass it as an argument to a function that the functor gives.",
  loop: "Write the loop as a recursive function that takes it, and passes on what it gets back.",
};

export function describeCapture(
  span: Span,
  variable: AffineVariable,
  closure: { kind: Closure; span: Span },
): Diagnostic {
  const { kind } = closure;
  return error("affine-captured", span, `a ${kind} cannot capture \`${variable.name.text}\``, {
    causes: [cause(variable.name.span, `bound here, outside the ${kind}`), markOf(variable)],
    note: `The ${kind} may run many times, but a value of type \`${printType(variable.type)}\` is used at most once.`,
    help: closureRepairs[kind],
  });
}

/** Somewhere that takes only types whose values may be copied. */
export type PlainPlace =
  | { readonly tag: "Variable"; readonly variable: TypeName }
  | { readonly tag: "Specification"; readonly path: string; readonly span: Span | undefined }
  | { readonly tag: "Layer"; readonly whole: Name }
  | { readonly tag: "Component"; readonly name: string }
  | { readonly tag: "Curried" | "Exception" };

export function describeAffinePlace(span: Span, affine: AffineType, place: PlainPlace): Diagnostic {
  const type = `the affine type \`${printType(affine.type)}\``;
  const causes = [markOf(affine)];
  switch (place.tag) {
    case "Variable": {
      const { text } = place.variable;
      return error("affine-type-variable", span, `\`${text}\` cannot stand for ${type}`, {
        caption: `this is polymorphic in \`${text}\``,
        causes,
        note: "Code may copy a value whose type is an ordinary variable.",
        help: `If it is your own and copies nothing, declare it with \`(${text} : affine)\`.`,
      });
    }
    case "Specification":
      return error("affine-specification", span, `type \`${place.path}\` cannot be ${type}`, {
        causes: [
          cause(place.span, "specified here, as a type whose values may be copied"),
          ...causes,
        ],
        help: "Add `: affine` to its specification.",
      });
    case "Layer":
      return error("affine-used-twice", span, `this binds a value of ${type} a second time`, {
        causes: [cause(place.whole.span, "this binds it too, as a part of the whole"), ...causes],
        help: "Bind the parts alone, and put them together again where the whole is needed.",
      });
    case "Curried":
      return error("affine-curried", span, `only a function's last argument can have ${type}`, {
        causes,
        note: "A partial application holds this argument, and may be called many times.",
        help: "Make it the last argument, or take the arguments as one tuple.",
      });
    case "Component":
      return error("affine-component", span, `\`${place.name}\` cannot have ${type} here`, {
        causes,
        note: "What a structure or the top level binds may be used any number of times.",
        help: "Bind it in a `let`, or declare a function that makes one.",
      });
    case "Exception":
      return error("affine-exception", span, `an exception cannot carry ${type}`, {
        causes,
        note: "An exception is a value that may be copied.",
        help: "Return a datatype with a constructor for the failure.",
      });
  }
}
