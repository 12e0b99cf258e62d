export type { Generated } from "./generated.js";
export { lexerFlavours, type LexerFlavour } from "./lex/flavours.js";
export { generateLexer, type LexerOptions } from "./lex/generate.js";
export { generateParser, type GeneratedParser } from "./yacc/generate.js";
