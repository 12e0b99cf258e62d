import type { Diagnostic, Span } from "@knotml/source";

type Details = Pick<Diagnostic, "labels" | "note" | "help">;

/** After this many messages a file is probably no specification, and the rest goes unreported. */
const messageLimit = 50;

/** Ends the work on a specification. What is wrong has been recorded. */
class Abandoned extends Error {}

/** Collects what is wrong with one specification. */
export class Problems {
  readonly diagnostics: Diagnostic[] = [];
  private failed = false;

  /** An error after which others can still be found. */
  error(message: string, span: Span, details?: Details): void {
    this.addError("bad-specification", message, span, details);
    if (this.diagnostics.length >= messageLimit) throw new Abandoned();
  }

  fail(message: string, span: Span, details?: Details): never {
    this.error(message, span, details);
    throw new Abandoned();
  }

  failAsTooLarge(message: string, span: Span, details?: Details): never {
    this.addError("specification-too-large", message, span, details);
    throw new Abandoned();
  }

  /** Something that is allowed, but is unlikely to be meant. */
  doubt(message: string, span: Span, details?: Details): void {
    this.warn({ code: "doubtful-specification", message, span, ...details });
  }

  warn(warning: Omit<Diagnostic, "severity">): void {
    if (this.diagnostics.length >= messageLimit) return;
    this.diagnostics.push({ severity: "warning", ...warning });
  }

  stopIfFailed(): void {
    if (this.failed) throw new Abandoned();
  }

  /** The result of `work`, unless it is abandoned. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Abandoned) return undefined;
      throw thrown;
    }
  }

  private addError(code: string, message: string, span: Span, details?: Details): void {
    this.failed = true;
    this.diagnostics.push({ severity: "error", code, message, span, ...details });
  }
}

/** One warning for all the rules that have no effect. */
export function warnOfUnusedRules(
  problems: Problems,
  spans: readonly Span[],
  fate: string,
  note: string,
): void {
  const [span] = spans;
  if (!span) return;
  const subject = spans.length === 1 ? "this rule is" : `${spans.length} rules are`;
  const labels = spans.slice(0, 5).map((each) => ({ span: each, text: "" }));
  problems.warn({ code: "unused-rule", message: `${subject} never ${fate}`, span, labels, note });
}
