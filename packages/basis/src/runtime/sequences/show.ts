/** The leaves of `PolyML.makestring`. The elaborator writes the rest, from the value's type. */

export function show_string(text: string): string {
  const escape = (byte: string): string => {
    const code = byte.charCodeAt(0);
    if (byte === '"' || byte === "\\") return `\\${byte}`;
    if (code >= 7 && code <= 13) return `\\${"abtnvfr".charAt(code - 7)}`;
    return code < 32 ? `\\^${String.fromCharCode(code + 64)}` : `\\${code}`;
  };
  return `"${text.replace(/[^ !#-[\]-~]/g, escape)}"`;
}

export function show_real(value: number, digits: number): string {
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `~${show_real(-value, digits)}`;
  if (value === Infinity) return "inf";
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (rounded >= 1e-6 && rounded < 10 ** digits);
  if (!isPlain) return rounded.toExponential().replace("e+", "E").replace("e-", "E~");
  return Number.isInteger(rounded) ? `${rounded}.0` : `${rounded}`;
}

export function show_argument(text: string): string {
  return text.includes(" ") && !/^([([{"]|#")/.test(text) ? `(${text})` : text;
}

export function show_briefly(text: string): string {
  return text.length > 400 ? `${text.slice(0, 400)}...` : text;
}
