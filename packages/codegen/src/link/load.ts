import { decodeImports } from "../units/decode.js";
import type { ErasedUnit } from "../units/unit.js";
import { block, unit } from "../untyped/build.js";
import type { Block } from "../untyped/tree.js";
import { Catalogue, Loader } from "./loader.js";
import { reconcileViews } from "./views.js";

export function loadProgram(units: readonly ErasedUnit[]): Block {
  const catalogue = new Catalogue(units);
  const loader = new Loader(catalogue);
  units.forEach((_, index) => loader.needUnit(index));
  const program = block(unit, loader.finish());
  reconcileViews(program, catalogue.layouts);
  return program;
}

/** All of the library, the first unit, that the others mention. It reads none of their code. */
export function loadLibraryInUse(catalogue: Catalogue): Block {
  const loader = new Loader(catalogue);
  loader.needUnit(0);
  for (const [name, label] of catalogue.units.flatMap(decodeImports)) {
    if (catalogue.exporters.get(name) === 0) loader.import(name, label);
  }
  return block(unit, loader.finish());
}
