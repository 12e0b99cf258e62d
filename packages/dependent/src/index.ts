export { dml } from "./dml/calculus.js";
export * as Dml from "./dml/index.js";
export * from "./integers/index.js";
export { lf } from "./lf/calculus.js";
export * as Lf from "./lf/index.js";
export { pts } from "./pts/calculus.js";
export * as Pts from "./pts/index.js";
export { expression, type Expression } from "./text/expression.js";
export { parseExpression, printExpression } from "./text/index.js";
