/** `knot new`: writes a small project into a folder that does not exist yet. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf, explain } from "../host/system-errors.js";
import { UsageError } from "../status.js";
import { templateFiles } from "./template.js";

/** Gives the text to print. */
export function createProject(args: readonly string[]): string {
  const [folder, ...extra] = args;
  if (!folder || folder.startsWith("-") || extra.length > 0) {
    throw new UsageError("`knot new` takes the name of one folder");
  }
  try {
    mkdirSync(folder);
  } catch (error) {
    const reason = codeOf(error) === "EEXIST" ? "it exists already" : explain(error);
    throw new UsageError(`cannot make ${folder}: ${reason}`);
  }
  fill(folder);
  return `Made ${folder}. In that folder, try \`knot run main.mlb\` and \`knot run test.mlb\`.\n`;
}

/** The folder is new, so after a failure it can be removed whole. */
function fill(folder: string): void {
  try {
    for (const [name, text] of Object.entries(templateFiles(basename(resolve(folder))))) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: "wx" });
    }
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw new UsageError(`cannot write into ${folder}: ${explain(error)}`);
  }
}
