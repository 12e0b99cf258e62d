export { definitions } from "./definitions/calculus.js";
export * as Definitions from "./definitions/index.js";
export { fml } from "./fml/calculus.js";
export * as Fml from "./fml/index.js";
export { simple } from "./simple/calculus.js";
export * as Simple from "./simple/index.js";
