/**
 * The uses of assumptions along one path through a term. It stands for the difference between Γin
 * and Γout in the algorithmic rules of ATTAPL's Figure 1-6, which is how they split a context.
 */
export class Uses<Assumption, Place> {
  constructor(private readonly places = new Map<Assumption, readonly Place[]>()) {}

  /** For a second branch, which starts where the first did. */
  copy(): Uses<Assumption, Place> {
    return new Uses(new Map(this.places));
  }

  of(assumption: Assumption): readonly Place[] {
    return this.places.get(assumption) ?? [];
  }

  add(assumption: Assumption, place: Place): void {
    this.places.set(assumption, [...this.of(assumption), place]);
  }

  /** Γ ÷ (x : T): ends the scope of an assumption. */
  forget(assumption: Assumption): void {
    this.places.delete(assumption);
  }

  /** Joins this branch with another. Where they differ, `choose` says whose count stands. */
  join(other: Uses<Assumption, Place>, choose: (assumption: Assumption) => "more" | "fewer"): void {
    for (const assumption of new Set([...this.places.keys(), ...other.places.keys()])) {
      const [own, others] = [this.of(assumption), other.of(assumption)];
      if (own.length === others.length) continue;
      if ((choose(assumption) === "more") === others.length > own.length)
        this.places.set(assumption, others);
    }
  }
}
