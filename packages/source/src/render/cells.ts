/** How text looks in a terminal. */

const tabWidth = 4;
const zeroWidth = /[\p{Mn}\p{Me}]/u;
const doubleWidth =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/u;

/** Keeps the control characters of a source file from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => {
    if (character === "\n") return character;
    if (character === "\t") return " ".repeat(tabWidth);
    return character === "\f" ? " " : "\ufffd";
  });
}

/** How many columns `printable(text)` takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of printable(text)) {
    if (!zeroWidth.test(character)) width += doubleWidth.test(character) ? 2 : 1;
  }
  return width;
}
