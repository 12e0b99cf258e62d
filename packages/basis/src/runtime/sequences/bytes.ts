/** Between strings of bytes, arrays of bytes and JavaScript's text. This works without Node. */

declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

export const beyondAscii = /[\x80-\uffff]/;
export const utf8Encoder = new TextEncoder();
export const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** In pieces, since a call takes only so many arguments. */
export function bytesToString(bytes: Uint8Array, start: number, stop: number): string {
  let text = "";
  for (let next = start; next < stop; next += 4096) {
    const piece = bytes.subarray(next, Math.min(stop, next + 4096));
    text += Reflect.apply(String.fromCharCode, undefined, piece) as string;
  }
  return text;
}

export function stringToBytes(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return array;
}

export function textOfBytes(bytes: string): string {
  return beyondAscii.test(bytes) ? utf8Decoder.decode(stringToBytes(bytes)) : bytes;
}

export function bytesOfText(text: string): string {
  if (!beyondAscii.test(text)) return text;
  const array = utf8Encoder.encode(text);
  return bytesToString(array, 0, array.length);
}
