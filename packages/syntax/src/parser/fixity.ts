/** The infix status of identifiers (Definition, section 2.6). */

export interface Fixity {
  readonly keyword: "infix" | "infixr" | "nonfix";
  readonly precedence: number;
}

export type Fixities = ReadonlyMap<string, Fixity>;

function level(keyword: Fixity["keyword"], precedence: number, names: string): [string, Fixity][] {
  return names.split(" ").map((name) => [name, { keyword, precedence }]);
}

/** The infix identifiers of the Basis Library's top level. */
export const standardFixities: Fixities = new Map([
  ...level("infix", 7, "* / div mod"),
  ...level("infix", 6, "+ - ^"),
  ...level("infixr", 5, ":: @"),
  ...level("infix", 4, "= <> > >= < <="),
  ...level("infix", 3, ":= o"),
  ...level("infix", 0, "before"),
]);

interface Change {
  readonly name: string;
  readonly fixity: Fixity;
  readonly previous: Fixity | undefined;
}

/** The fixities in force, with a trail of changes so that leaving a scope can undo them. */
export class FixityScope {
  private readonly current: Map<string, Fixity | undefined>;
  private readonly trail: Change[] = [];

  constructor(initial: Fixities) {
    this.current = new Map(initial);
  }

  /** The fixity of `name` if it is infix. */
  infix(name: string): Fixity | undefined {
    const fixity = this.current.get(name);
    return fixity?.keyword === "nonfix" ? undefined : fixity;
  }

  declare(name: string, fixity: Fixity): void {
    this.trail.push({ name, fixity, previous: this.current.get(name) });
    this.current.set(name, fixity);
  }

  mark(): number {
    return this.trail.length;
  }

  /** Undoes the declarations made since `mark`, but for those made since `keptFrom`. */
  restore(mark: number, keptFrom = this.trail.length): void {
    if (mark === keptFrom) return;
    const kept = this.trail.slice(keptFrom);
    for (const { name, previous } of this.trail.splice(mark).reverse()) {
      this.current.set(name, previous);
    }
    for (const { name, fixity } of kept) this.declare(name, fixity);
  }

  /** The declarations that are still in scope. */
  declared(): Fixities {
    return new Map(this.trail.map(({ name, fixity }) => [name, fixity]));
  }
}
