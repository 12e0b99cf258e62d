import type { Diagnostic } from "@knotml/source";
import type { Block, Recursive } from "../untyped/tree.js";

export interface Proof {
  /** The groups in which no member can be read before it is defined. */
  readonly proved: ReadonlySet<Recursive>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Proving nothing is sound: every group then keeps its checks. */
export function proveRecursion(_program: Block): Proof {
  return { proved: new Set(), diagnostics: [] };
}
