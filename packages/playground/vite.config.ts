import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { defaultClientConditions, defineConfig, type Plugin } from "vite";

/** `virtual:library` is the address of the Basis, gzipped here since no host knows its type. */
function library(): Plugin {
  const name = "virtual:library";
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load(id) {
      if (id !== `\0${name}`) return undefined;
      const pack = createRequire(import.meta.url).resolve("@knotml/compiler/library.pack");
      const source = gzipSync(readFileSync(pack));
      const file = this.emitFile({ type: "asset", name: "library.bin", source });
      return `export default import.meta.ROLLUP_FILE_URL_${file};`;
    },
  };
}

export default defineConfig({
  base: "./",
  plugins: [library()],
  resolve: { conditions: ["knot-source", ...defaultClientConditions] },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
