/** Strings cross the border through UTF-8. This works without Node. */

declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

export const beyondAscii = /[\x80-\uffff]/;
export const utf8Encoder = new TextEncoder();
export const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function textOfBytes(bytes: string): string {
  if (!beyondAscii.test(bytes)) return bytes;
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return utf8Decoder.decode(array);
}

export function bytesOfText(text: string): string {
  if (!beyondAscii.test(text)) return text;
  const array = utf8Encoder.encode(text);
  let bytes = "";
  for (let start = 0; start < array.length; start += 4096) {
    bytes += String.fromCharCode(...array.subarray(start, start + 4096));
  }
  return bytes;
}

/** `String`, for values that may refuse to be one. */
export function showThrown(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "an object";
  }
}
