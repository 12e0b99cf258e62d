/** Makes a library of a program, by adding a unit that exports one of its structures. */
import { elaborateExports, type Exports } from "@knotml/elaborator/internal";
import type { Build } from "../build.js";
import type { Basis } from "../project/basis.js";
import { scopeOf } from "./scope.js";

/** The program has no structure of the name that it was asked to export. */
export class UnknownStructure extends Error {
  constructor(path: string, known: readonly string[]) {
    const names = known.slice(-10).join(", ");
    const advice = known.length > 0 ? `; it has ${known.length > 10 ? "..., " : ""}${names}` : "";
    super(`the program has no structure \`${path}\` to export${advice}`);
  }
}

export function addExports(build: Build, basis: Basis, path: string): Exports {
  const id = build.newId("exports");
  const exports = elaborateExports(path, scopeOf(basis), id);
  if (!exports) {
    const ids = new Set(build.units.map((unit) => unit.id));
    const own = [...basis.own("structures")].filter(([, { unit }]) => ids.has(unit.id));
    throw new UnknownStructure(
      path,
      own.map(([name]) => name),
    );
  }
  build.report(exports.diagnostics);
  build.units.push({
    id,
    bindings: exports.bindings,
    code: undefined,
    hasRecursiveModules: false,
    imports: [],
  });
  return exports;
}
