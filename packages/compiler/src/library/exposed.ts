/** The part of the library that programs may name, and how messages show its types. */
import { publicLabels } from "@knotml/elaborator/internal";
import type { Slot } from "../archive/format.js";
import { ArchiveReader } from "../archive/reader.js";
import type { Registry } from "../archive/registry.js";
import type { Libraries } from "../build.js";
import { Basis } from "../project/basis.js";
import { everythingPath, libraryRoot } from "../project/paths.js";

const basisNames = ["$/basis.cm", "$/basis-2004.cm", "$cml/basis.cm"];
const controlNames = [
  ...["compiler", "compiler/compiler", "compiler/current", "compiler/minimal"],
  ...["cm", "cm/cm", "cm/full", "cm/minimal"],
].map((name) => `$smlnj/${name}.cm`);

/**
 * Each library's ML Basis file, and the names under which a `.cm` file lists it. A name may stand
 * for several. `$/NAME` also answers to `$smlnj/…/NAME` and `$SMLNJ-LIB/…/NAME`.
 */
const table: readonly (readonly [path: string, ...cmNames: string[]])[] = [
  ["basis/basis.mlb", ...basisNames],
  ["basis/control.mlb", ...controlNames],
  ["basis/basis-2002.mlb"],
  ["basis/default.mlb"],
  ["basis/mlton.mlb"],
  ["basis/poly-ml.mlb"],
  ["basis/sml-nj.mlb", ...basisNames],
  ["basis/unsafe.mlb", ...basisNames],
  ["cml/cml.mlb", "$cml/cml.cm", "$/cml.cm", "$cml/cml-lib.cm", "$cml-lib/smlnj-lib.cm"],
  ["knot/owned.mlb"],
  ["mlyacc-lib/mlyacc-lib.mlb", "$/ml-yacc-lib.cm"],
  ["smlnj-lib/Util/smlnj-lib.mlb", "$/smlnj-lib.cm", "$cml/smlnj-lib.cm"],
  ["smlnj-lib/Util/time-limit.mlb"],
  ["smlnj-lib/Controls/controls-lib.mlb", "$/controls-lib.cm"],
  ["smlnj-lib/HashCons/hash-cons-lib.mlb", "$/hash-cons-lib.cm"],
  ["smlnj-lib/JSON/json-lib.mlb", "$/json-lib.cm"],
  ["smlnj-lib/PP/pp-lib.mlb", "$/pp-lib.cm"],
  ["smlnj-lib/RegExp/regexp-lib.mlb", "$/regexp-lib.cm"],
];

/** Each of these must keep working in every later release. The rest of the library is private. */
export const libraries = table.map(([path, ...cmNames]) => ({
  path: `${libraryRoot}/${path}`,
  cmNames,
}));

export const publicPaths: readonly string[] = libraries.map(({ path }) => path);

/** The ML Basis files that an anchored path of CM's stands for. */
export function librariesNamed(written: string): string[] {
  const short = written.replace(
    /^\$(?:smlnj|SMLNJ-[A-Z-]+)\/(?:[^/]+\/)*|^\$([^/]+)\/(?=\1$)/,
    () => "$/",
  );
  const named = libraries.filter(
    ({ cmNames }) => cmNames.includes(written) || cmNames.includes(short),
  );
  return named.map(({ path }) => path);
}

/** What a file on the command line, or a phrase at the prompt, starts from. */
export function topLevelOf(library: Libraries): Basis {
  return new Basis(library.basis(everythingPath));
}

/** Rewrites the archived interfaces, so that each type goes by a name that `exposed` gives it. */
export function relabelTypes(exposed: Basis, registry: Registry): void {
  for (const [object, fields] of publicLabels(exposed.environment())) {
    const address = registry.addressOf(object);
    if (!(address?.home instanceof ArchiveReader)) continue;
    const { nodes, shapes } = address.home.archive;
    const node = nodes[address.index] as unknown as [number, ...Slot[]];
    for (const [key, value] of Object.entries<Slot | undefined>(fields)) {
      const position = shapes[node[0]]?.indexOf(key) ?? -1;
      if (position >= 0) node[position + 1] = value ?? null;
    }
  }
}
