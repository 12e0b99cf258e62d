export { readLink, writeLink, type LinkReading } from "./programs/link.js";
export type { Program } from "./programs/program.js";
