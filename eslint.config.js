import { builtinModules } from "node:module";
import nx from "@nx/eslint-plugin";
import typescript from "typescript-eslint";

const kernel = ["source", "core", "generativity", "modules"];
const pipeline = [...kernel, "syntax", "names", "elaborator", "codegen", "basis"];
const portable = [...pipeline, "effects", "firstclass", "compiler"];

/** What each package may import. The reasons are in docs/architecture.md. */
const allowedImports = {
  source: [],
  syntax: ["source"],
  core: ["source"],
  generativity: ["source", "core"],
  modules: ["source", "core", "generativity"],
  names: ["source"],
  effects: ["source"],
  firstclass: ["source"],
  elaborator: [...kernel, "syntax"],
  codegen: [...kernel, "names"],
  basis: [],
  compiler: pipeline,
  "language-server": ["source", "compiler"],
  cli: [...portable, "language-server"],
  playground: portable,
};

const depConstraints = Object.entries(allowedImports).map(([name, allowed]) => ({
  sourceTag: `package:${name}`,
  onlyDependOnLibsWithTags: allowed.map((other) => `package:${other}`),
}));

export default typescript.config(
  { ignores: ["**/dist/", "packages/{cli,compiler}/generated/", ".nx/", "**/.knot-cache/"] },
  typescript.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      eqeqeq: "error",
    },
  },
  {
    files: ["packages/**/*.ts"],
    plugins: { "@nx": nx },
    rules: {
      "@nx/enforce-module-boundaries": [
        "error",
        { depConstraints, allowCircularSelfDependency: true, allow: ["../../vitest.shared.js"] },
      ],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    ignores: ["packages/{cli,language-server}/**", "packages/basis/src/runtime/node/**"],
    rules: {
      "no-restricted-imports": ["error", { paths: builtinModules, patterns: ["node:*"] }],
    },
  },
  {
    files: ["**/*.cjs"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["**/test/**"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
);
