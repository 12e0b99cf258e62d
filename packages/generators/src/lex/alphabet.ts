import { byteRange, hasByte, type ByteSet } from "./expression.js";

/** Bytes that no rule tells apart form a class, and share a column of the table. */
export interface Alphabet {
  readonly size: number;
  readonly classOfByte: readonly number[];
  /** The classes that make up each of the sets. */
  readonly classesIn: ReadonlyMap<ByteSet, readonly number[]>;
}

export function divideAlphabet(sets: ReadonlySet<ByteSet>): Alphabet {
  let classes = [byteRange(0, 255)];
  for (const set of sets) {
    classes = classes.flatMap((each) => [each & set, each & ~set]).filter((each) => each !== 0n);
  }
  const classOfByte = Array.from({ length: 256 }, (_, byte) => {
    return classes.findIndex((each) => hasByte(each, byte));
  });
  const within = (set: ByteSet): number[] =>
    classes.flatMap((each, index) => (each & set ? [index] : []));
  const classesIn = new Map([...sets].map((set) => [set, within(set)]));
  return { size: classes.length, classOfByte, classesIn };
}
