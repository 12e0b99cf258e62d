/**
 * Links a program in chunks, so that a change to one member of a large group costs that member
 * alone. Each member is a chunk, which is optimised as a program of its own. The main chunk has all
 * the rest, and runs the others where their bodies stood.
 *
 * What passes between chunks keeps the plain conventions: a function is a closure of one argument,
 * and may return a suspended call or a `Failure`. The flow analysis finds what passes.
 */
import type { Diagnostic } from "@knotml/source";
import { joinChunks } from "../emit/program.js";
import { checkLinking, needsProof, type Linked, type LinkOptions } from "../link/link.js";
import { roundingSetter } from "../link/rounding.js";
import type { ErasedUnit } from "../units/unit.js";
import { Chunks, type LinkStore } from "./chunks.js";
import { Copies } from "./copies.js";
import { MainLoader, type PlacedMember } from "./main-loader.js";
import { MemberLoader } from "./member-loader.js";
import { Program } from "./program.js";

export interface SeparateOptions extends Omit<
  LinkOptions,
  "print" | "verify" | "exports" | "sourceMap"
> {
  readonly start: "caller" | "thread";
  readonly store: LinkStore;
}

/**
 * Gives nothing if the program has no group that is large enough to gain by it, or sets the
 * rounding mode. The first unit is the library, which must be the same whenever the store is.
 */
export function linkSeparately(
  units: readonly ErasedUnit[],
  options: SeparateOptions,
): Linked | undefined {
  const program = Program.split(units, options.store.digest);
  if (!program) return undefined;
  const diagnostics = prove(program, options.store);
  const chunks = new Chunks(program, diagnostics.length === 0, options);
  const copies = new Copies(program);
  const members = program.members.map(({ unit, index, erased, digest }): PlacedMember => {
    const load = (): MemberLoader => new MemberLoader(program, copies, unit, erased);
    return { unit, index, chunk: chunks.get(`${unit}.${index}`, [digest], load) };
  });
  const needs = JSON.stringify(members.map(({ chunk }) => chunk.needs));
  const inputs = [needs, ...program.unitDigests];
  const main = chunks.get("main", inputs, () => new MainLoader(program, members));
  const others = members.map(({ chunk }) => chunk);
  // Every chunk was compiled for arithmetic that rounds to the nearest.
  if ([main, ...others].some(({ pieces }) => pieces.includes(roundingSetter))) return undefined;
  return { javascript: joinChunks(main, others, options), mappings: [], diagnostics };
}

/** The proof of safe recursion takes the whole program. */
function prove(program: Program, store: LinkStore): readonly Diagnostic[] {
  if (!needsProof(program.units)) return [];
  const inputs = [...program.unitDigests, ...program.members.map(({ digest }) => digest)];
  const slot = store.slot<readonly Diagnostic[]>("proof", inputs);
  return slot.found ?? slot.keep(checkLinking(program.units));
}
