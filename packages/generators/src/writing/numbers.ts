/**
 * Tables as strings, which compile far faster than lists of constants do. A number is written in
 * base 26, with its last digit in lower case. A decimal digit repeats the last number that often.
 */
import { itemAt } from "../item-at.js";

const lineLength = 88;

/**
 * Declares `unpack`. Like all generated code, it uses only the most common functions of the Basis,
 * since projects such as MLton rebind `List` and others.
 */
export const unpacker = `fun unpack (count, packed) =
      let
        val numbers = Array.array (count, 0)
        fun read (offset, index, prefix) =
          if index = count then numbers
          else
            let val code = Char.ord (String.sub (packed, offset))
            in
              if code >= 97 then repeat (offset, index, prefix * 26 + code - 97, 1)
              else if code >= 65 then read (offset + 1, index, prefix * 26 + code - 65)
              else repeat (offset, index, Array.sub (numbers, index - 1), code - 48)
            end
        and repeat (offset, index, _, 0) = read (offset + 1, index, 0)
          | repeat (offset, index, number, times) =
              (Array.update (numbers, index, number); repeat (offset, index + 1, number, times - 1))
      in
        read (0, 0, 0)
      end`;

/** An SML expression for an `int array` of these natural numbers. */
export function packNumbers(numbers: ArrayLike<number>): string {
  let packed = "";
  for (let index = 0; index < numbers.length;) {
    const number = itemAt(numbers, index);
    let end = index + 1;
    while (numbers[end] === number) end += 1;
    const repeats = end - index - 1;
    packed += spell(number) + "9".repeat(Math.floor(repeats / 9)) + (repeats % 9 || "");
    index = end;
  }
  const lines = packed.match(new RegExp(`.{1,${lineLength}}`, "g")) ?? [];
  return `unpack (${numbers.length},\n      "${lines.join("\\\n      \\")}")`;
}

function spell(number: number): string {
  let digits = String.fromCharCode(97 + (number % 26));
  for (let rest = Math.floor(number / 26); rest > 0; rest = Math.floor(rest / 26)) {
    digits = String.fromCharCode(65 + (rest % 26)) + digits;
  }
  return digits;
}
