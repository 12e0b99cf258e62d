export type * from "./tree/common.js";
export type * from "./tree/core.js";
export type * from "./tree/declarations.js";
export type * from "./tree/modules.js";
export { extensionsOfAnnotation, successorML, type Extension } from "./dialect.js";
export { standardFixities, type Fixities, type Fixity } from "./parser/fixity.js";
export { nestingLimit } from "./parser/parser.js";
export { parseProgram, type ParsedProgram, type ParseOptions } from "./parser/program.js";
