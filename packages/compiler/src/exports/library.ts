/** Makes a library of a program, by adding a unit that exports one of its structures. */
import { elaborateExports, type Exports } from "@knotml/elaborator/internal";
import type { Build } from "../build.js";
import type { Basis } from "../project/basis.js";
import { scopeOf } from "../units/scope.js";
import { documentationOf } from "./documentation.js";

/** The program has no structure of the name that it was asked to export. */
export class UnknownStructure extends Error {
  constructor(path: string, known: readonly string[]) {
    const names = known.slice(-10).join(", ");
    const advice = known.length > 0 ? `; it has ${known.length > 10 ? "..., " : ""}${names}` : "";
    super(`the program has no structure \`${path}\` to export${advice}`);
  }
}

export function addExports(build: Build, basis: Basis, path: string): Exports {
  const ids = new Set(build.units.map((unit) => unit.id));
  const ownNames = (space: "values" | "types" | "structures"): string[] =>
    [...basis.own(space)].flatMap(([name, { unit }]) => (ids.has(unit.id) ? name : []));
  const own = {
    values: ownNames("values"),
    types: ownNames("types"),
    structures: ownNames("structures"),
  };
  const id = build.newId("exports");
  const documentation = documentationOf(build, basis.fixities());
  const exports = elaborateExports({ path, scope: scopeOf(basis), own, documentation, id });
  if (!exports) throw new UnknownStructure(path, own.structures);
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
