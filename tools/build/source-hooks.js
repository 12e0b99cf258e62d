/**
 * Node's module hooks, with which tests import the packages' sources. Vitest would make each use of
 * an imported name a call of a getter, and tsx would name each closure as it is made; under either,
 * a checker runs at about half its speed. This only strips the types.
 */
import { readFileSync } from "node:fs";
import { transform } from "esbuild";

const base = readFileSync(new URL("../../tsconfig.base.json", import.meta.url), "utf8");

/** A source names its neighbours as they will be once compiled. */
export function resolve(specifier, context, next) {
  const isNeighbour = context.parentURL?.endsWith(".ts") && specifier.startsWith(".");
  return next(isNeighbour ? specifier.replace(/\.js$/, ".ts") : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const options = { loader: "ts", target: "node20", tsconfigRaw: base, sourcefile: url };
  const text = readFileSync(new URL(url), "utf8");
  const { code } = await transform(text, { ...options, sourcemap: "inline" });
  return { format: "module", source: code, shortCircuit: true };
}
