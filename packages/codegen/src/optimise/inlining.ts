/** When the simplifier inlines. Sizes are counts of nodes, as the census gives them. */
import type { Atom, Lambda } from "../untyped/tree.js";

export const sizes = {
  /** No larger than a call, so inlined even where the code runs only once. */
  tiny: 4,
  /** Inlined even into the functions that it is recursive with. */
  forwarding: 8,
  small: 16,
  /** Worth a copy if the function takes apart an argument that is known. */
  medium: 40,
  /** Worth a copy if it calls a function that is known. */
  large: 160,
  /** A larger top-level function keeps its name, even if it is called from one place. */
  named: 50,
  /** V8 optimises a large function slowly, and many times over, so none grows past this. */
  caller: 230,
  /** The largest function that is moved to its only call. */
  moved: 1200,
} as const;

/** How much code copying may add in all the rounds together, for a program of a given size. */
export class Budget {
  private functions: number;
  private functors: number;

  constructor(programSize: number) {
    this.functions = 20_000 + 2 * programSize;
    this.functors = 200_000 + 20 * programSize;
  }

  spend({ kind, measure: { size } }: Lambda): boolean {
    if (kind === "wrapper" || size <= sizes.tiny) return true;
    if (kind === "function") return (this.functions -= size) > 0;
    // The copy's own calls deserve as much as if the programmer had written it.
    this.functions += size;
    return (this.functors -= size) > 0;
  }
}

/** Where a call stands. Code at the top level runs once, and V8 never optimises it well. */
export interface Site {
  readonly topLevel: boolean;
  /** The size of the enclosing function so far. */
  readonly size: number;
}

/** Whether to move a function to the one place where it is called. */
export function isWorthMoving(lambda: Lambda, topLevel: boolean): boolean {
  const { uses, calls, depth, deepestUse } = lambda.variable;
  const { size, loops, iterates } = lambda.measure;
  if (uses !== 1 || calls !== 1) return false;
  if (lambda.kind === "functor") return true;
  if (size > sizes.moved) return false;
  if (!topLevel || lambda.params.some((param) => param.calls > 0)) return true;
  const isCalledAtTopLevel = deepestUse === depth;
  if (isCalledAtTopLevel) return !loops && buildsFunctions(lambda);
  // V8 compiles a function again for each of its loops that runs long, so loops are best apart.
  return size <= sizes.named && !iterates;
}

/** In a recursive group only the small functions are inlined, so they are simplified first. */
export function mayBeCopied({ kind, measure }: Lambda, groupSize: number): boolean {
  if (kind === "wrapper" || !measure.recursive) return true;
  return groupSize > 1 && measure.size <= sizes.forwarding;
}

/** Whether to copy a function, which is not recursive, to a call with these arguments. */
export function isWorthCopying(lambda: Lambda, args: readonly Atom[], site: Site): boolean {
  const { size, loops, iterates } = lambda.measure;
  if (lambda.kind !== "function" || (size <= sizes.tiny && !loops)) return true;
  if (size > sizes.large || (!site.topLevel && site.size > sizes.caller && !loops)) return false;
  if (site.topLevel && size <= sizes.medium && !loops && buildsFunctions(lambda)) return true;
  if (!site.topLevel && size <= sizes.small && !iterates) return true;
  return lambda.params.some((param, index) => {
    const arg = args[index];
    if (arg?.tag !== "Variable" || param.uses === 0) return false;
    if (arg.lambda) return param.calls > 0 || size <= sizes.medium;
    const isBuilt = arg.definition?.tag === "Record" || arg.definition?.tag === "Construct";
    return isBuilt && param.projections > 0 && size <= sizes.medium && !iterates && !site.topLevel;
  });
}

/** Whether the result is a closure, or holds one. Inlining then makes that function known. */
function buildsFunctions({ body: { result } }: Lambda): boolean {
  const parts = result.tag === "Record" || result.tag === "Construct" ? result.args : [result];
  return parts.some((part) => part.tag === "Variable" && part.lambda !== undefined);
}
