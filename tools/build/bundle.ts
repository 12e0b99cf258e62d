import { build, type BuildOptions } from "esbuild";
import { root } from "./places.js";

/** Bundles an entry point from the packages' sources, as CommonJS, which Node starts sooner. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    target: "node20",
    conditions: ["knot-source"],
    logLevel: "error",
    ...options,
  });
  return outputFiles?.[0]?.text ?? "";
}
