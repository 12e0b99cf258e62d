/** The part of the library that programs may name, and how messages show its types. */
import { publicLabels } from "@knotml/elaborator/internal";
import type { Slot } from "../archive/format.js";
import { ArchiveReader } from "../archive/reader.js";
import type { Registry } from "../archive/registry.js";
import type { Basis } from "../project/basis.js";
import { libraryRoot } from "../project/paths.js";

/** Each of these must keep working in every later release. The rest of the library is private. */
export const publicPaths: readonly string[] = [
  "basis/basis.mlb",
  "basis/mlton.mlb",
  "basis/sml-nj.mlb",
  "basis/unsafe.mlb",
  "mlyacc-lib/mlyacc-lib.mlb",
  "smlnj-lib/Util/smlnj-lib.mlb",
].map((path) => `${libraryRoot}/${path}`);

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
