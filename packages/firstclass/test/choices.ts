import fc from "fast-check";

export const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 300, maxLength: 300 }));

/** Draws each choice from a list. When that runs out, it takes the first and simplest. */
export class Chooser {
  private position = 0;

  constructor(private readonly list: number[]) {}

  below = (limit: number) => (this.list[this.position++] ?? 0) % limit;
  pick = <Item>(items: Item[]) => items[this.below(items.length)]!;

  /** The members of a record, in any order. */
  shuffle(items: string[]) {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]).join("; ");
  }
}
