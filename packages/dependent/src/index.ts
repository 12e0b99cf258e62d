export * from "./integers/index.js";
