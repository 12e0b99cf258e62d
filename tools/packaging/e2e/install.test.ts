/** Each published package, as its users get it: packed, and installed alone outside the checkout. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../build/places.js";
import { published, readManifest, run, tool } from "../workspace.js";
import { scratchFolder } from "./clone.js";

const scratch = scratchFolder();
const tarballs = new Map<string, string>();

/** The packages that hold a calculus. Their READMEs must start with an example in JavaScript. */
const calculi = [
  "core",
  "modules",
  "generativity",
  "names",
  "effects",
  "firstclass",
  "dependent",
  "assembly",
  "proofs",
];

beforeAll(async () => {
  const selection = published.map((name) => `--workspace=packages/${name}`);
  const packed = await run(
    root,
    "npm",
    "pack",
    "--json",
    `--pack-destination=${scratch}`,
    ...selection,
  );
  for (const { name, filename } of JSON.parse(packed) as { name: string; filename: string }[]) {
    tarballs.set(name, join(scratch, filename));
  }
});

/** The overrides only say where a package comes from, so npm installs just what is declared. */
async function installAlone(folder: string, name: string): Promise<void> {
  const overrides = Object.fromEntries([...tarballs].map(([each, path]) => [each, `file:${path}`]));
  const manifest = { type: "module", dependencies: { [name]: overrides[name] }, overrides };
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund");
}

describe.concurrent.each(published)("%s", (shortName) => {
  const name = `@knotml/${shortName}`;
  const folder = join(scratch, shortName);
  const installed = join(folder, "node_modules", name);

  beforeAll(() => installAlone(folder, name));

  test("passes publint", async () => {
    const { messages, pkg } = await publint({ pkgDir: installed, pack: false, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("runs its README's example", async () => {
    const readme = readFileSync(join(installed, "README.md"), "utf8");
    const isCalculus = calculi.includes(shortName);
    const block = isCalculus ? /^```js\n(.*?)^```/ms : /^```[jt]s\n(.*?)^```/ms;
    const example = block.exec(readme)?.[1];
    if (readManifest(installed).bin !== undefined) {
      const knot = join(folder, "node_modules/.bin/knot");
      writeFileSync(join(folder, "sum.names"), "1 + 2");
      expect(await run(folder, knot, "calc", "names", "sum.names")).toBe("- : int = 3\n");
      writeFileSync(join(folder, "sum.sml"), "val () = print (Int.toString (1 + 2))");
      expect(await run(folder, knot, "run", "--verify", "sum.sml")).toBe("3");
      return;
    }
    if (isCalculus) expect(example).toContain(name);
    // A package that has no example must at least load.
    const text = example ?? `import "${name}";`;
    const code = isCalculus ? text : (await transform(text, { loader: "ts" })).code;
    writeFileSync(join(folder, "example.js"), code);
    const output = await run(folder, process.execPath, "example.js");
    if (isCalculus) expect(output).not.toBe("");
  });

  if (shortName !== "core") return;

  test("brings @knotml/source and nothing else", () => {
    const entries = readdirSync(join(folder, "node_modules")).filter(
      (entry) => !entry.startsWith("."),
    );
    expect(entries).toEqual(["@knotml"]);
    expect(readdirSync(join(folder, "node_modules/@knotml"))).toEqual(["core", "source"]);
  });

  test("type-checks in a strict TypeScript project", async () => {
    const compilerOptions = { strict: true, module: "nodenext", noEmit: true, types: [] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    writeFileSync(
      join(folder, "main.ts"),
      `import { core } from "@knotml/core";
       const parsed = core.parse("1");
       export const texts: string[] = parsed.ok ? parsed.value.map((each) => core.print(each)) : [];
       // @ts-expect-error: a phrase is no string, and the types must be good enough to say so
       core.print("1");`,
    );
    expect(await run(folder, tool("tsc"), "-p", ".")).toBe("");
  });
});
