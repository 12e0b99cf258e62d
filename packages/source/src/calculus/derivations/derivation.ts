/**
 * The tree of rules that accepted a phrase. If the phrase was rejected, the `failed` nodes form the
 * path from the root to the premise that failed; the premises that held before it are kept.
 */
export interface Derivation {
  /** The rule's name in the paper. Empty for a side condition, or if no rule applied. */
  readonly rule: string;
  /** The conclusion with its context, in Unicode. */
  readonly judgment: string;
  readonly premises: readonly Derivation[];
  readonly failed: boolean;
  /** How many more premises held, but were left out because the tree is large or folded. */
  readonly omitted: number;
  /** Set on a judgment that says only that something is well formed. */
  readonly minor?: boolean;
  /** At the root: the long contexts, which the judgments call `Γ1`, `Γ2` and so on. */
  readonly contexts?: readonly NamedContext[];
}

export interface NamedContext {
  readonly name: string;
  /** The first may be the name of an earlier context. */
  readonly entries: readonly string[];
}

export interface FoldOptions {
  /** Leaves out the premises that say only that something is well formed. */
  readonly minor?: boolean;
  /** Leaves out, and counts, what lies more than this many rules above the conclusion. */
  readonly depth?: number;
}

/** A derivation with less in it. The path to a failure always stays. */
export function foldDerivation(derivation: Derivation, options: FoldOptions): Derivation {
  const { minor = false, depth = Infinity } = options;
  const hidesMinor = minor && derivation.minor !== true;
  const wanted = derivation.premises.filter((each) => each.failed || !(hidesMinor && each.minor));
  const kept = wanted.filter((premise) => premise.failed || depth > 0);
  return {
    ...derivation,
    premises: kept.map((premise) => foldDerivation(premise, { minor, depth: depth - 1 })),
    omitted: derivation.omitted + wanted.length - kept.length,
  };
}

/** Folds a phrase's derivations. Those that are minor go too, unless there is nothing else. */
export function foldDerivations(roots: readonly Derivation[], options: FoldOptions): Derivation[] {
  const major = roots.filter(({ minor, failed }) => failed || !(minor && options.minor));
  return (major.length > 0 ? major : roots).map((root) => foldDerivation(root, options));
}

/** Every judgment of a derivation, each before its premises. */
export function* nodesOf(derivation: Derivation): Generator<Derivation> {
  const pending = [derivation];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    for (const premise of node.premises.toReversed()) pending.push(premise);
  }
}

/** The named contexts that a derivation mentions, which after folding may be fewer than it has. */
export function contextsUsed(derivation: Derivation): NamedContext[] {
  const firstWord = (text: string): string => text.split(/[ ,]/, 1)[0] ?? "";
  const used = new Set([...nodesOf(derivation)].map(({ judgment }) => firstWord(judgment)));
  const { contexts = [] } = derivation;
  for (const { name, entries } of contexts.toReversed()) {
    if (used.has(name)) used.add(entries[0] ?? "");
  }
  return contexts.filter(({ name }) => used.has(name));
}

/** The names of the rules that `derivations` use: for tests that must reach every rule. */
export function rulesUsed(derivations: readonly Derivation[]): Set<string> {
  const rules = derivations.flatMap((root) => [...nodesOf(root)].map(({ rule }) => rule));
  return new Set(rules.filter((rule) => rule !== ""));
}
