import { generateLexer, generateParser } from "@knotml/generators";
import type { SourceFile } from "@knotml/source";

export const generate = (file: SourceFile) =>
  file.name.endsWith(".lex") ? generateLexer(file) : generateParser(file);

export const lexer = (rules: string, definitions = "") => ({
  name: "a.lex",
  text: `%%\n${definitions}\n%%\n${rules}`,
});

export const grammar = (declarations: string, rules: string) => ({
  name: "a.grm",
  text: `%%\n%name A %pos int %eop EOF\n${declarations}\n%%\n${rules}`,
});

export const messagesOf = (file: SourceFile) =>
  generate(file).diagnostics.map(({ message }) => message);
