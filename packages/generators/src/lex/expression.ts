/** Regular expressions over bytes. */

/** Bit `n` is set if the byte `n` is a member. */
export type ByteSet = bigint;

export type Expression = Measures &
  (
    | { readonly tag: "Bytes"; readonly bytes: ByteSet }
    | { readonly tag: "Sequence" | "Choice"; readonly parts: readonly Expression[] }
    | {
        readonly tag: "Repeat";
        readonly body: Expression;
        readonly least: number;
        /** `Infinity` for `*` and `+`. */
        readonly most: number;
      }
  );

/** Of the expression with its names and counted repetitions spelled out. */
interface Measures {
  readonly size: number;
  readonly depth: number;
}

export function byteRange(first: number, last = first): ByteSet {
  return (1n << BigInt(last + 1)) - (1n << BigInt(first));
}

export function hasByte(set: ByteSet, byte: number): boolean {
  return ((set >> BigInt(byte)) & 1n) === 1n;
}

export function complement(set: ByteSet): ByteSet {
  return byteRange(0, 255) ^ set;
}

export function anyOf(bytes: ByteSet): Expression {
  return { tag: "Bytes", bytes, size: 1, depth: 1 };
}

export function combine(tag: "Sequence" | "Choice", parts: readonly Expression[]): Expression {
  const [only] = parts;
  if (only && parts.length === 1) return only;
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  const depth = parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1;
  return { tag, parts, size, depth };
}

export function repeat(body: Expression, least: number, most: number): Expression {
  const copies = Math.max(1, most === Infinity ? least : most);
  return { tag: "Repeat", body, least, most, size: 1 + copies * body.size, depth: body.depth + 1 };
}
