import { proveSafe } from "@knotml/names";
import type { Diagnostic, Span } from "@knotml/source";
import type { Block, Recursive } from "../untyped/tree.js";
import { inUserCode } from "../untyped/spans.js";
import { Translation } from "./translate.js";
import { describeEarlyRead } from "./warning.js";

export interface Proof {
  /** The groups in which no member can be read before it is defined. They need no checks. */
  readonly proved: ReadonlySet<Recursive>;
  /** At least one `unsafe-recursion` warning for each other group. */
  readonly diagnostics: readonly Diagnostic[];
}

const nowhere: Span = { file: "", start: 0, end: 0 };

/** Tries to prove each recursive group of a linked, unoptimised program safe. */
export function proveRecursion(program: Block): Proof {
  const translation = new Translation();
  const proved = new Set<Recursive>();
  const diagnostics: Diagnostic[] = [];
  for (const { group, earlyReads, saferOrder } of proveSafe(translation.block(program))) {
    const source = translation.sources.get(group);
    if (source === undefined) continue;
    if (earlyReads.length === 0) proved.add(source);
    for (const read of earlyReads) {
      const member = source.members[group.members.indexOf(read.during)];
      const span = member?.span ?? source.span ?? read.span ?? nowhere;
      diagnostics.push(describeEarlyRead(read, saferOrder, span, inUserCode));
    }
  }
  return { proved, diagnostics };
}
