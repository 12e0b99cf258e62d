/** Links a program phrase by phrase, for a prompt. Each phrase is a chunk. */
import { withKeys } from "../emit/body.js";
import { selectPieces, type Runtime } from "../emit/runtime.js";
import { anyControl } from "../frames/control.js";
import type { LinkOptions } from "../link/link.js";
import { Catalogue } from "../link/loader.js";
import { boxViews } from "../link/views.js";
import { joinPath, type ErasedUnit } from "../units/unit.js";
import { block, unit } from "../untyped/build.js";
import type { Binding } from "../untyped/tree.js";
import { compileChunk, keysInUse, lowerChunk, type Conventions } from "./chunk.js";
import { Copies } from "./copies.js";
import { ChunkLoader, keyOf } from "./loader.js";

/** A later phrase may do anything. It may also bring any view of a datatype, so all are boxed. */
const conventions: Conventions = {
  checking: "checked",
  obeysRoundingMode: true,
  control: anyControl,
};

export interface Phrase {
  /** The index of its first unit. The unit at index 0 is the library. */
  readonly first: number;
  /** The variables, or components of them, whose values the host will want. */
  readonly shown: readonly { readonly variable: string; readonly path?: readonly string[] }[];
  /** Whether an earlier phrase has offered a value under this key. */
  isHeld(key: string): boolean;
}

/** How a phrase ended, if it did not complete. `message` is in bytes. */
export interface PhraseEnd {
  readonly status: number;
  readonly message?: string;
  /** True if the phrase asked to end the program. The exit actions have then run. */
  readonly isExit: boolean;
}

/** One run time, shared by all the phrases of a session. */
export interface Machine {
  /** Holds what `linkPhrase` was asked to show, as `shown 0`, `shown 1`, …. */
  readonly values: ReadonlyMap<string, unknown>;
  /** The modules that `_import` finds, by name. The host fills it. */
  readonly modules: Map<string, unknown>;
  /** Gives a promise if the phrase waits for an event. */
  run(phrase: string): PhraseEnd | undefined | Promise<PhraseEnd | undefined>;
  flush(): void;
  /** Keeps the latest phrase from going on, if it has not come to its end. */
  giveUp(): void;
  /** Absent until the program changes its folder. */
  currentFolder(): string | undefined;
  /** Under Node: gives JavaScript the standard streams, and reports what its callbacks throw. */
  serveEvents(shouldStop?: () => boolean): void;
  end(status: number): Omit<PhraseEnd, "isExit">;
}

export function startMachine(runtime: Runtime): Machine {
  const start = `"use strict";
    ${selectPieces(runtime, Object.keys(runtime)).code}
    const run = (phrase$) => runPhrase(eval("() => {" + phrase$ + "}"));
    return { values: offeredValues, run, flush: flushEarly, serveEvents, end: endSession,
      giveUp: giveUpPhrase, modules: loadedModules, currentFolder: () => enteredFolder() };`;
  return new Function(start)() as Machine;
}

/** The code of a phrase, for `Machine.run`. `units` are all those of the session, in order. */
export function linkPhrase(
  units: readonly ErasedUnit[],
  phrase: Phrase,
  options: Pick<
    LinkOptions,
    "runtime" | "describePlace" | "describeRaise" | "checkPasses" | "target"
  >,
): string {
  const catalogue = new Catalogue(units);
  // An item runs in the first phrase that needs it, and any later one may want its variables.
  const loader = new ChunkLoader(catalogue, new Copies(units), {
    owns: ({ unit, index }) => !phrase.isHeld(keyOf([unit, index, 0])),
    isWanted: () => true,
  });
  const code = block(unit, loadPhrase(loader, units, phrase));
  boxViews(code, catalogue.layouts);
  lowerChunk(code, loader.offered, { ...options, ...conventions });
  const chunk = compileChunk(code, { ...options, ...conventions });
  return withKeys(chunk, keysInUse(chunk, loader.keys)).code;
}

function loadPhrase(loader: ChunkLoader, units: readonly ErasedUnit[], phrase: Phrase): Binding[] {
  units.forEach(({ effects }, number) => {
    if (number > 0 && number < phrase.first) return;
    for (const index of effects) loader.unit(number).need(index);
  });
  const shown: Binding[] = [];
  phrase.shown.forEach(({ variable, path }, index) =>
    loader.offer(`shown ${index}`, loader.import(variable, path && joinPath(path)), shown),
  );
  return loader.finish().concat(shown);
}
