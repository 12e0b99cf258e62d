import { builtinModules } from "node:module";
import nx from "@nx/eslint-plugin";
import typescript from "typescript-eslint";

const kernel = ["source", "core", "generativity", "modules"];
const pipeline = [
  ...kernel,
  "syntax",
  "names",
  "effects",
  "elaborator",
  "codegen",
  "basis",
  "generators",
];
const calculi = [
  ...kernel,
  "names",
  "effects",
  "firstclass",
  "dependent",
  "assembly",
  "proofs",
  "equivalence",
  "inference",
];
const portable = [...pipeline, ...calculi, "compiler", "formatter", "calculi"];

/** What each package may import. The reasons are in docs/architecture.md. */
const allowedImports = {
  source: [],
  syntax: ["source"],
  core: ["source"],
  generativity: ["source", "core"],
  modules: ["source", "core", "generativity"],
  names: ["source"],
  effects: ["source"],
  elaborator: [...kernel, "syntax", "effects"],
  codegen: [...kernel, "names"],
  basis: [],
  generators: ["source"],
  compiler: pipeline,
  formatter: ["source", "syntax"],
  "language-server": ["source", "compiler", "formatter"],
  bundler: ["source", "compiler"],
  firstclass: ["source"],
  dependent: ["source"],
  assembly: ["source", "dependent"],
  proofs: ["source", "dependent"],
  equivalence: ["source", "dependent"],
  inference: ["source"],
  calculi,
  cli: [...portable, "language-server", "bundler"],
  playground: portable,
};

const depConstraints = Object.entries(allowedImports).map(([name, allowed]) => ({
  sourceTag: `package:${name}`,
  onlyDependOnLibsWithTags: allowed.map((other) => `package:${other}`),
}));

const nodeImports = { paths: builtinModules, patterns: [{ group: ["node:*"] }] };

/** The elaborator's floors under its judgments, from the bottom. Each imports only those below. */
const floors = [
  ["lists"],
  ["types"],
  ["environment"],
  ["context"],
  ["errors", "emit"],
  ["foreign", "inspection"],
];

const floorRules = floors.flatMap((floor, height) =>
  floor.map((name) => {
    const reachable = floors
      .slice(0, height + 1)
      .flat()
      .join("|");
    const message = `\`${name}\` may import only the floors below it: see the elaborator's README.`;
    const forbidding = (files, start) => {
      const upward = { regex: `^${start}/(?!(${reachable})[/.])`, message };
      const patterns = [...nodeImports.patterns, upward];
      return {
        files: [`packages/elaborator/src/${files}`],
        rules: { "no-restricted-imports": ["error", { ...nodeImports, patterns }] },
      };
    };
    return [forbidding(`${name}.ts`, "\\."), forbidding(`${name}/*.ts`, "\\.\\.")];
  }),
);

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
    ignores: ["packages/{cli,language-server,bundler}/**", "packages/basis/src/runtime/node/**"],
    rules: {
      "no-restricted-imports": ["error", nodeImports],
    },
  },
  floorRules.flat(),
  {
    files: ["**/*.cjs"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["**/test/**"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
);
