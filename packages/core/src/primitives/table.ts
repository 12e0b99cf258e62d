import type { Primitive } from "./primitive.js";

export const primitives: ReadonlyMap<string, Primitive> = new Map();
