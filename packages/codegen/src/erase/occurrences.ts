import { bind, constant, itemAt, primitive } from "../untyped/build.js";
import type { Atom, Binding, Expression, Layout, RecordValue } from "../untyped/tree.js";

type Compute = (read: (occurrence: Occurrence) => Atom) => Expression;

/** A part of the value that is being matched. It is computed only where it is needed. */
export class Occurrence {
  /** Its value, while that is in scope. */
  atom: Atom | undefined = undefined;
  private readonly parts = new Map<string, Occurrence>();

  constructor(readonly compute: Compute) {}

  static of(atom: Atom): Occurrence {
    return new Occurrence(() => atom);
  }

  /** A record that is built only if a pattern binds the whole of it. */
  static ofRecord({ labels, args }: RecordValue): Occurrence {
    return Occurrence.ofFields(labels, args.map(Occurrence.of));
  }

  private static ofFields(labels: readonly string[], fields: readonly Occurrence[]): Occurrence {
    const record = new Occurrence((read) => ({ tag: "Record", labels, args: fields.map(read) }));
    labels.forEach((label, position) => record.parts.set(label, itemAt(fields, position)));
    return record;
  }

  select(label: string): Occurrence {
    return this.part(label, (read) => ({ tag: "Select", subject: read(this), label }));
  }

  /** The argument of the constructor that this is known to be. */
  argument(layout: Layout, index: number): Occurrence {
    const key = ` constructor ${index}`;
    const known = this.parts.get(key);
    if (known) return known;
    const field = (position: number): Occurrence =>
      new Occurrence((read) => ({ tag: "Field", subject: read(this), layout, index, position }));
    const shown = itemAt(layout, index).argument;
    const argument =
      typeof shown === "string"
        ? field(0)
        : Occurrence.ofFields(
            shown,
            shown.map((_, position) => field(position)),
          );
    this.parts.set(key, argument);
    return argument;
  }

  exceptionArgument(tag: Atom): Occurrence {
    return new Occurrence((read) => primitive("exn_argument", [read(this), tag]));
  }

  contents(): Occurrence {
    return this.part(" contents", (read) => primitive("ref_get", [read(this)]));
  }

  size(): Occurrence {
    return this.part(" size", (read) => primitive("vector_size", [read(this)]));
  }

  item(index: number): Occurrence {
    return this.part(` item ${index}`, (read) =>
      primitive("vector_item", [read(this), constant(index)]),
    );
  }

  private part(key: string, compute: Compute): Occurrence {
    let part = this.parts.get(key);
    if (!part) this.parts.set(key, (part = new Occurrence(compute)));
    return part;
  }
}

/** Remembers which occurrences have been computed on the way to the current branch. */
export class Reader {
  private readonly computed: Occurrence[] = [];

  read(occurrence: Occurrence, out: Binding[]): Atom {
    if (!occurrence.atom) {
      const value = occurrence.compute((part) => this.read(part, out));
      occurrence.atom = bind(out, value);
      this.computed.push(occurrence);
    }
    return occurrence.atom;
  }

  inBranch(build: () => void): void {
    const count = this.computed.length;
    build();
    for (const occurrence of this.computed.splice(count)) occurrence.atom = undefined;
  }
}
