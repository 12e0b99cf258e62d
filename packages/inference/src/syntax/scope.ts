/** What the names mean at the current point of a walk over a tree. */
export class Scope<Meaning> {
  private readonly meanings = new Map<string, Meaning>();

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  /** Runs `action` under a binder of `names`. */
  within<Result>(
    names: readonly string[],
    meaningOf: (name: string) => Meaning,
    action: () => Result,
  ): Result {
    const hidden = names.map((name) => this.meanings.get(name));
    for (const name of names) this.meanings.set(name, meaningOf(name));
    const result = action();
    names.forEach((name, index) => {
      const outer = hidden[index];
      if (outer === undefined) this.meanings.delete(name);
      else this.meanings.set(name, outer);
    });
    return result;
  }
}
