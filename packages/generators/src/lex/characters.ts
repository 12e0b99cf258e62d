/** The parts of a regular expression that stand for characters: escapes, strings and sets. */
import { textToBytes } from "@knotml/source";
import type { Reader } from "../reading/reader.js";
import { anyOf, byteRange, combine, complement } from "./expression.js";
import type { ByteSet, Expression } from "./expression.js";
import type { LexerFlavour } from "./flavours.js";

/** Stands for `\h`: every byte above 127. */
const high = -1;

const escapes = new Map([
  ["b", 8],
  ["t", 9],
  ["n", 10],
  ["r", 13],
  ["h", high],
]);

export class Characters {
  /** Whether `%full` has been declared. Without it, `\128` means what `\h` does. */
  full = false;

  constructor(
    private readonly reader: Reader,
    private readonly flavour: LexerFlavour,
  ) {}

  /** One character or escape. */
  single(): Expression {
    const parts = this.readBytes().map((byte) => anyOf(this.setOf(byte)));
    return combine("Sequence", parts);
  }

  /** From its opening quote. */
  string(): Expression {
    const { reader } = this;
    const start = reader.offset++;
    const parts: Expression[] = [];
    while (reader.text[reader.offset] !== '"') {
      if (/^[\r\n]?$/.test(reader.text.charAt(reader.offset))) {
        reader.problems.fail("this string never ends", reader.span(start, start + 1));
      }
      parts.push(this.single());
    }
    reader.offset += 1;
    return combine("Sequence", parts);
  }

  /** From its opening bracket. A `]` that comes first is a member. */
  set(): Expression {
    const { reader } = this;
    const start = reader.offset++;
    const isNegated = this.peekInSet(start) === "^";
    if (isNegated) reader.offset += 1;
    let members = 0n;
    do members |= this.readMembers(start);
    while (this.peekInSet(start) !== "]");
    reader.offset += 1;
    return anyOf(isNegated ? complement(members) : members);
  }

  /** A character, or a range. The bytes of a longer character are members one by one. */
  private readMembers(setStart: number): ByteSet {
    const { reader } = this;
    this.peekInSet(setStart);
    const start = reader.offset;
    const lower = this.readBytes();
    let members = lower.reduce((set, byte) => set | this.setOf(byte), 0n);
    if (this.peekInSet(setStart) !== "-") return members;
    reader.offset += 1;
    if (this.peekInSet(setStart) === "]") return members | byteRange("-".charCodeAt(0));
    const upper = this.readBytes();
    const [first = high, last = high] = [...lower, ...upper];
    if (lower.length > 1 || upper.length > 1 || first === high) {
      const help = "A lexer reads bytes. Write ranges of them, such as `[\\192-\\223]`.";
      reader.problems.error("each end of a range must be one byte", reader.span(start), { help });
    } else if (last !== high && last < first) {
      const help = "For the hyphen itself, write `\\-`.";
      reader.problems.error("this range runs backwards", reader.span(start), { help });
    } else {
      members |= byteRange(first, last === high ? 255 : last) | this.setOf(last);
    }
    return members;
  }

  /** Except under CM, white space is passed over even in a set, and specifications rely on that. */
  private peekInSet(setStart: number): string {
    const { reader } = this;
    const start = reader.offset;
    const blank = this.flavour === "cm" ? /[\r\n]/ : /[ \t\r\n]/;
    while (blank.test(reader.text.charAt(reader.offset))) reader.offset += 1;
    if (reader.offset >= reader.text.length) {
      reader.problems.fail("this `[` is never closed", reader.span(setStart, setStart + 1));
    }
    if (reader.text.slice(start, reader.offset) === " ") {
      const help = "For a space, write `\\ `.";
      reader.problems.doubt("a space in a set is ignored", reader.span(start), { help });
    }
    return reader.text.charAt(reader.offset);
  }

  private setOf(byte: number): ByteSet {
    const isSevenBit = !this.full && this.flavour !== "cm";
    return byte === high || (byte === 128 && isSevenBit) ? byteRange(128, 255) : byteRange(byte);
  }

  private readBytes(): number[] {
    const { reader } = this;
    if (reader.text[reader.offset] !== "\\") return this.readLiteral();
    const start = reader.offset++;
    const digits = /^\d*/.exec(reader.text.slice(reader.offset, reader.offset + 3))?.[0] ?? "";
    const named = escapes.get(reader.text.charAt(reader.offset));
    if (named === undefined && digits === "") return this.readLiteral();
    reader.offset += Math.max(1, digits.length);
    if (named === high && this.flavour === "cm") return ["h".charCodeAt(0)];
    if (named !== undefined) return [named];
    if (digits.length === 3 && Number(digits) <= 255) return [Number(digits)];
    const message = "a numeric escape has three decimal digits, and is at most 255";
    return reader.problems.fail(message, reader.span(start));
  }

  /** The bytes that stood in the file. */
  private readLiteral(): number[] {
    const { reader } = this;
    const point = reader.text.codePointAt(reader.offset) ?? reader.expected("a character");
    const character = String.fromCodePoint(point);
    reader.offset += character.length;
    if (point < 128 || (point < 256 && reader.file.encoding === "latin1")) return [point];
    return Array.from(textToBytes(character), (byte) => byte.charCodeAt(0));
  }
}
