import type { Code } from "./code.js";
import { unknown, type Value } from "./heap.js";
import type { Program } from "./program.js";
import { AbstractRun, type Budget } from "./run.js";

const budget: Budget = { perCall: 50_000, total: 500_000 };

/** How many definitions may be waiting for each other. One that lies deeper is Unknown. */
const maxChain = 100;

/**
 * The values that exist before a group starts. Each is worked out from its definition when it is
 * first needed, and shared by all the groups of the program. None can lead to a member of a group
 * that has yet to start, so they are only followed, never released.
 */
export class Outside {
  private readonly values = new Map<string, Value>();
  private chain = 0;

  constructor(private readonly program: Program) {}

  /** A parameter of an enclosing function has no definition, so it is Unknown. */
  valueOf(variable: string): Value {
    const known = this.values.get(variable);
    if (known !== undefined) return known;
    const code = this.program.definitions.get(variable);
    if (code === undefined || this.chain >= maxChain) return [unknown];
    this.values.set(variable, [unknown]); // for a member whose body reads itself
    this.chain += 1;
    const value = new DefinitionRun(this.program, this).run(code);
    this.chain -= 1;
    this.values.set(variable, value);
    return value;
  }
}

/** Evaluates one definition. Anything may since have been stored in the cells that it makes. */
class DefinitionRun extends AbstractRun {
  protected readonly tracksCells = false;

  constructor(
    program: Program,
    private readonly outside: Outside,
  ) {
    super(program, budget);
  }

  run(code: Code): Value {
    return this.evaluate(code);
  }

  protected outerValue(variable: string): Value {
    return this.outside.valueOf(variable);
  }

  protected earlyRead(): void {
    throw new Error("no member is awaited outside the group under proof");
  }
}
