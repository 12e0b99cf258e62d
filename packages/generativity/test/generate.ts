/** Writes random well-typed programs with type effects. `choose(n)` is a number below n. */

/** What is known of the types in scope, at one point of a program. */
interface Known {
  /** Stable types, each with a closed term of that type. */
  readonly stable: readonly (readonly [type: string, term: string])[];
  /** Terms of type int. */
  readonly integers: readonly string[];
}

export class ProgramWriter {
  private names = 0;

  constructor(private readonly choose: (count: number) => number) {}

  program(depth: number): string {
    return this.term(
      {
        stable: [
          ["int", "1"],
          ["bool", "true"],
        ],
        integers: ["0", "2"],
      },
      depth,
    );
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.choose(items.length)]!;
  }

  /** A term of type int, without effects on outer names. */
  private term(known: Known, depth: number): string {
    if (depth === 0) return this.pick(known.integers);
    const id = (this.names += 1);
    const [α, β, m] = [`α${id}`, `β${id}`, `m${id}`];
    const [type, value] = this.pick(known.stable);
    const part = (): string => this.term(known, depth - 1);
    /** What follows the definition of α by a module `m`. */
    const rest = (): string =>
      this.term(
        {
          stable: [...known.stable, [α, `${m}.zero`]],
          integers: [...known.integers, `${m}.read ${m}.zero`],
        },
        depth - 1,
      );
    const sealed = (name: string): string => `{zero: ${name}, read: ${name} → int}`;
    const implementation = (name: string, definition: string, zero: string): string =>
      `set ${name} := ${definition} in {zero = ${zero}, read = λ_:${definition}. ${part()}} : ${sealed(name)} end`;
    const using = (definition: string): string =>
      `new ${α} ↑ T in let val ${m} = ${definition} in ${rest()} end end`;

    return this.pick([
      () => `(${part()}) + (${part()})`,
      () => using(implementation(α, `${type} × int`, `(${value}, ${part()})`)),
      () => using(`(Λ${β}↑T. λ_:int. ${implementation(β, type, value)}) [↑${α}] (${part()})`),
      () =>
        using(
          `(Λγ↓T. λz:γ. Λ${β}↑T. λ_:unit. ${implementation(β, "γ", "z")}) [${type}] ${value} [↑${α}] ()`,
        ),
      () =>
        using(
          `new ${β} ↑ T in set ${α} := ${β} in ${implementation(β, type, value)} : ${sealed(α)} end end`,
        ),
      () => using(`rec(r:${sealed(α)}. ${implementation(α, type, value)})`),
      () =>
        using(`set ${α} :≈ Σ{leaf: int, node: ${α}} in
          {zero = fold[${α}]⟨⟨inj[Σ{leaf: int, node: ${α}}] leaf (${part()})⟩⟩,
           read = λx:${α}. case unfold[${α}]⟨⟨x⟩⟩ of inj leaf n ⇒ n | _ ⇒ 0 end} : ${sealed(α)} end`),
      () => `(λ_:unit. ${part()}) ()`,
      () => `(Λγ. λ_:γ. ${part()}) [${type}] ${value}`,
      () => `rec(r:int. if (${part()}) < 2 then fetch(r) else ${part()})`,
    ])();
  }
}
