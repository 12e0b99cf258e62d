import type { ErasedUnit, Runtime } from "@knotml/codegen";
import type { Binding } from "@knotml/modules";
import type { SourceFile } from "@knotml/source";
import type { Archive } from "../archive/format.js";
import { ArchiveReader } from "../archive/reader.js";
import { Registry } from "../archive/registry.js";
import type { Libraries } from "../build.js";
import { Basis } from "../project/basis.js";
import type { DefaultInt } from "./packs.js";
import { Pack, type ReadPack } from "./pack.js";
import { Piece, type StoredBasis } from "./pieces.js";
import { slice, type BindingIndex } from "./slices.js";

/** The Basis and the other libraries, as they were elaborated when Knot was built. */
export class Library implements Libraries {
  readonly registry: Registry = new Registry(undefined, (id) => this.openInterface(id));
  private readonly pack: Pack;
  private readonly loaded = new Map<string, unknown>();

  /** Takes the text of `@knotml/compiler/library.pack`, or a function that reads parts of it. */
  constructor(pack: string | ReadPack) {
    this.pack = new Pack(typeof pack === "string" ? (start, end) => pack.slice(start, end) : pack);
  }

  get version(): string {
    return this.piece(Piece.Version);
  }

  get defaultInt(): DefaultInt {
    return this.piece(Piece.DefaultInt);
  }

  get code(): ErasedUnit {
    return this.piece(Piece.Code);
  }

  get runtime(): Runtime {
    return this.piece(Piece.Runtime);
  }

  basis(path: string): Basis | undefined {
    const bases = this.pack.inner(Piece.Bases);
    return bases.has(path)
      ? this.once(`basis ${path}`, () => this.restore(bases.piece(path)))
      : undefined;
  }

  source(path: string): SourceFile | undefined {
    const sources = this.pack.inner(Piece.Sources);
    return sources.has(path) ? this.once(path, () => sources.piece<SourceFile>(path)) : undefined;
  }

  /** The library's IL bindings that `program` depends on, in order. */
  bindingsNeededBy(program: readonly Binding[]): Binding[] {
    const index = this.piece<BindingIndex>(Piece.BindingIndex);
    const needed = slice(index, program);
    const bindings: Binding[] = [];
    let first = 0;
    for (const [id, count] of index.units) {
      for (let root = 0; root < count; root += 1) {
        if (needed.has(first + root)) bindings.push(this.openIL(id).root(root) as Binding);
      }
      first += count;
    }
    return bindings;
  }

  private once<Value>(name: string, load: () => Value): Value {
    if (!this.loaded.has(name)) this.loaded.set(name, load());
    return this.loaded.get(name) as Value;
  }

  private piece<Value>(name: Piece): Value {
    return this.once(name, () => this.pack.piece<Value>(name));
  }

  private openInterface(id: string): ArchiveReader {
    const load = (): Archive => this.pack.inner(Piece.Interfaces).piece(id);
    return this.once(`interface ${id}`, () => new ArchiveReader(id, id, load, this.registry));
  }

  /** Nothing points into IL, so it has a registry of its own. */
  private openIL(id: string): ArchiveReader {
    const load = (): Archive => this.pack.inner(Piece.IL).piece(id);
    return this.once(`il ${id}`, () => new ArchiveReader(id, id, load, new Registry()));
  }

  private restore({ entries, fixities, bases }: StoredBasis): Basis {
    const basis = new Basis();
    for (const [space, name, id, index] of entries) {
      basis.own(space).set(name, { unit: this.openInterface(id), index });
    }
    for (const [name, fixity] of fixities) basis.own("fixities").set(name, fixity);
    for (const [name, stored] of bases) basis.own("bases").set(name, this.restore(stored));
    return basis;
  }
}
