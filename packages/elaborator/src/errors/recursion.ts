/** Mistakes in recursive modules. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { View } from "../types/modules.js";
import { printType } from "../types/print.js";
import type { Type } from "../types/type.js";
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

/** A `datatype` or `packtype` specification in the signature of a member. */
export interface ViewSpecification {
  readonly member: string;
  readonly path: string;
  readonly sort: View["tag"];
  readonly span: Span | undefined;
}

/** Why `real`, which such a specification leads to, does not bear it out. */
export type Shortfall = { readonly real: Type } & (
  | { readonly tag: "Undeclared" | "Hidden" }
  | { readonly tag: "Different"; readonly difference: Diagnostic }
);

export function describeDatatypeMismatch(
  span: Span,
  specification: ViewSpecification,
  shortfall: Shortfall,
): Diagnostic {
  const { member, path } = specification;
  const sort = specification.sort.toLowerCase();
  const parts = sort === "datatype" ? "constructors" : "signature";
  const specified = `\`${member}.${path}\` is specified as a ${sort}`;
  const causes = [cause(specification.span, "specified here")];
  const real = printType(shortfall.real);
  const isSealed = shortfall.real.tag === "Apply" && shortfall.real.name.origin?.seal;
  if (shortfall.tag === "Hidden" || (shortfall.tag === "Undeclared" && isSealed)) {
    return error("datatype-mismatch", span, `${specified}, but \`${real}\` is abstract here`, {
      causes,
      note: `A specification reveals nothing: \`${member}\` sees no ${parts} for \`${real}\`.`,
      help: `Specify it with \`type\`, or show its ${parts} where \`${real}\` is defined.`,
    });
  }
  const difference =
    shortfall.tag === "Different"
      ? (shortfall.difference.note ?? `The ${shortfall.difference.message}.`)
      : `It is really \`${real}\`.`;
  return error(
    "datatype-mismatch",
    span,
    `${specified}, but is not declared with the same ${parts}`,
    {
      causes,
      note: lines(
        difference,
        "A member's constructors can be used before it runs, so they must be those of a real declaration.",
      ),
      help: `Declare the ${sort} in the body as the signature does, or replicate one that is.`,
    },
  );
}

/** `use` names the member, or a signature that mentions it. */
export function describeMentionOfMember(use: Name, member: string): Diagnostic {
  const message = `only a member of the group may mention its member \`${member}\``;
  return error("group-member", use.span, message, {
    caption: use.text === member ? undefined : `this signature mentions \`${member}\``,
    note: "The members are the structures that have a signature. All other declarations run before them.",
    help: "Give this structure a signature, or move the declaration into a member or to a file after the group.",
  });
}

export function describeFunctorMember({ text, span }: Name): Diagnostic {
  return error("group-member", span, "a member of a group of files must be a structure", {
    help: `Put \`${text}\` in a structure, or declare it with \`functor\` if it mentions no member.`,
  });
}

export function describeSignatureCycle({ text, span }: Name): Diagnostic {
  return error("type-cycle", span, `signature \`${text}\` is defined in terms of itself`, {
    note: "The signatures of a group may mention each other in any order, but not in a circle.",
    help: "Mention a member's types instead, as in `A.t`.",
  });
}
