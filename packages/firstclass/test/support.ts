import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "@knotml/source";

export const folder = join(import.meta.dirname, "../examples");

export const examplesOf = (calculus: string) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(`.${calculus}`))
    .map((file) => ({ file, text: readFileSync(join(folder, file), "utf8") }));

export const examples = examplesOf("firstclass");

export function succeed<Value>(result: Result<Value>): Value {
  if (result.ok) return result.value;
  throw new Error(result.diagnostic.message);
}
