import { defineConfig } from "vitest/config";

/** Tests import a package by its name and get its source, so most of them need no build. */
const conditions = ["knot-source", "node"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 300_000 },
});
