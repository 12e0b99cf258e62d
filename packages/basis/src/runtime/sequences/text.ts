/** A character is its code, and a string has one code unit for each byte. */
import { raiseChr, raiseSize, raiseSubscript } from "../core/exceptions.js";

export const char_ord = (code: number): number => code;
export const char_unsafeChr = (code: number): number => code;
export const char_chr = (code: number): number => (code >>> 0 < 256 ? code : raiseChr());

export const string_size = (text: string): number => text.length;
export const string_fromChar = (code: number): string => String.fromCharCode(code);
export const string_fromArray = (codes: number[]): string => String.fromCharCode(...codes);
export const string_unsafeSub = (text: string, index: number): number => text.charCodeAt(index);
export const string_repeat = (text: string, count: number): string => text.repeat(count);

/** `String.maxSize`. */
export const maxStringSize = 536870888;

export function string_sub(text: string, index: number): number {
  return index >>> 0 < text.length ? text.charCodeAt(index) : raiseSubscript();
}

export function string_unsafeSlice(text: string, start: number, stop: number): string {
  return text.slice(start, stop);
}

export function string_append(left: string, right: string): string {
  return left.length + right.length > maxStringSize ? raiseSize() : left + right;
}

export function string_indexOf(text: string, part: string, start: number): number {
  return text.indexOf(part, start);
}

export function string_occursAt(text: string, part: string, index: number): boolean {
  return text.startsWith(part, index);
}
