import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { digest, inPackages, install, readFolder, readIfPresent, root, scratch } from "./places.js";

/** The run time, cut into pieces by the `basis` package's own script. */
export async function buildRuntime(): Promise<unknown> {
  const output = inPackages("basis/generated/runtime.js");
  const folders = ["src/runtime", "scripts"].map((name) => inPackages("basis", name));
  const stamp = digest(folders.map((folder) => [...readFolder(folder, /\.ts$/)]));
  const stampPath = join(scratch, "runtime.stamp");
  if (readIfPresent(stampPath) !== stamp || !existsSync(output)) {
    const script = inPackages("basis/scripts/build-runtime.ts");
    execFileSync(process.execPath, ["--import", "tsx", script], { cwd: root, stdio: "inherit" });
    install(stampPath, stamp);
  }
  const { runtime } = (await import(pathToFileURL(output).href)) as { runtime: unknown };
  return runtime;
}
