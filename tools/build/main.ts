/**
 * Builds the `knot` command from the sources, without type checking: `npm run build:fast`.
 *
 *   --verify   also has the kernel check the whole library
 *   --force    installs the command even if the library has errors
 *
 * Several builds may start at once; they take turns. One that fails leaves the last good command.
 */
import { mkdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { lock } from "proper-lockfile";
import { bundleCommand, installCommand } from "./command.js";
import { buildLibraryPack } from "./library.js";
import { scratch } from "./places.js";

const options = { verify: { type: "boolean" }, force: { type: "boolean" } } as const;
const { verify = false, force = false } = parseArgs({ options }).values;

async function build(): Promise<void> {
  const command = await bundleCommand();
  const { pack, problems } = await buildLibraryPack(verify, command.main);
  process.stderr.write(problems);
  if (problems === "" || force) installCommand(command, pack);
  if (problems !== "") throw new Error("the library in packages/basis/sml has problems");
}

mkdirSync(scratch, { recursive: true });
const retries = { retries: 2400, factor: 1, minTimeout: 250 };
const release = await lock(scratch, { retries, stale: 90_000 });
try {
  await build();
} catch (error) {
  // A fault inside the compiler needs its stack; the build's own errors do not.
  const { message, stack = "" } = error as Error;
  console.error(`build failed: ${stack.includes("library-worker") ? stack : message}`);
  process.exitCode = 1;
} finally {
  await release();
}
