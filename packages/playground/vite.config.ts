import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { defaultClientConditions, defineConfig, transformWithOxc, type Plugin } from "vite";

/** `virtual:NAME` is the address of a file that the build makes. */
function generated(name: string, file: string, make: () => Promise<string | Buffer>): Plugin {
  const id = `virtual:${name}`;
  return {
    name: id,
    resolveId: (wanted) => (wanted === id ? `\0${id}` : undefined),
    async load(wanted) {
      if (wanted !== `\0${id}`) return undefined;
      const asset = this.emitFile({ type: "asset", name: file, source: await make() });
      return `export default import.meta.ROLLUP_FILE_URL_${asset};`;
    },
  };
}

/** The Basis, gzipped here since no host knows its type. */
async function library(): Promise<Buffer> {
  const pack = createRequire(import.meta.url).resolve("@knotml/compiler/library.pack");
  return gzipSync(readFileSync(pack));
}

/** The page of the sandbox's frame. With no origin it could not import a script, so it holds it. */
async function sandbox(): Promise<string> {
  const path = join(import.meta.dirname, "src/knot/running/frame.ts");
  const { code } = await transformWithOxc(readFileSync(path, "utf8"), path);
  return `<!doctype html><meta charset="utf-8"><script type="module">${code}</script>`;
}

export default defineConfig({
  base: "./",
  plugins: [
    generated("library", "library.bin", library),
    generated("sandbox", "sandbox.html", sandbox),
  ],
  resolve: { conditions: ["knot-source", ...defaultClientConditions] },
  // The sandbox can start only a classic script as a worker.
  worker: { format: "iife" },
  build: {
    outDir: "dist/site",
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
