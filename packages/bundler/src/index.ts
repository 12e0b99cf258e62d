export type { Options } from "./compilation.js";
export { esbuildPlugin, vitePlugin } from "./plugin.js";
