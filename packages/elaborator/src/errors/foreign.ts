import type { Diagnostic, Span } from "@knotml/source";
import { printType } from "../types/print.js";
import type { Type } from "../types/type.js";
import { error, type Details } from "./wording.js";

export interface Obstacle {
  readonly reason: "affine" | "ambiguous" | "variable" | "irregular";
  /** The part of the type that is at fault. */
  readonly type: Type;
}

const explanations: Readonly<Record<Obstacle["reason"], Details>> = {
  affine: {
    note: "JavaScript could use the value any number of times.",
    help: "Keep it on this side, and pass what an operation on it gives.",
  },
  ambiguous: {
    note: "`NONE` crosses as `undefined`, and so would one of the values under `SOME`.",
    help: "Use `bool`, or a datatype of your own.",
  },
  variable: {
    note: "What JavaScript gives is checked against its type, so the type must be known.",
    help: "Use `Js.value` for a value of any type, or import the name once for each type.",
  },
  irregular: {
    note: "The datatype holds itself at ever larger arguments, so its conversion has no end.",
    help: "Make the type abstract: it then crosses as a handle.",
  },
};

/** `subject` is the import or the export. */
export function describeObstacle(span: Span, subject: string, obstacle: Obstacle): Diagnostic {
  const message = `\`${printType(obstacle.type)}\` cannot cross between SML and JavaScript`;
  const caption = `the type of \`${subject}\` holds it`;
  return error("foreign-type", span, message, { caption, ...explanations[obstacle.reason] });
}

export function describeForbiddenImport(span: Span): Diagnostic {
  return error("foreign-forbidden", span, "`_import` is not allowed in this file", {
    note: 'Its project gives it the annotation "allowFFI false".',
  });
}
