export type * from "./tree/common.js";
export type * from "./tree/core.js";
export type * from "./tree/declarations.js";
export type * from "./tree/modules.js";
export {
  extensionsOfAnnotation,
  smlnj,
  smlnjAdvice,
  successorML,
  type Extension,
} from "./dialect.js";
export { standardFixities, type Fixities, type Fixity } from "./parser/fixity.js";
export { nestingLimit } from "./parser/parser.js";
export { parseProgram, type ParsedProgram, type ParseOptions } from "./parser/program.js";
export { findMakePhrases, findUsePhrases, type MakePhrase, type UsePhrase } from "./parser/uses.js";
export { findLineDirectives, type LineDirective } from "./lexer/directives.js";
export { parseBasisFile, type ParsedBasisFile } from "./mlb/parser.js";
export type * from "./mlb/tree.js";
export { parseDescription, type ParsedDescription } from "./cm/parser.js";
export type * from "./cm/tree.js";
export { printProgram, type PrintOptions } from "./printer/declarations.js";
export { scanBasisFile, scanProgram, type Lexeme, type Lexemes } from "./lexemes.js";
