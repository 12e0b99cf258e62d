/** What the Basis says of each numeric operation, worked out exactly with big integers. */
import { bool, char, exactTypes, holds, int, integers, intInf, real, real32 } from "./types.js";
import { reals, word, word64, words, type NumericType, type Value } from "./types.js";

/** An SML exception. */
export class Raised {
  constructor(readonly name: string) {}
}

export interface Operation {
  /** An SML function, of a pair if there are two operands. */
  readonly text: string;
  readonly operands: readonly NumericType[];
  readonly result: NumericType;
  readonly apply: Apply;
}

type Apply = (left: any, right: any) => Value;

export const operations: Operation[] = [];

function raise(name: string): never {
  throw new Raised(name);
}

/** A word wraps round, an integer overflows, and a single is rounded. */
function narrow(type: NumericType, value: Value): Value {
  if (typeof value !== "bigint") return type === real32 ? Math.fround(value as number) : value;
  if (type.family === "word") return BigInt.asUintN(type.bits!, value);
  return holds(type, value) ? value : raise(type === char ? "Chr" : "Overflow");
}

/** A name is that of a component of `home`, unless it is in parentheses. */
function define(
  home: NumericType,
  operands: NumericType[],
  result: NumericType,
  table: Record<string, Apply>,
) {
  for (const [name, exact] of Object.entries(table)) {
    const text = name.startsWith("(") ? name : `${home.structure}.${name}`;
    operations.push({ text, operands, result, apply: (a, b) => narrow(result, exact(a, b)) });
  }
}

const same: Apply = (a) => a;
const quot = (a: bigint, b: bigint) => (b === 0n ? raise("Div") : a / b);
const div = (a: bigint, b: bigint) => quot(a, b) - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
const magnitude = (a: bigint) => (a < 0n ? -a : a);
const bitLength = (a: bigint) => BigInt(magnitude(a).toString(2).length);

const ring: Record<string, Apply> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "* ": (a, b) => a * b,
};

const division: Record<string, Apply> = {
  div,
  mod: (a, b) => a - b * div(a, b),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a < b ? b : a),
};

const logic: Record<string, Apply> = {
  andb: (a, b) => a & b,
  orb: (a, b) => a | b,
  xorb: (a, b) => a ^ b,
};

/** Each is also reached through its overloaded name. */
function overloaded(table: Record<string, Apply>): Record<string, Apply> {
  const bare = Object.entries(table).map(([name, apply]) => [`(op ${name} )`, apply]);
  return { ...table, ...Object.fromEntries(bare) };
}

for (const type of [...exactTypes, ...reals]) {
  const order: Record<string, Apply> = {
    "<": (a, b) => a < b,
    "<=": (a, b) => a <= b,
    ">": (a, b) => a > b,
    ">=": (a, b) => a >= b,
  };
  const equal = type.family === "real" ? "==" : "(op =)";
  define(type, [type, type], bool, { ...overloaded(order), [equal]: (a, b) => a === b });
}

define(bool, [bool], bool, { not: (a) => !a });

for (const type of [...integers, ...words]) {
  const { structure } = type;
  define(type, [type, type], type, { ...overloaded(ring), ...division });
  define(type, [type], type, {
    "~": (a) => -a,
    [`(valOf o ${structure}.fromString o ${structure}.toString)`]: same,
  });
  define(type, [type], int, { toInt: same });
  define(type, [int], type, { fromInt: same });
}

for (const type of integers) {
  define(type, [type, type], type, { quot, rem: (a, b) => a - b * quot(a, b) });
  define(type, [type], type, { abs: magnitude });
  define(type, [type], int, { sign: (a) => BigInt(Math.sign(Number(a))) });
  define(type, [type], intInf, { toLarge: same });
  define(type, [intInf], type, { fromLarge: same });
}

define(intInf, [intInf, intInf], intInf, logic);
define(intInf, [intInf], intInf, { notb: (a) => ~a });
define(intInf, [intInf], int, { log2: (a) => (a > 0n ? bitLength(a) - 1n : raise("Domain")) });
define(intInf, [intInf, word], intInf, {
  "~>>": (a, distance) => a >> distance,
  "(fn (a, n) => IntInf.<< (a, Word.andb (n, 0w127)))": (a, distance) => a << (distance & 127n),
});

for (const type of words) {
  const extended = (a: bigint) => BigInt.asIntN(type.bits!, a);
  define(type, [type, type], type, logic);
  define(type, [type], type, { notb: (a) => ~a });
  define(type, [type, word], type, {
    "<<": (a, distance) => (distance < 64n ? a << distance : 0n),
    ">>": (a, distance) => a >> distance,
    "~>>": (a, distance) => extended(a) >> distance,
  });
  define(type, [type], int, { toIntX: extended });
  define(type, [type], intInf, { toLargeInt: same, toLargeIntX: extended });
  define(type, [type], word64, { toLarge: same, toLargeX: extended });
  define(type, [intInf], type, { fromLargeInt: same });
  define(type, [word64], type, { fromLarge: same });
}

define(char, [char], int, { ord: same });
define(char, [int], char, { chr: same });
define(char, [char], char, { succ: (a) => a + 1n, pred: (a) => a - 1n });

const within = (index: bigint, limit: bigint) =>
  index >= 0n && index < limit ? index : raise("Subscript");

define(int, [int], int, {
  "(fn i => Vector.sub (Vector.tabulate (9, fn n => n), i))": (i) => within(i, 9n),
  "(fn i => let val a = Array.array (9, 0) in Array.update (a, i, i); Array.sub (a, i) end)": (i) =>
    within(i, 9n),
  '(fn i => ord (String.sub ("012345678", i)) - 48)': (i) => within(i, 9n),
});
define(int, [int, int], int, {
  '(fn (i, n) => size (substring ("012345678", i, n)))': (i, n) => within(n, 10n - within(i, 10n)),
  "(fn (i, n) => ArraySlice.length (ArraySlice.slice (Array.array (9, 0), i, SOME n)))": (i, n) =>
    within(n, 10n - within(i, 10n)),
});

function roundToEven(value: number): number {
  const below = Math.floor(value);
  const rest = value - below;
  const rounded = rest > 0.5 || (rest === 0.5 && below % 2 !== 0) ? below + 1 : below;
  // The subtraction is inexact only just below zero, where the answer is plain.
  return value < 0 && value >= -0.5 ? -0 : rounded;
}

function toInteger(whole: number): bigint {
  if (Number.isNaN(whole)) return raise("Domain");
  return Number.isFinite(whole) ? BigInt(whole) : raise("Overflow");
}

/** Keeps 52 bits, with the last set if any was lost, so that only `narrow` rounds. */
function toSingle(a: bigint): number {
  const excess = bitLength(a) > 52n ? bitLength(a) - 52n : 0n;
  const kept = magnitude(a) >> excess;
  const sticky = kept << excess === magnitude(a) ? 0n : 1n;
  return Number((kept | sticky) << excess) * (a < 0n ? -1 : 1);
}

const roundings = [
  ["floor", "realFloor", "TO_NEGINF", Math.floor],
  ["ceil", "realCeil", "TO_POSINF", Math.ceil],
  ["trunc", "realTrunc", "TO_ZERO", Math.trunc],
  ["round", "realRound", "TO_NEAREST", roundToEven],
] as const;

for (const type of reals) {
  const { structure } = type;
  define(type, [type, type], type, overloaded({ ...ring, "/": (a, b) => a / b }));
  define(type, [type], type, { "~": (a) => -a, abs: Math.abs, "Math.sqrt": Math.sqrt });
  define(type, [type], bool, { isNan: Number.isNaN, isFinite: Number.isFinite });
  define(type, [type], int, { sign: (a) => toInteger(Math.sign(a)) });
  define(type, [int], type, { fromInt: Number });
  define(type, [intInf], type, { fromLargeInt: type === real ? Number : toSingle });
  define(type, [type], real, { toLarge: same });
  define(type, [real], type, { [`(${structure}.fromLarge IEEEReal.TO_NEAREST)`]: same });
  for (const [toInt, toReal, mode, round] of roundings) {
    const whole: Apply = (a) => toInteger(round(a));
    define(type, [type], int, { [toInt]: whole });
    define(type, [type], type, { [toReal]: round });
    define(type, [type], intInf, { [`(${structure}.toLargeInt IEEEReal.${mode})`]: whole });
  }
}
