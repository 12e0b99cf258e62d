/**
 * Links a project file by file, so that an edit costs little more than its file. The files are
 * taken from the last to the first: each then offers only what later ones take, and drops the rest.
 */
import type { Diagnostic } from "@knotml/source";
import { withKeys, type Chunk } from "../emit/body.js";
import { joinChunks } from "../emit/program.js";
import { controlOf } from "../frames/control.js";
import { checkLinking, needsProof, type Linked, type LinkOptions } from "../link/link.js";
import { loadLibraryInUse } from "../link/load.js";
import { Catalogue } from "../link/loader.js";
import { setsRoundingMode } from "../link/rounding.js";
import { correctLayouts } from "../link/views.js";
import type { ErasedUnit } from "../units/unit.js";
import { itemAt } from "../untyped/build.js";
import type { Binding, Layout } from "../untyped/tree.js";
import type { Conventions } from "./chunk.js";
import { Copies } from "./copies.js";
import { fileKey, FileLoader, memberKey } from "./files.js";
import { fillMarks } from "./sites.js";
import { ChunkStore, type ChunkRequest, type LinkStore } from "./store.js";

export interface SeparateOptions extends Omit<LinkOptions, "print" | "exports" | "sourceMap"> {
  readonly start: "caller" | "thread";
  readonly store: LinkStore;
  /** For each unit, a name of its own that stays the same when others come and go. */
  readonly names: readonly string[];
}

/** The first unit is the library, which must be the same whenever the store is. */
export function linkSeparately(units: readonly ErasedUnit[], options: SeparateOptions): Linked {
  return new Project(units, options).link();
}

class Project {
  private readonly catalogue: Catalogue;
  private readonly copies: Copies;
  /** Those of the members of each unit, which the unit's own digest leaves out. */
  private readonly memberDigests: readonly (readonly string[])[];
  private readonly diagnostics: readonly Diagnostic[];
  private readonly store: ChunkStore;
  /** For each unit, the keys of its own that the chunks so far mention. */
  private readonly wanted: readonly Set<string>[];
  private readonly chunks = new Map<string, Chunk>();
  private unitsDone = 0;

  constructor(
    private readonly units: readonly ErasedUnit[],
    private readonly options: SeparateOptions,
  ) {
    const { store } = options;
    const digestOf = (code: object): string => store.digest(JSON.stringify(code));
    const digests = units.map((unit, at) => (at === 0 ? "" : digestOf({ ...unit, members: [] })));
    this.memberDigests = units.map(({ members = [] }) => members.map(digestOf));
    this.catalogue = new Catalogue(units);
    this.copies = new Copies(units);
    this.wanted = units.map(() => new Set());
    this.diagnostics = this.prove([...digests, ...this.memberDigests.flat()]);
    const chunkOptions = { ...options, ...this.agreeOnConventions(), onProgress: undefined };
    this.store = new ChunkStore(store, digests, this.agreeOnLayouts(), chunkOptions);
  }

  link(): Linked {
    const files: number[] = [];
    for (let file = this.units.length - 1; file >= 0; file--) {
      const { effects, groups } = itemAt(this.units, file);
      if (effects.length + groups.length + itemAt(this.wanted, file).size === 0) continue;
      this.unitsDone = this.units.length - 1 - file;
      this.addMembers(file);
      this.addFile(file);
      files.push(file);
    }
    const main = this.compile("main", [files.join()], (loader) =>
      loader.loadMain(files.toReversed()),
    );
    const javascript = joinChunks(main, this.chunks, this.options);
    return { javascript, mappings: [], diagnostics: this.diagnostics };
  }

  private addMembers(group: number): void {
    itemAt(this.memberDigests, group).forEach((digest, index) => {
      const key = memberKey(group, index);
      const name = `member ${itemAt(this.options.names, group)} ${index}`;
      const load = (loader: FileLoader): Binding[] => loader.loadMember(group, index);
      this.chunks.set(key, this.compile(name, [key, digest], load));
    });
  }

  private addFile(file: number): void {
    const key = fileKey(file);
    const wanted = itemAt(this.wanted, file);
    const loader = new FileLoader(this.catalogue, this.copies, file, wanted);
    const name = `file ${itemAt(this.options.names, file)}`;
    const load = (): Binding[] => loader.loadFile(file);
    this.chunks.set(key, this.obtain({ name, inputs: [key, ...[...wanted].sort()], loader, load }));
  }

  /** For a chunk that owns no item. */
  private compile(name: string, inputs: string[], load: (loader: FileLoader) => Binding[]): Chunk {
    const loader = new FileLoader(this.catalogue, this.copies);
    return this.obtain({ name, inputs, loader, load: () => load(loader) });
  }

  private obtain(request: ChunkRequest): Chunk {
    this.options.onProgress?.({ done: this.unitsDone, total: this.units.length });
    const { chunk, keys, marked } = this.store.get(request);
    // Every key starts with the index of its unit.
    for (const key of keys) itemAt(this.wanted, Number.parseInt(key)).add(key);
    const places = marked.map((span) => this.options.describeRaise?.(span) ?? "");
    return withKeys({ ...chunk, code: fillMarks(chunk.code, places) }, keys);
  }

  /** The proof of safe recursion takes the whole program. */
  private prove(digests: readonly string[]): readonly Diagnostic[] {
    if (!needsProof(this.units)) return [];
    const slot = this.options.store.slot<readonly Diagnostic[]>("proof", digests);
    return slot.found ?? slot.keep(checkLinking(this.units));
  }

  /** Unless every group is proved safe, all of them keep their checks. */
  private agreeOnConventions(): Conventions {
    const whenProved = this.options.verify ? "verified" : "unchecked";
    const library = loadLibraryInUse(this.catalogue);
    return {
      checking: this.diagnostics.length === 0 ? whenProved : "checked",
      obeysRoundingMode: setsRoundingMode(library),
      control: controlOf(library),
    };
  }

  /** No chunk sees all the views of a datatype, so they are reconciled before any is loaded. */
  private agreeOnLayouts(): Map<Layout, Layout> {
    const { layouts } = this.catalogue;
    for (const code of this.units.flatMap((unit) => [unit, ...(unit.members ?? [])])) {
      for (const text of code.layouts) layouts.parse(text);
    }
    return correctLayouts(layouts);
  }
}
