import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { esbuildPlugin, vitePlugin } from "@knotml/bundler";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";

const shapes = `structure Shapes = struct
  datatype shape = Square of real
  val scale = _import "scale" from "./scale é.js" : real;
  fun area (Square side) = if side < 0.0 then raise Domain else scale * side * side
end`;

const files = {
  "my lib/shapes.mlb": `local $(SML_LIB)/basis/basis.mlb src/shapes.sml in structure Shapes end`,
  "my lib/src/shapes.sml": shapes,
  "my lib/src/scale é.js": "export const scale = 2;",
  "greet.sml": 'fun greet name = "Hello, " ^ name\nval odd = SOME ()',
  "main.js": `import { Shapes } from "./my lib/shapes.mlb";
    import { greet } from "./greet.sml";
    console.log(greet("Zoë"), Shapes.area(Shapes.Square(3)));
    try { Shapes.area(Shapes.Square(-1)); } catch (error) { console.log(error.stack); }`,
};

function project() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "knot-bundler-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const run = () =>
    execFileSync(process.execPath, ["--enable-source-maps", join(root, "out/main.mjs")], {
      encoding: "utf8",
    });
  return { root, write, run, source: join(root, "my lib/src/shapes.sml") };
}

const output = /^Hello, Zoë 18\nDomain[^]*? at .*my lib\/src\/shapes\.sml:4:/;
const mistaken = shapes.replace("scale * side", 'scale * "side"');

test("esbuild bundles SML with a source map, shows errors in place, and watches", async () => {
  const { root, write, run, source } = project();
  let last: esbuild.BuildResult | undefined;
  const listener: esbuild.Plugin = {
    name: "listener",
    setup: (build) => build.onEnd((result) => void (last = result)),
  };
  const context = await esbuild.context({
    absWorkingDir: root,
    entryPoints: ["main.js"],
    outfile: "out/main.mjs",
    format: "esm",
    bundle: true,
    sourcemap: true,
    logLevel: "silent",
    plugins: [esbuildPlugin({ declarations: true, verify: true }), listener],
  });
  onTestFinished(() => context.dispose());
  await context.watch();
  const patience = { timeout: 120_000 };
  await expect.poll(() => last?.errors, patience).toEqual([]);
  expect(run()).toMatch(output);
  expect(last!.warnings).toMatchObject([
    { text: expect.stringContaining("`unit option` cannot cross"), location: { line: 2 } },
  ]);
  expect(readFileSync(join(root, "greet.d.sml.ts"), "utf8")).toContain("(name: string) => string");

  write("my lib/src/shapes.sml", mistaken);
  await expect
    .poll(() => last?.errors, patience)
    .toMatchObject([{ location: { file: expect.stringContaining("src/shapes.sml"), line: 4 } }]);
  writeFileSync(source, shapes.replace("scale * side * side", "side"));
  await expect.poll(() => last?.errors, patience).toEqual([]);
  expect(run()).toContain("Hello, Zoë 3\n");
});

test("Vite builds it with a source map", async () => {
  const { root, run } = project();
  await vite.build({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin()],
    build: {
      outDir: "out",
      sourcemap: true,
      lib: { entry: "main.js", formats: ["es"], fileName: () => "main.mjs" },
    },
  });
  expect(run()).toMatch(output);
});

test("Vite's server shows an error in place, and follows each file of a project", async () => {
  const { root, write, source } = project();
  write("my lib/src/shapes.sml", mistaken);
  const server = await vite.createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const load = () => server.ssrLoadModule("/my lib/shapes.mlb");
  await expect(load()).rejects.toMatchObject({
    message: expect.stringContaining("error[type-mismatch]"),
    loc: { file: source, line: 4, column: 72 },
  });
  const area = async () => (await load()).Shapes.area({ tag: "Square", value: 3 });
  writeFileSync(source, shapes);
  await expect.poll(area, { timeout: 120_000 }).toBe(18);
  writeFileSync(source, shapes.replace("scale * side * side", "side"));
  await expect.poll(area, { timeout: 120_000 }).toBe(3);
  expect((await server.ssrLoadModule("/greet.sml?raw")).default).toBe(files["greet.sml"]);
});
