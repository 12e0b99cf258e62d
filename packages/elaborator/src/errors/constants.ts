/** Strings and reals as constants of Standard ML. */

const MOST_CHARACTERS = 2000;

const escapes: Readonly<Record<string, string>> = {
  "\n": "n",
  "\t": "t",
  "\r": "r",
  '"': '"',
  "\\": "\\",
};

/** `bytes` is cut short if it is very long. */
export function printString(bytes: string): string {
  const escape = (byte: string): string =>
    `\\${escapes[byte] ?? `${byte.charCodeAt(0)}`.padStart(3, "0")}`;
  const text = `"${bytes.slice(0, MOST_CHARACTERS).replace(/[^ !#-[\]-~]/g, escape)}"`;
  return bytes.length > MOST_CHARACTERS ? `${text}…` : text;
}

export function printReal(value: number, digits: number): string {
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `~${printReal(-value, digits)}`;
  if (value === Infinity) return "inf";
  const rounded = Number(value.toPrecision(digits));
  const text = rounded >= 10 ** digits ? rounded.toExponential() : String(rounded);
  return /[.e]/.test(text) ? text.replace("e+", "E").replace("e-", "E~") : `${text}.0`;
}
