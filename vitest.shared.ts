import { defineConfig } from "vitest/config";

/** Tests import a package by its name and get its source, so most of them need no build. */
const conditions = ["knot-source", "node"];

// Nx sets this, and the programs that tests start would inherit it.
delete process.env["FORCE_COLOR"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // A worker loads the sources once, and keeps what V8 has learnt of them for its next file.
    isolate: false,
    // Node loads them, but for the playground's, which use what only Vite has.
    server: { deps: { external: [/\/packages\/(?!playground\/)[^/]+\/src\//] } },
    execArgv: ["--import", new URL("tools/build/import-sources.js", import.meta.url).href],
  },
});
