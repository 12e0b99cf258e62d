/** The world outside the program. */
import type { Declarations } from "./declare.js";
import { acts, prefixed, string, unit } from "./declare.js";

export const systemPrimitives: readonly Declarations[] = [
  prefixed("stdout", { write: acts([string], unit), flush: acts([unit], unit) }),
];
