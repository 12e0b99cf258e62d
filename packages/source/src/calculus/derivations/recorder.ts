import type { Doc } from "../text/doc.js";
import { inline } from "../text/layout.js";
import { ContextNames } from "./contexts.js";
import type { Derivation } from "./derivation.js";

/** What there is to say of a judgment besides its text and its rule. */
export interface JudgmentDetails {
  /**
   * The entries of its context, oldest first. With these the judgment is given without its
   * turnstile: the recorder writes `x : int ⊢ ` before it, and names the long contexts.
   */
  readonly context?: () => readonly Doc[];
  /** Whether it says only that something is well formed, so that a reader may fold it away. */
  readonly minor?: boolean;
}

interface Node {
  rule: string;
  judgment: Doc;
  omitted: number;
  readonly details: JudgmentDetails;
  readonly premises: Node[];
}

/** A point that a recorder can be taken back to. */
export interface RecorderMark {
  readonly depth: number;
  readonly premises: number;
}

const newNode = (rule: string, judgment: Doc, details: JudgmentDetails = {}): Node => ({
  rule,
  judgment,
  details,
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
 *   context.recorder?.open([printTerm(term), " : ?"], ruleFor(term), {
 *     context: () => printEntries(context),
 *   });
 *   const type = synthesizeByCases(context, term);
 *   context.recorder?.close([printTerm(term), " : ", printType(type)]);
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
  open(goal: Doc, rule = "", details?: JudgmentDetails): void {
    this.path.push(newNode(rule, goal, details));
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
  leaf(judgment: Doc, rule = "", details?: JudgmentDetails): void {
    this.open(judgment, rule, details);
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
    const roots = this.root.premises.map((node) => freezeRoot(node, []));
    const [failed, ...stillOpen] = this.path;
    return failed === undefined ? roots : [...roots, freezeRoot(failed, stillOpen, true)];
  }
}

/** `stillOpen` is the rest of the path to the failure, if `root` has failed. */
function freezeRoot(root: Node, stillOpen: readonly Node[], failed = false): Derivation {
  const names = new ContextNames();
  const entryTexts = new Map<Doc, string>();
  const entryText = (entry: Doc): string => {
    const text = entryTexts.get(entry) ?? inline(entry);
    entryTexts.set(entry, text);
    return text;
  };
  const freeze = (node: Node, depthOnPath: number | undefined): Derivation => {
    const { rule, omitted, details } = node;
    const context = details.context && `${names.write(details.context().map(entryText))} ⊢ `;
    const judgment = (context?.trimStart() ?? "") + inline(node.judgment);
    const premises = node.premises.map((premise) => freeze(premise, undefined));
    const culprit = depthOnPath === undefined ? undefined : stillOpen[depthOnPath];
    if (culprit !== undefined) premises.push(freeze(culprit, (depthOnPath ?? 0) + 1));
    const minor = details.minor === true && { minor: true };
    return { rule, judgment, premises, failed: depthOnPath !== undefined, omitted, ...minor };
  };
  const derivation = freeze(root, failed ? 0 : undefined);
  return names.named.length === 0 ? derivation : { ...derivation, contexts: names.named };
}
