/** Compiles a chunk, unless the store has it and all that it assumed still holds. */
import type { Span } from "@knotml/source";
import { emitChunk, type Chunk } from "../emit/body.js";
import { lowerGroups, nameFile } from "../link/cells.js";
import { finishCode, observerFor, type LinkOptions } from "../link/link.js";
import { changeLayouts } from "../link/views.js";
import type { Layouts } from "../untyped/layouts.js";
import type { Block, Recursive } from "../untyped/tree.js";
import type { ChunkLoader, Need } from "./chunk-loader.js";
import type { Program } from "./program.js";

/** Keeps plain data from one link to the next. It serves one program, with one run time. */
export interface LinkStore {
  readonly digest: (text: string) => string;
  /** What was last kept under `name` is `found`, if it came from the same inputs. */
  slot<Result>(
    name: string,
    inputs: readonly string[],
  ): { readonly found: Result | undefined; keep(result: Result): Result };
}

export interface CompiledChunk extends Chunk {
  /** What the main chunk must give it, in order. */
  readonly needs: readonly Need[];
  readonly assumptions: Assumptions;
}

/** What a chunk's compilation asked about the rest of the program, with the answers. */
interface Assumptions {
  readonly units: readonly (readonly [index: number, digest: string | undefined])[];
  readonly layouts: readonly (readonly [view: string, agreed: string])[];
  readonly places: readonly (readonly [span: Span, description: string])[];
}

export class Chunks {
  private readonly settings: string;
  private readonly describe: (span: Span) => string;

  /** Unless every group `isProved` safe, all of them keep their checks. */
  constructor(
    private readonly program: Program,
    private readonly isProved: boolean,
    private readonly options: LinkOptions & { readonly store: LinkStore },
  ) {
    this.settings = JSON.stringify([isProved, options.optimise ?? true, options.skipPasses ?? []]);
    this.describe = options.describePlace ?? nameFile;
  }

  get(name: string, inputs: readonly string[], open: () => ChunkLoader): CompiledChunk {
    const slot = this.options.store.slot<CompiledChunk>(name, [this.settings, ...inputs]);
    if (slot.found && this.stillHold(slot.found.assumptions)) return slot.found;
    return slot.keep(this.compile(open()));
  }

  private stillHold({ units, layouts, places }: Assumptions): boolean {
    return (
      units.every(([index, digest]) => this.program.unitDigests[index] === digest) &&
      layouts.every(([view, agreed]) => this.program.agreed(view) === agreed) &&
      places.every(([span, description]) => this.describe(span) === description)
    );
  }

  private compile(loader: ChunkLoader): CompiledChunk {
    const code = loader.load();
    const layouts = this.reconcile(code, loader.layouts);
    const places = this.lower(code);
    finishCode(code, this.options, observerFor(this.options));
    const needs = loader.needsOf(code);
    const { unitDigests } = this.program;
    const units = [...loader.units.keys()].map((index) => [index, unitDigests[index]] as const);
    const assumptions = { units, layouts, places };
    return { ...emitChunk(code, this.options.runtime), needs, assumptions };
  }

  private reconcile(code: Block, layouts: Layouts): Assumptions["layouts"] {
    const views = layouts.all().map((layout) => JSON.stringify(layout));
    const pairs = views.map((view) => [view, this.program.agreed(view)] as const);
    const corrections = pairs
      .filter(([view, agreed]) => view !== agreed)
      .map(([view, agreed]) => [layouts.parse(view), layouts.parse(agreed)] as const);
    changeLayouts(code, new Map(corrections));
    return pairs;
  }

  private lower(code: Block): Assumptions["places"] {
    const places: [Span, string][] = [];
    const describe = (span: Span): string => {
      const description = this.describe(span);
      places.push([span, description]);
      return description;
    };
    const checking = this.isProved ? "unchecked" : "checked";
    // A shared cell is made as if checked, or the optimiser would drop it. Any read works on that.
    lowerGroups(code, (group) => (isShared(group) ? "checked" : checking), describe, checking);
    return places;
  }
}

/** Whether other chunks read the group's cells. */
function isShared({ members }: Recursive): boolean {
  return members.some(
    ({ body: { result } }) => result.tag === "Primitive" && result.name === "chunk_run",
  );
}
