/** Mistakes in recursive modules. */
import type { Diagnostic, Span } from "@knotml/source";
import { cause, error, lines } from "./wording.js";

/** The definition of `from` mentions `to`, at `span`. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly span: Span;
  /** The declaration of `from` as a datatype, if it is a plain `type`. */
  readonly asDatatype?: string;
}

export interface TypeCycle {
  /** In the order of the cycle, from the first in the source. */
  readonly links: readonly [Link, ...Link[]];
  readonly isSealed: boolean;
}

export function describeCycle({ links, isSealed }: TypeCycle): Diagnostic {
  const [first] = links;
  const repair = links.find(({ asDatatype }) => asDatatype)?.asDatatype;
  return error("type-cycle", first.span, `type \`${first.from}\` is defined in terms of itself`, {
    causes: links.map(({ span, from, to }) => ({ span, text: `\`${from}\` needs \`${to}\`` })),
    note: isSealed
      ? "Sealing hides a definition but does not break a cycle."
      : "A cycle of types must pass through a datatype.",
    help: repair ? `Make one link a datatype: \`${repair}\`.` : "Make one link a datatype.",
  });
}

export function describeCircularReplication(span: Span, original: string): Diagnostic {
  return error(
    "type-cycle",
    span,
    `\`${original}\` is a copy of a datatype that is never declared`,
    {
      help: "Give its constructors in one of the signatures.",
    },
  );
}

export function describeDatatypeMismatch(
  span: Span,
  path: string,
  sort: string,
  difference: string,
  specified: Span | undefined,
): Diagnostic {
  const parts = sort === "datatype" ? "constructors" : "signature";
  return error(
    "datatype-mismatch",
    span,
    `\`${path}\` is specified as a ${sort}, but is not declared with the same ${parts}`,
    {
      causes: [cause(specified, "specified here")],
      note: lines(
        difference,
        "A member's constructors can be used before it runs, so they must be those of a real declaration.",
      ),
      help: `Declare the ${sort} in the body as the signature does, or replicate one that is.`,
    },
  );
}

export function describeGroupMember(span: Span): Diagnostic {
  return error(
    "group-member",
    span,
    "a file of a `rec` group may only bind signatures and ascribed structures",
    {
      help: "Give the structure a signature (`structure A :> A = …`), or move this to a file outside the group.",
    },
  );
}
