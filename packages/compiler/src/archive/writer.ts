import { lastingForm, LayeredMap } from "@knotml/elaborator/internal";
import type { Span } from "@knotml/source";
import { Container, type Archive, type Node, type Slot } from "./format.js";
import type { Registry } from "./registry.js";

/** Archives all that `roots` reach, but for the objects that the registry knows already. */
export function writeArchive(roots: readonly unknown[], registry: Registry): Archive {
  return new ArchiveWriter(registry).write(roots);
}

/** What identifies an archive: all but its spans, and the fingerprints of those it points into. */
export function essenceOf({ roots, nodes, shapes, imports }: Archive, registry: Registry): string {
  const imported = imports.map((id) => registry.home(id).fingerprint);
  return JSON.stringify([roots, nodes, shapes, imports, imported]);
}

/** Numbers things in the order in which they first come. */
class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<Item, number>();

  numberOf(item: Item): number {
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.items.push(item) - 1));
    return number;
  }
}

class ArchiveWriter {
  private readonly objects = new Numbering<object>();
  private readonly shapes = new Numbering<string>();
  private readonly imports = new Numbering<string>();
  private readonly files = new Numbering<string>();
  private readonly spans: [number, number, number][] = [];

  constructor(private readonly registry: Registry) {}

  write(values: readonly unknown[]): Archive {
    const roots = values.map((value) => this.slot(value));
    const nodes: Node[] = [];
    // The list grows while it is walked.
    for (const object of this.objects.items) nodes.push(this.node(object));
    const shapes = this.shapes.items.map((keys) => (keys === "" ? [] : keys.split("\0")));
    const { spans, imports, files } = this;
    return { roots, nodes, shapes, imports: imports.items, spans, files: files.items };
  }

  private slot(value: unknown): Slot {
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "undefined":
        return null;
      case "number":
        return [value];
      case "bigint":
        return [String(value)];
      case "object":
        if (value) return this.reference(lastingForm(value));
    }
    throw new Error(`an archive cannot hold ${String(value)}`);
  }

  private reference(object: object): Slot {
    const address = this.registry.addressOf(object);
    if (!address) return this.objects.numberOf(object);
    return [this.imports.numberOf(address.home.id), address.index];
  }

  private node(object: object): Node {
    if (Array.isArray(object)) return this.list(Container.Array, object);
    if (object instanceof LayeredMap) return this.list(Container.LayeredMap, object.layers);
    if (object instanceof Map) return this.list(Container.Map, [...object].flat());
    if (object instanceof Set) return this.list(Container.Set, object);
    if (Object.getPrototypeOf(object) !== Object.prototype) {
      throw new Error(`an archive cannot hold a ${object.constructor.name}`);
    }
    const keys = Object.keys(object);
    if (keys.length === 3 && "file" in object && "start" in object && "end" in object) {
      const { file, start, end } = object as Span;
      return [Container.Span, this.spans.push([this.files.numberOf(file), start, end]) - 1];
    }
    return this.list(this.shapes.numberOf(keys.join("\0")), Object.values(object));
  }

  private list(shape: number, values: Iterable<unknown>): Node {
    const node: [number, ...Slot[]] = [shape];
    for (const value of values) node.push(this.slot(value));
    return node;
  }
}
