/** Makes the `knot` command: a launcher, bundles, V8's code cache for the main one, and the library. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { digest, inPackages, install, root } from "./places.js";

const manifest = readFileSync(inPackages("cli/package.json"), "utf8");
const { version } = JSON.parse(manifest) as { version: string };

function bundleEntry(path: string): Promise<string> {
  return bundle(`packages/cli/src/${path}`, { define: { KNOT_VERSION: JSON.stringify(version) } });
}

/** The launcher reads the main bundle as Latin-1, and matches a code cache to it by its digest. */
function prepareForLauncher(code: string): string {
  const ascii = code.replace(/[\u0080-\uffff]/g, (unit) => {
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return `/* ${digest(ascii)} */\n${ascii}`;
}

/** Runs the new command once, which writes the code cache beside it. */
function warmUp(folder: string): void {
  const args = [join(folder, "launch.cjs"), "run", join(import.meta.dirname, "warm-up.sml")];
  const env = { ...process.env, KNOT_WRITE_CODE_CACHE: "1" };
  execFileSync(process.execPath, args, { env, stdio: ["ignore", "ignore", 2], timeout: 120_000 });
}

function replaceFiles(folder: string, draft: string): void {
  const names = readdirSync(draft);
  mkdirSync(folder, { recursive: true });
  const outdated = readdirSync(folder).filter((name) => !names.includes(name));
  for (const name of names) install(join(folder, name), readFileSync(join(draft, name)));
  for (const name of outdated) rmSync(join(folder, name), { force: true });
}

const packs = inPackages("compiler/generated");

/** The calculi, the language server and the prompt are apart, so that a run never loads them. */
const files = {
  "launch.cjs": await bundleEntry("launch/launch.ts"),
  "knot.cjs": prepareForLauncher(await bundleEntry("main.ts")),
  "calc.cjs": await bundleEntry("calc/main.ts"),
  "lsp.cjs": await bundleEntry("lsp/main.ts"),
  "repl.cjs": await bundleEntry("repl/main.ts"),
  ...Object.fromEntries(readdirSync(packs).map((name) => [name, readFileSync(join(packs, name))])),
  "errors.md": readFileSync(join(root, "docs/errors.md")),
};

// A command that cannot run a program does not replace the last one.
const draft = mkdtempSync(join(tmpdir(), "knot-command-"));
try {
  for (const [name, content] of Object.entries(files)) install(join(draft, name), content);
  warmUp(draft);
  replaceFiles(inPackages("cli/generated"), draft);
} finally {
  rmSync(draft, { recursive: true, force: true });
}
