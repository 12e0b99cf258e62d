/** Elaborates the library from its sources. This runs when Knot is built, not when it is used. */
import { erase, type Runtime } from "@knotml/codegen";
import { elaboratePrelude } from "@knotml/elaborator";
import type { Diagnostic, SourceFile } from "@knotml/source";
import { standardFixities } from "@knotml/syntax";
import type { ArchiveReader } from "../archive/reader.js";
import { Registry } from "../archive/registry.js";
import { writeArchive } from "../archive/writer.js";
import { Build, type Libraries } from "../build.js";
import { fingerprinterFor } from "../fingerprint.js";
import { memoryHost } from "../host.js";
import { verifyWhole } from "../kernel.js";
import { Basis, spaces } from "../project/basis.js";
import { ProjectFiles } from "../project/files.js";
import { basisPath, everythingPath, libraryRoot, ownedPath } from "../project/paths.js";
import { Cache } from "../units/cache.js";
import { archiveExports, bindArchivedExports } from "../units/exports.js";
import { pathVariablesFor, primitivesFor, sourcesFor } from "./default-int.js";
import { publicPaths, relabelTypes } from "./exposed.js";
import { writePack } from "./pack.js";
import type { DefaultInt } from "./packs.js";
import { pervasiveBases } from "./pervasive.js";
import { Piece, type StoredBasis } from "./pieces.js";
import { indexBindings } from "./slices.js";

export interface LibrarySources {
  /** The text of each file, by its path under `$(SML_LIB)`. */
  readonly files: ReadonlyMap<string, string>;
  readonly runtime: Runtime;
  /** Must change whenever these sources or the compiler do: it makes users' caches stale. */
  readonly version: string;
  /** What `int` is: by default, `int32`. */
  readonly defaultInt?: DefaultInt;
}

export interface BuiltLibrary {
  /** After an error, what depends on the faulty files is missing from it. */
  readonly pack: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly files: (name: string) => SourceFile | undefined;
  /** Has the kernel check all of the library's IL. Throws `VerificationFailure`. */
  verify(): void;
}

/** Gives the library's own ML Basis files all that the prelude binds. Users cannot name it. */
const primitivePath = `${libraryRoot}/basis/primitive.mlb`;

export function buildLibrary(given: LibrarySources): BuiltLibrary {
  const { files, runtime, defaultInt = "int32" } = given;
  const version = `${given.version} ${defaultInt}`;
  const sources = new Map<string, SourceFile>();
  for (const [path, text] of files) {
    const name = `${libraryRoot}/${path}`;
    sources.set(name, { name, text });
  }
  for (const source of sourcesFor(defaultInt)) sources.set(source.name, source);
  const { build, primitive } = startBuild(sources, version, defaultInt);
  const project = new ProjectFiles(build);
  primitive.include(primitivesFor(defaultInt, project));
  const bases = new Map<string, StoredBasis>();
  const [exposed, everything] = [new Basis(), new Basis()];
  for (const path of publicPaths) {
    const basis = new Basis();
    project.addEntry(basis, path);
    basis.own("structures").delete("Primitive");
    bases.set(path, store(basis));
    exposed.include(basis);
    if (path !== ownedPath) everything.include(basis);
    for (const [name, part] of path === basisPath ? pervasiveBases(basis) : [])
      bases.set(`${libraryRoot}/${name}`, store(part));
  }
  bases.set(everythingPath, store(everything));
  relabelTypes(exposed, build.registry);

  const units = build.units.map(({ id, bindings = [] }) => ({ id, bindings }));
  const bindings = units.flatMap((unit) => unit.bindings);
  const byUnit = (make: (unit: (typeof units)[number]) => unknown): Map<string, unknown> =>
    new Map(units.map((unit) => [unit.id, make(unit)]));
  const pieces = new Map<Piece, unknown>([
    [Piece.Version, version],
    [Piece.DefaultInt, defaultInt],
    [Piece.Bases, bases],
    [Piece.Interfaces, byUnit(({ id }) => (build.registry.home(id) as ArchiveReader).archive)],
    [Piece.Code, erase(bindings, { library: true })],
    [Piece.Runtime, runtime],
    [Piece.Sources, sources],
    [Piece.BindingIndex, indexBindings(units)],
    [Piece.IL, byUnit((unit) => writeArchive(unit.bindings, new Registry()))],
  ]);
  const { diagnostics } = build;
  const find = (name: string): SourceFile | undefined => sources.get(name);
  return {
    pack: writePack(pieces),
    diagnostics,
    files: find,
    verify: () => verifyWhole(bindings, find),
  };
}

/** A build that holds the prelude. It has a cache because that makes it archive each unit. */
function startBuild(
  sources: ReadonlyMap<string, SourceFile>,
  version: string,
  defaultInt: DefaultInt,
): { build: Build; primitive: Basis } {
  const primitive = new Basis();
  const libraries: Libraries = {
    registry: new Registry(),
    defaultInt,
    isUnderConstruction: true,
    basis: (path) => (path === primitivePath ? primitive : undefined),
    source: (path) => sources.get(path),
  };
  const host = memoryHost({});
  const cache = new Cache(version, undefined, fingerprinterFor(host));
  const plan = { cache, keepIL: true, erase: false, idPrefix: "$" };
  const build = new Build(host, libraries, { pathVariables: pathVariablesFor(defaultInt) }, plan);
  const { exports, bindings } = elaboratePrelude();
  const id = "prelude";
  bindArchivedExports(primitive, id, archiveExports(id, exports, build), build.registry);
  for (const [name, fixity] of standardFixities) primitive.own("fixities").set(name, fixity);
  build.units.push({ id, bindings, code: undefined, hasRecursiveModules: false, imports: [] });
  return { build, primitive };
}

function store(basis: Basis): StoredBasis {
  return {
    entries: spaces.flatMap((space) =>
      [...basis.own(space)].map(
        ([name, { unit, index }]) => [space, name, unit.id, index] as const,
      ),
    ),
    fixities: [...basis.own("fixities")],
    bases: [...basis.own("bases")].map(([name, named]) => [name, store(named)]),
  };
}
