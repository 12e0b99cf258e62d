import type { Span } from "@knotml/source";
import type { Member } from "./code.js";
import { slotOf, type Escape, type Value } from "./heap.js";
import type { Outside } from "./outside.js";
import { memberValue, type Program } from "./program.js";
import { AbstractRun, type Budget } from "./run.js";

/** One call on the way from a member's body to a read. */
export interface CallLink {
  readonly span: Span | undefined;
  /** The name of the function that is entered, if it has one. */
  readonly name: string | undefined;
}

/** A read that the analysis could not prove to come after its member is defined. */
export interface EarlyRead {
  /** The member whose body is running. */
  readonly during: Member;
  /** The member that is read: the same one, or a later one. */
  readonly member: Member;
  readonly span: Span | undefined;
  /** From the outermost call in the body to the read, or to the escape. */
  readonly calls: readonly CallLink[];
  /** Present if the read is not reached, but lies in a function that unseen code gets hold of. */
  readonly escape?: Escape;
}

/** Runs the bodies of one group, and collects the reads that may come too early. */
export class GroupRun extends AbstractRun {
  protected readonly tracksCells = true;
  /** The first for each expression of a body that leads to one. */
  private readonly found = new Map<unknown, EarlyRead>();
  private running: Member | undefined;

  constructor(
    program: Program,
    private readonly outside: Outside,
    budget: Budget,
  ) {
    super(program, budget);
  }

  run(members: readonly Member[]): EarlyRead[] {
    for (const member of members) slotOf(this.declare(member).slots, memberValue).awaits = member;
    for (const member of members) {
      this.running = member;
      this.define(member);
    }
    return [...this.found.values()];
  }

  protected outerValue(variable: string): Value {
    return this.outside.valueOf(variable);
  }

  protected earlyRead(member: Member, span: Span | undefined, escape?: Escape): void {
    const origins = this.current.stack().flatMap(({ origin }) => origin ?? []);
    const expression = origins[0]?.call ?? escape ?? span ?? member;
    if (this.found.has(expression)) return;
    const calls = origins.map(({ call, lambda }) => ({ span: call.span, name: lambda.name }));
    this.found.set(expression, { during: this.running ?? member, member, span, calls, escape });
  }
}
