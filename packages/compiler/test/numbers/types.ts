/** The numeric types, with their edges, and how their values are written and printed. */

/** An integer, a word or a character is its exact value; a real is a double. */
export type Value = bigint | number | boolean;

export interface NumericType {
  readonly structure: string;
  readonly family: "int" | "word" | "char" | "real" | "bool";
  /** Absent for `IntInf`. */
  readonly bits?: number;
}

const sized = (family: NumericType["family"], structure: string, bits?: number): NumericType => ({
  family,
  structure,
  bits,
});

export const int = sized("int", "Int", 32);
export const intInf = sized("int", "IntInf");
export const word = sized("word", "Word", 32);
export const word64 = sized("word", "Word64", 64);
export const real = sized("real", "Real", 64);
export const real32 = sized("real", "Real32", 32);
export const char = sized("char", "Char", 8);
export const bool = sized("bool", "Bool");

export const integers = [int, intInf, ...[8, 16, 64].map((n) => sized("int", `Int${n}`, n))];
export const words = [word, word64, ...[8, 16].map((n) => sized("word", `Word${n}`, n))];
export const reals = [real, real32];
export const exactTypes = [...integers, ...words, char];
export const numericTypes = [...exactTypes, ...reals];

export const written = ({ structure, family }: NumericType) => `${structure}.${family}`;

export function holds({ family, bits }: NumericType, value: bigint): boolean {
  if (bits === undefined) return true;
  return value === (family === "int" ? BigInt.asIntN : BigInt.asUintN)(bits, value);
}

/** Where a type ends, or a JavaScript engine changes its representation of a number. */
const powers = [0, 3, 4, 5, 6, 7, 8, 15, 16, 24, 30, 31, 32, 53, 63, 64];

/** The last two round one way to a double, and from there the wrong way to a single. */
const wholeEdges = [
  ...powers.flatMap((power) => [-1n, 0n, 1n].map((step) => 2n ** BigInt(power) + step)),
  2n ** 60n + 2n ** 36n + 1n,
  2n ** 60n + 3n * 2n ** 36n - 1n,
].flatMap((edge) => [edge, -edge]);

const realEdges = [
  ...[0, 0.1, 0.5, 0.49999999999999994, 1.5, 2.5, 2 ** 31 - 0.5, 2 ** 31 + 0.5, 2 ** 52 - 0.5],
  ...[2 ** -149, 2 ** -126, 2 ** 128 - 2 ** 104, 2 ** -1022, Number.MIN_VALUE, Number.MAX_VALUE],
  ...[1, 2 ** 24, 2 ** 31 - 1, 2 ** 31, 2 ** 53, 2 ** 63, 1e21, Infinity, NaN],
].flatMap((edge) => [edge, -edge]);

export function edgesOf(type: NumericType): Value[] {
  if (type === bool) return [true, false];
  if (type.family === "real") return type === real ? realEdges : realEdges.map(Math.fround);
  const edges = [...new Set(wholeEdges)].filter((edge) => holds(type, edge));
  return edges.sort((left, right) => (left < right ? -1 : 1));
}

const signed = (text: unknown) => String(text).replaceAll("-", "~");

export function literal(type: NumericType, value: Value): string {
  if (type.family === "word") return `0w${value}`;
  if (type.family === "char") return `#"\\${String(value).padStart(3, "0")}"`;
  if (typeof value !== "number") return signed(value);
  if (Number.isNaN(value)) return "(0.0 / 0.0)";
  if (!Number.isFinite(value)) return `${type.structure}.${value > 0 ? "posInf" : "negInf"}`;
  return Object.is(value, -0) ? "~0.0" : signed(value.toExponential().replace("+", ""));
}

/** Defines `showReal`, which gives a real's bits, so that the sign of a zero counts. */
export const prelude = `
fun hex byte = StringCvt.padLeft #"0" 2 (Word8.toString byte)
fun showReal r =
  if Real.isNan r then "nan" else Word8Vector.foldl (fn (b, s) => s ^ hex b) "" (PackRealBig.toBytes r)
`;

/** An SML function that gives the same text as `shown`. */
export function printer(type: NumericType): string {
  if (type.family === "real") return `(showReal o ${type.structure}.toLarge)`;
  return type === char ? "(Int.toString o ord)" : `${type.structure}.toString`;
}

export function shown(type: NumericType, value: Value): string {
  if (type.family === "word") return value.toString(16).toUpperCase();
  if (typeof value !== "number") return signed(value);
  const bits = Buffer.alloc(8);
  bits.writeDoubleBE(value);
  return Number.isNaN(value) ? "nan" : bits.toString("hex").toUpperCase();
}
