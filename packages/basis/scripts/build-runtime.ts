/** Writes generated/runtime.js from the sources in src/runtime/. */
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cutRuntime } from "./cut-runtime.js";

const folder = join(import.meta.dirname, "../src/runtime");
const output = join(import.meta.dirname, "../generated/runtime.js");

const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts") && !name.endsWith(".d.ts"))
  .sort()
  .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));

const json = JSON.stringify(cutRuntime(files));
const draft = `${output}.${process.pid}`;
writeFileSync(draft, `export const runtime = JSON.parse(${JSON.stringify(json)});\n`);
renameSync(draft, output);
