/** Turns what a unit exports into bindings of a basis: as it is, or through an archive. */
import type { Environment } from "@knotml/elaborator";
import type { Space } from "@knotml/elaborator/internal";
import type { Archive } from "../archive/format.js";
import { ArchiveReader } from "../archive/reader.js";
import type { Registry } from "../archive/registry.js";
import { essenceOf, writeArchive } from "../archive/writer.js";
import type { Build } from "../build.js";
import { spaces, type Basis, type Interface } from "../project/basis.js";

/** The exported names, in the order of the entries that they stand for. */
type Names = readonly (readonly [Space, readonly string[]])[];

export interface ArchivedExports {
  readonly names: Names;
  readonly archive: Archive;
  readonly fingerprint: string;
}

function namesOf(environment: Environment): Names {
  return spaces.map((space) => [space, [...environment[space].keys()]]);
}

function entriesOf(environment: Environment): unknown[] {
  return spaces.flatMap((space): unknown[] => [...environment[space].values()]);
}

function bind(basis: Basis, names: Names, unit: Interface): void {
  let index = 0;
  for (const [space, inSpace] of names) {
    for (const name of inSpace) basis.own(space).set(name, { unit, index: index++ });
  }
}

export function bindLiveExports(basis: Basis, id: string, environment: Environment): void {
  const entries = entriesOf(environment);
  bind(basis, namesOf(environment), { id, fingerprint: id, root: (index) => entries[index] });
}

export function archiveExports(
  id: string,
  environment: Environment,
  { registry, fingerprint }: Build,
): ArchivedExports {
  const names = namesOf(environment);
  const archive = writeArchive(entriesOf(environment), registry);
  return {
    names,
    archive,
    fingerprint: fingerprint([essenceOf(archive, registry), id, JSON.stringify(names)]),
  };
}

/**
 * Later units read the archive even when the unit has only just been elaborated. So they see the
 * same objects, and have the same fingerprints, whether or not it came from the cache.
 */
export function bindArchivedExports(
  basis: Basis,
  id: string,
  { names, archive, fingerprint }: ArchivedExports,
  registry: Registry,
): void {
  bind(basis, names, registry.add(new ArchiveReader(id, fingerprint, () => archive, registry)));
}
