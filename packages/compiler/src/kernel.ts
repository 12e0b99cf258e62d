/** Hands the elaborator's output to the kernel, to be checked again or printed. */
import {
  printProgram,
  printSplitProgram,
  splitProgram,
  verifyProgram,
  type Binding,
  type SplitResult,
  type VerificationFailure as Refusal,
} from "@knotml/modules";
import { describePlace, type FileLookup } from "@knotml/source";
import type { Library } from "./library/library.js";

/** The kernel has refused a program that the elaborator accepted: a fault in Knot. */
export class VerificationFailure extends Error {
  constructor({ stage, code, message, span, binding }: Refusal, files: FileLookup) {
    const place = span ? ` at ${describePlace(span, files)}` : "";
    super(`${message} [${stage}: ${code}${binding ? ` in ${binding}` : ""}${place}]`);
  }
}

export function verifyWhole(bindings: readonly Binding[], files: FileLookup): void {
  const refusal = verifyProgram(bindings);
  if (refusal) throw new VerificationFailure(refusal, files);
}

/** Checks a program together with the part of the library that it uses. */
export function verify(library: Library, bindings: readonly Binding[], files: FileLookup): void {
  verifyWhole([...library.bindingsNeededBy(bindings), ...bindings], files);
}

export type ILStage = "il" | "core";

export function printIL(library: Library, bindings: readonly Binding[], stage: ILStage): string {
  if (stage === "il") return printProgram(bindings);
  const needed = library.bindingsNeededBy(bindings);
  const libraryLength = split(needed).length;
  return printSplitProgram(split([...needed, ...bindings]).slice(libraryLength));
}

function split(bindings: readonly Binding[]): (SplitResult & { ok: true })["bindings"] {
  const result = splitProgram(bindings);
  if (!result.ok) throw new VerificationFailure(result.failure, () => undefined);
  return result.bindings;
}
