import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { testTimeout: 600_000, hookTimeout: 600_000, maxConcurrency: 3, maxWorkers: "100%" },
});
