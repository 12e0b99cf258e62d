/**
 * Keeps chunks from one link to the next. A chunk is used as it is while the units that it drew on
 * are unchanged. Otherwise it is loaded again, and is compiled only if its code has come out
 * different. So an edit to a file costs its users little, unless they copied what was edited.
 */
import type { Span } from "@knotml/source";
import { nameFile } from "../link/cells.js";
import { changeLayouts } from "../link/views.js";
import { encodeWithoutSpans } from "../units/encode.js";
import { block, unit } from "../untyped/build.js";
import type { Binding, Layout } from "../untyped/tree.js";
import { compileChunk, keysInUse, lowerChunk } from "./chunk.js";
import type { ChunkOptions, CompiledChunk } from "./chunk.js";
import type { ChunkLoader } from "./loader.js";
import { Sites } from "./sites.js";

/** Keeps plain data from one link to the next. It serves one program, with one run time. */
export interface LinkStore {
  readonly digest: (text: string) => string;
  /** What was last kept under `name` is `found`, if it came from the same inputs. */
  slot<Result>(
    name: string,
    inputs: readonly string[],
  ): { readonly found: Result | undefined; keep(result: Result): Result };
}

export interface ChunkRequest {
  /** It stays the same when other chunks come and go. */
  readonly name: string;
  /** All that the loading depends on, but for the units that it consults. */
  readonly inputs: readonly string[];
  readonly loader: ChunkLoader;
  load(): Binding[];
}

export interface ChunkRecord {
  readonly chunk: CompiledChunk;
  readonly keys: readonly string[];
  /** The spans that the marks in its code stand for. */
  readonly marked: readonly Span[];
  /** A digest of the code from which the chunk was compiled. */
  readonly source: string;
  /** What that code was loaded from: the request, the units, and the places that it names. */
  readonly inputs: string;
  readonly units: readonly (readonly [index: number, digest: string | undefined])[];
  readonly places: readonly (readonly [span: Span, description: string])[];
}

export class ChunkStore {
  private readonly settings: string;
  private readonly layoutsDigest: string;
  private readonly describe: (span: Span) => string;

  /** `layouts` has those that must change, with what every chunk uses in their place. */
  constructor(
    private readonly store: LinkStore,
    private readonly unitDigests: readonly string[],
    private readonly layouts: ReadonlyMap<Layout, Layout>,
    private readonly options: ChunkOptions,
  ) {
    const { checking, obeysRoundingMode, control, optimise = true, skipPasses } = options;
    const conventions = [checking, obeysRoundingMode, control, !options.describeRaise];
    this.settings = JSON.stringify([conventions, optimise, skipPasses ?? []]);
    this.layoutsDigest = store.digest(JSON.stringify([...layouts]));
    this.describe = options.describePlace ?? nameFile;
  }

  get(request: ChunkRequest): ChunkRecord {
    const slot = this.store.slot<ChunkRecord>(request.name, [this.settings]);
    const inputs = this.store.digest(JSON.stringify([this.layoutsDigest, request.inputs]));
    if (slot.found?.inputs === inputs && this.stillHolds(slot.found)) return slot.found;
    return slot.keep({ inputs, ...this.renew(request, slot.found) });
  }

  private stillHolds({ units, places }: ChunkRecord): boolean {
    return (
      units.every(([index, digest]) => this.unitDigests[index] === digest) &&
      places.every(([span, description]) => this.describe(span) === description)
    );
  }

  private renew(request: ChunkRequest, last: ChunkRecord | undefined): Omit<ChunkRecord, "inputs"> {
    const { loader } = request;
    const places: [Span, string][] = [];
    const describePlace = (span: Span): string => {
      const description = this.describe(span);
      places.push([span, description]);
      return description;
    };
    const code = block(unit, request.load());
    changeLayouts(code, this.layouts);
    lowerChunk(code, loader.offered, { ...this.options, describePlace });
    const source = this.store.digest(encodeWithoutSpans(code.bindings));
    const sites = new Sites(code);
    const options = { ...this.options, describeRaise: this.options.describeRaise && sites.mark };
    const chunk = last?.source === source ? last.chunk : compileChunk(code, options);
    const marked = sites.markedIn(chunk.code);
    const units = [...loader.units.keys()].map((at) => [at, this.unitDigests[at]] as const);
    return { chunk, keys: keysInUse(chunk, loader.keys), marked, source, units, places };
  }
}
