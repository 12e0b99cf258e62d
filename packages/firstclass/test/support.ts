import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const folder = join(import.meta.dirname, "../examples");

export const examples = readdirSync(folder)
  .filter((file) => file.endsWith(".firstclass"))
  .map((file) => ({ file, text: readFileSync(join(folder, file), "utf8") }));
