/** The one order of a record's labels. Numerals come first, by value, as a tuple needs them. */
export function compareLabels(left: string, right: string): number {
  const leftIsNumeral = isNumeral(left);
  if (leftIsNumeral !== isNumeral(right)) return leftIsNumeral ? -1 : 1;
  if (leftIsNumeral && left.length !== right.length) return left.length - right.length;
  return left < right ? -1 : left > right ? 1 : 0;
}

function isNumeral(label: string): boolean {
  const first = label.charAt(0);
  return first >= "0" && first <= "9";
}
