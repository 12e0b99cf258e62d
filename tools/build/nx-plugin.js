/**
 * Gives each folder of `packages` its tag and its `build` and `test` targets, so that a new package
 * needs no configuration of Nx. A manifest's `nx.targets` adds to these. It is plain JavaScript so
 * that Nx loads no compiler to read it.
 */
import { basename, dirname } from "node:path/posix";

function projectAt(root) {
  const build = {
    command: "tsc --project .",
    options: { cwd: root },
    cache: true,
    dependsOn: ["^build"],
    inputs: [
      "production",
      "toolchain",
      { dependentTasksOutputFiles: "**/*.d.ts", transitive: true },
    ],
    outputs: ["{projectRoot}/dist", "!{projectRoot}/dist/site"],
  };
  // Tests import the packages' sources, so they wait only for what is generated.
  const test = {
    command: "vitest run",
    options: { cwd: root, maxWorkers: "100%" },
    cache: true,
    dependsOn: ["runtime", "pack", "bundle", "^runtime", "^pack"],
    inputs: [
      "default",
      "^production",
      "generated",
      "toolchain",
      "{workspaceRoot}/vitest.shared.ts",
      "{workspaceRoot}/tools/build/{import-sources,source-hooks}.js",
    ],
  };
  return { tags: [`package:${basename(root)}`], targets: { build, test } };
}

export const createNodes = [
  "packages/*/package.json",
  (manifests) =>
    manifests.map((manifest) => {
      const root = dirname(manifest);
      return [manifest, { projects: { [root]: projectAt(root) } }];
    }),
];
