/** `npm run new-package -- NAME [IMPORTED…]` starts `packages/NAME`, a published library. */
import { existsSync } from "node:fs";
import { readManifest, scope, workspaces } from "../packaging/workspace.js";
import { inPackages, install } from "./places.js";

function manifestOf(name: string, imported: readonly string[]): object {
  const versions = imported.map((other) => [
    scope + other,
    readManifest(inPackages(other)).version,
  ]);
  return {
    name: scope + name,
    version: "0.0.0",
    description: "",
    license: "MIT",
    type: "module",
    sideEffects: false,
    engines: { node: ">=20.19" },
    exports: {
      ".": {
        "knot-source": "./src/index.ts",
        types: "./dist/index.d.ts",
        default: "./dist/index.js",
      },
    },
    files: ["dist", "src", "examples", "!dist/.tsbuildinfo"],
    dependencies: Object.fromEntries(versions),
  };
}

function create(name: string, imported: readonly string[]): void {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const references = imported.map((other) => ({ path: `../${other}` }));
  const files = {
    "package.json": json(manifestOf(name, imported)),
    "tsconfig.json": json({ extends: "../../tsconfig.base.json", include: ["src"], references }),
    "vitest.config.ts": 'export { default } from "../../vitest.shared.js";\n',
    "README.md": `# ${scope}${name}\n`,
    "src/index.ts": "export {};\n",
  };
  for (const [path, text] of Object.entries(files)) install(inPackages(name, path), text);
}

function objection(name: string, imported: readonly string[]): string | undefined {
  if (!/^[a-z][a-z0-9-]*$/.test(name)) return "usage: npm run new-package -- NAME [IMPORTED…]";
  if (existsSync(inPackages(name))) return `packages/${name} exists already`;
  const unknown = imported.find((other) => !workspaces.includes(other));
  return unknown === undefined ? undefined : `there is no packages/${unknown}`;
}

const [name = "", ...imported] = process.argv.slice(2);
const problem = objection(name, imported);
if (problem === undefined) {
  create(name, imported.toSorted());
  console.log(`Made packages/${name}. Describe it, then run: npm install --ignore-scripts`);
} else {
  console.error(problem);
  process.exitCode = 2;
}
