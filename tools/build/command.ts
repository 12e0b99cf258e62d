/** The `knot` command: a launcher, a bundle, V8's code cache for it, and the library. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { lowerIteration } from "./lower.js";
import { digest, inPackages, install, root, scratch } from "./places.js";

export interface Command {
  readonly launcher: string;
  readonly main: string;
  /** `knot calc`, apart, so that the other commands never load the calculi. */
  readonly calc: string;
  /** `knot lsp`, apart for the same reason. */
  readonly lsp: string;
  /** The prompt, which runs in both threads. */
  readonly repl: string;
}

export async function bundleCommand(): Promise<Command> {
  const manifest = readFileSync(inPackages("cli/package.json"), "utf8");
  const { version } = JSON.parse(manifest) as { version: string };
  const define = { KNOT_VERSION: JSON.stringify(version) };
  const [launcher, calc, lsp, repl, code] = await Promise.all([
    bundle("packages/cli/src/launch/launch.ts"),
    bundle("packages/cli/src/calc/main.ts"),
    bundle("packages/cli/src/lsp/main.ts"),
    bundle("packages/cli/src/repl/main.ts", { define }),
    bundle("packages/cli/src/main.ts", { define }).then(lowerIteration),
  ]);
  // The launcher reads the bundle as Latin-1, which is quickest, so nothing else may be in it.
  const ascii = code.replace(/[\u0080-\uffff]/g, (unit) => {
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return { launcher, calc, lsp, repl, main: `/* ${digest(ascii)} */\n${ascii}` };
}

/** Assembles the command apart, runs it once to fill the code cache, and moves it into place. */
export function installCommand({ launcher, main, calc, lsp, repl }: Command, pack: string): void {
  const draft = join(scratch, "command");
  rmSync(draft, { recursive: true, force: true });
  const files = {
    "library.pack": pack,
    "knot.cjs": main,
    "calc.cjs": calc,
    "lsp.cjs": lsp,
    "repl.cjs": repl,
    "launch.cjs": launcher,
    "errors.md": readFileSync(join(root, "docs/errors.md"), "utf8"),
  };
  for (const [name, content] of Object.entries(files)) install(join(draft, name), content);

  const program = join(import.meta.dirname, "warm-up.sml");
  const env = { ...process.env, KNOT_WRITE_CODE_CACHE: "1" };
  const args = [join(draft, "launch.cjs"), "run", program];
  const { status, stderr } = spawnSync(process.execPath, args, { env, timeout: 60_000 });

  for (const name of ["knot.cache", ...Object.keys(files)]) {
    const path = join(draft, name);
    if (existsSync(path)) install(inPackages("cli/generated", name), readFileSync(path));
  }
  install(inPackages("compiler/generated/library.pack"), pack);
  if (status !== 0) throw new Error(`the new command fails on ${program}:\n${stderr}`);
}
