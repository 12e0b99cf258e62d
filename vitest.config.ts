import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { projects: ["packages/*"], maxWorkers: availableParallelism() },
});
