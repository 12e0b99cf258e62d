import type { Doc } from "./doc.js";
import { inline } from "./layout.js";

/**
 * The tree of rules that accepted a phrase. If the phrase was rejected, the `failed` nodes form the
 * path from the root to the premise that failed; the premises that held before it are kept.
 */
export interface Derivation {
  /** The rule's name in the paper. Empty for a side condition, or if no rule applied. */
  readonly rule: string;
  /** The conclusion, in Unicode. */
  readonly judgment: string;
  readonly premises: readonly Derivation[];
  readonly failed: boolean;
  /** How many more premises held, but were left out because the tree grew too large. */
  readonly omitted: number;
}

interface Node {
  rule: string;
  judgment: Doc;
  omitted: number;
  readonly premises: Node[];
}

/** A point that a recorder can be taken back to. */
export interface RecorderMark {
  readonly depth: number;
  readonly premises: number;
}

const newNode = (rule: string, judgment: Doc): Node => ({
  rule,
  judgment,
  omitted: 0,
  premises: [],
});

/**
 * Writes down a derivation while a checker runs. The checker holds a `Recorder | undefined` and
 * calls it through `?.`, which skips the arguments too, so an unwanted derivation costs nothing.
 * A judgment that fails just throws: the ones left open are the path to the failure.
 *
 * ```ts
 * function synthesize(context: Context, term: Term): Type {
 *   context.recorder?.open(() => ["Γ ⊢ ", printTerm(term), " : ?"], ruleFor(term));
 *   const type = synthesizeByCases(context, term);
 *   context.recorder?.close(() => ["Γ ⊢ ", printTerm(term), " : ", printType(type)]);
 *   return type;
 * }
 * ```
 *
 * A judgment given as a function is printed only by {@link finish}, and only if it is kept.
 */
export class Recorder {
  private readonly root = newNode("", "");
  private readonly path: Node[] = [];
  private size = 0;

  /** Past `limit` nodes, judgments that hold are counted but not kept. */
  constructor(private readonly limit = 2000) {}

  private get current(): Node {
    return this.path.at(-1) ?? this.root;
  }

  /** Starts a premise of the open judgment. `goal` is what is shown if it never closes. */
  open(goal: Doc, rule = ""): void {
    this.path.push(newNode(rule, goal));
  }

  /** Names the rule that derives the open judgment, once the checker has chosen it. */
  rule(name: string): void {
    this.current.rule = name;
  }

  /** Ends the open judgment, which holds. A `conclusion` replaces its goal. */
  close(conclusion?: Doc): void {
    const node = this.path.pop();
    if (node === undefined) throw new Error("no judgment is open");
    if (conclusion !== undefined) node.judgment = conclusion;
    if (this.size >= this.limit && node.premises.length === 0) {
      this.current.omitted += 1;
    } else {
      this.size += 1;
      this.current.premises.push(node);
    }
  }

  /** Adds a premise that holds and has no premises: an axiom or, with no rule, a side condition. */
  leaf(judgment: Doc, rule = ""): void {
    this.open(judgment, rule);
    this.close();
  }

  /** For a checker that backtracks: remembers this point. */
  mark(): RecorderMark {
    return { depth: this.path.length, premises: this.current.premises.length };
  }

  /** Forgets all that was recorded since `mark`. */
  rewind(mark: RecorderMark): void {
    this.path.length = mark.depth;
    this.current.premises.length = mark.premises;
  }

  /** One tree for each outermost judgment, in order. Only the last can have failed. */
  finish(): Derivation[] {
    let failure: Derivation[] = [];
    for (const node of this.path.toReversed()) {
      const { premises, ...rest } = freeze(node);
      failure = [{ ...rest, premises: [...premises, ...failure], failed: true }];
    }
    return [...this.root.premises.map(freeze), ...failure];
  }
}

function freeze({ rule, judgment, premises, omitted }: Node): Derivation {
  const frozen = premises.map(freeze);
  return { rule, judgment: inline(judgment), premises: frozen, failed: false, omitted };
}

/** The names of the rules that `derivations` use: for tests that must reach every rule. */
export function rulesUsed(derivations: readonly Derivation[]): Set<string> {
  const rules = new Set<string>();
  const pending = [...derivations];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.rule !== "") rules.add(node.rule);
    pending.push(...node.premises);
  }
  return rules;
}
