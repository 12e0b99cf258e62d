/** The code blocks of the documentation, and a quick way to check the programs among them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler, Library, memoryHost } from "@knotml/compiler";
import { diagnosticToRecord } from "@knotml/source";

export const root = join(import.meta.dirname, "../../..");

export interface Block {
  language: string;
  /** From `file=NAME` after the language. */
  file: string | undefined;
  text: string;
  /** True if nothing but white space separates it from the block before. */
  adjoins: boolean;
}

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)].map((match) => ({
    language: match[1]!,
    file: match[2],
    text: match[3]!,
    adjoins: /```\s*$/.test(markdown.slice(0, match.index)),
  }));
}

const library = new Library(
  readFileSync(join(root, "packages/cli/generated/library.pack"), "latin1"),
);

export function diagnose(entry: string, files: Record<string, string>) {
  const checked = new Compiler(memoryHost(files), library).check([entry], { verify: true });
  return checked.diagnostics.map((diagnostic) => diagnosticToRecord(diagnostic, checked.files));
}
