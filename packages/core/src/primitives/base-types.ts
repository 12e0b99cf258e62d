/** The family of constants and overloaded operators that a base type belongs to. */
export type Family = "int" | "word" | "real" | "char" | "string";

export interface BaseType {
  readonly arity: number;
  /** Whether `=` applies: never, when it applies to the arguments, or whatever they are. */
  readonly equality: "never" | "arguments" | "always";
  readonly family?: Family;
  /** The width of a number; absent for integers of any size. */
  readonly bits?: number;
}

function scalar(family: Family, bits?: number): BaseType {
  const equality = family === "real" ? "never" : "always";
  return { arity: 0, equality, family, bits };
}

export const baseTypes: ReadonlyMap<string, BaseType> = new Map<string, BaseType>([
  ["int", scalar("int", 32)],
  ["int8", scalar("int", 8)],
  ["int16", scalar("int", 16)],
  ["int64", scalar("int", 64)],
  ["intinf", scalar("int")],
  ["word", scalar("word", 32)],
  ["word8", scalar("word", 8)],
  ["word16", scalar("word", 16)],
  ["word64", scalar("word", 64)],
  ["real", scalar("real", 64)],
  ["real32", scalar("real", 32)],
  ["char", scalar("char")],
  ["string", scalar("string")],
  ["exn", { arity: 0, equality: "never" }],
  ["tag", { arity: 1, equality: "never" }],
  ["ref", { arity: 1, equality: "always" }],
  ["array", { arity: 1, equality: "always" }],
  ["vector", { arity: 1, equality: "arguments" }],
  ["bytearray", { arity: 0, equality: "always" }],
  ["realarray", { arity: 0, equality: "always" }],
  ["continuation", { arity: 0, equality: "never" }],
  ["jsvalue", { arity: 0, equality: "never" }],
  ["jspromise", { arity: 1, equality: "never" }],
]);
