/** What the judgments note for the count of uses. Each does nothing in a program with no affine type. */
import type { Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { Context } from "../context.js";
import { withOpened } from "../environment/knot.js";
import type { Closure, Step } from "../environment/use-log.js";
import type { ValueEntry } from "../types/modules.js";
import type { Type, TypeName } from "../types/type.js";

export function logBinding({ unit: { uses } }: Context, name: Name, type: Type): void {
  uses?.add({ tag: "Bind", name, type, open: uses.open });
}

export function logUse({ unit: { uses } }: Context, entry: ValueEntry, span: Span): void {
  if (uses && entry.span && entry.tag === "Value")
    uses.add({ tag: "Use", binder: entry.span, span });
}

export function inClosure<Result>(
  { unit: { uses } }: Context,
  kind: Closure,
  span: Span,
  check: () => Result,
): Result {
  if (!uses) return check();
  const steps: Step[] = [];
  uses.add({ tag: "Closure", kind, span, steps });
  return uses.into(steps, check);
}

/** Checks one of several branches, of which a run takes just one. */
export type InBranch = <Result>(check: () => Result) => Result;

const directly: InBranch = (check) => check();

export function startBranches({ unit: { uses } }: Context): InBranch {
  if (!uses) return directly;
  const branches: Step[][] = [];
  uses.add({ tag: "Alternatives", branches });
  return (check) => {
    const steps: Step[] = [];
    branches.push(steps);
    return uses.into(steps, check);
  };
}

/** Runs `check` inside the seals of `names`, and has what it notes judged there too. */
export function insideSeals<Result>(
  { unit: { uses } }: Context,
  names: readonly TypeName[],
  check: () => Result,
): Result {
  if (!uses) return withOpened(names, check);
  const outer = uses.open;
  uses.open = [...outer, ...names];
  const result = withOpened(names, check);
  uses.open = outer;
  return result;
}
