/** Conversions of byte strings. */
import type { BufferClass, NodeBuffer } from "./api.js";

declare const Buffer: BufferClass;

export function bytesToString(bytes: Uint8Array, start: number, stop: number): string {
  if (typeof Buffer !== "undefined") {
    return Buffer.from(bytes.buffer, bytes.byteOffset + start, stop - start).toString("latin1");
  }
  let text = "";
  for (let next = start; next < stop; next += 4096) {
    text += String.fromCharCode(...bytes.subarray(next, Math.min(stop, next + 4096)));
  }
  return text;
}

export function stringToBytes(text: string): NodeBuffer {
  return Buffer.from(text, "latin1");
}

export function encodeUtf8(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

export function decodeUtf8(bytes: string): string {
  return stringToBytes(bytes).toString("utf8");
}
