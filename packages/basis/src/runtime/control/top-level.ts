/**
 * Top-level declarations that a continuation may hold. Their variables are too many to save, so
 * they are a generator, which yields when a call unwinds. A generator goes on only once from each
 * place. To go on from there again, a new one runs up to that place, and takes the value of each
 * declaration that has an effect from a log. Older closures thus keep their own variables.
 */
import { offers, restoreOffers, type Offer } from "../core/chunks.js";
import { entries, refuseIfFinished, type Entry } from "./entries.js";
import { frame_save } from "./frames.js";

type Declarations = (run: TopLevelRun) => Iterator<undefined, unknown, unknown>;

export class TopLevelRun {
  readonly generator: Iterator<undefined, unknown, unknown>;
  /** How many of the log's values have been passed. */
  position = 0;
  /** How many times the generator has been resumed. */
  resumptions = 0;

  constructor(
    readonly declarations: Declarations,
    readonly entry: Entry,
    readonly log: unknown[],
  ) {
    this.generator = declarations(this);
  }

  get isReplaying(): boolean {
    return this.position < this.log.length;
  }

  recall(): unknown {
    return this.log[this.position++];
  }

  note(value: unknown): unknown {
    return (this.log[this.position++] = value);
  }
}

export function runTopLevel(declarations: Declarations): unknown {
  return advanceTopLevel(new TopLevelRun(declarations, entries.current, []), undefined);
}

/** Where a run was when it yielded. */
export interface TopLevelPlace {
  readonly resumptions: number;
  readonly position: number;
  readonly offered: Offer | null;
}

/** The result of a chunk's declarations, which tells its caller that what they offered stands. */
export const TopLevelDone = {};

export function advanceTopLevel(run: TopLevelRun, result: unknown): unknown {
  if (run.generator.next(result).done) return TopLevelDone;
  const { resumptions, position } = run;
  return frame_save(resumeTopLevel, run, { resumptions, position, offered: offers.latest });
}

export function resumeTopLevel(result: unknown, run: TopLevelRun, place: TopLevelPlace): unknown {
  refuseIfFinished(run.entry);
  if (result !== TopLevelDone) restoreOffers(place.offered);
  if (run.resumptions === place.resumptions) {
    run.resumptions++;
    return advanceTopLevel(run, result);
  }
  const log = [...run.log.slice(0, place.position), result];
  return advanceTopLevel(new TopLevelRun(run.declarations, run.entry, log), undefined);
}
