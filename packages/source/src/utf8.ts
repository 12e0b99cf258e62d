/** In every JavaScript host, though not in the language's own library. */
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** A text's UTF-8, as Standard ML holds a string: one code unit for each byte. */
export function textToBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}
