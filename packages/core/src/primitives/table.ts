import { controlPrimitives } from "./control.js";
import { foreignPrimitives } from "./foreign.js";
import { generalPrimitives } from "./general.js";
import { integerPrimitives } from "./integers.js";
import type { Primitive } from "./primitive.js";
import { programPrimitives } from "./program.js";
import { realPrimitives } from "./reals.js";
import { sequencePrimitives } from "./sequences.js";
import { systemPrimitives } from "./system.js";
import { textPrimitives } from "./text.js";
import { wordPrimitives } from "./words.js";

/** Every primitive operation, by name. */
export const primitives: ReadonlyMap<string, Primitive> = new Map(
  [
    generalPrimitives,
    integerPrimitives,
    wordPrimitives,
    realPrimitives,
    textPrimitives,
    sequencePrimitives,
    systemPrimitives,
    controlPrimitives,
    foreignPrimitives,
    Object.fromEntries(programPrimitives),
  ]
    .flat()
    .flatMap((declarations) => Object.entries(declarations)),
);
