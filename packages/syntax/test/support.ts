import { parseProgram, printProgram, type ParseOptions } from "@knotml/syntax";
import { expect } from "vitest";

export function parse(text: string, name = "test.sml", options: ParseOptions = {}) {
  return parseProgram({ name, text }, options);
}

/** The tree of a program that must be free of errors, without its spans. */
export function tree(text: string, name?: string, options?: ParseOptions): any {
  const { program, diagnostics } = parse(text, name, options);
  expect(
    diagnostics.map(({ message }) => message),
    text,
  ).toEqual([]);
  const json = JSON.stringify(program, (key, value) => {
    if (key === "span" || key === "sealSpan") return undefined;
    return typeof value === "bigint" ? `${value}n` : value;
  });
  return JSON.parse(json);
}

export function reprint(text: string, name?: string, width?: number): string {
  return printProgram(parse(text, name).program, { width });
}

export function codes(text: string, name?: string, options?: ParseOptions): string[] {
  return parse(text, name, options).diagnostics.map(({ code }) => code);
}
