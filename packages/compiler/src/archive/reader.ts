import { LayeredMap } from "@knotml/elaborator/internal";
import { Container, type Archive, type Node, type Slot } from "./format.js";
import type { Home, Registry } from "./registry.js";

/** Makes the objects of an archive, each once, and only when something reaches it. */
export class ArchiveReader implements Home {
  private loaded: Archive | undefined;
  private readonly objects = new Map<number, object>();
  private readonly unfilled: [object, Node][] = [];
  private filling = false;

  constructor(
    readonly id: string,
    readonly fingerprint: string,
    private readonly load: () => Archive,
    private readonly registry: Registry,
  ) {}

  root(index: number): unknown {
    const value = this.decode(this.archive.roots[index] ?? null);
    this.fillAll();
    return value;
  }

  object(index: number): object {
    const object = this.allocate(index);
    this.fillAll();
    return object;
  }

  get archive(): Archive {
    return (this.loaded ??= this.load());
  }

  private decode(slot: Slot): unknown {
    if (typeof slot === "number") return this.allocate(slot);
    if (typeof slot !== "object") return slot;
    if (slot === null) return undefined;
    if (slot.length === 1) return typeof slot[0] === "string" ? BigInt(slot[0]) : slot[0];
    return this.registry.home(this.archive.imports[slot[0]] as string).object(slot[1]);
  }

  private allocate(index: number): object {
    let object = this.objects.get(index);
    if (object) return object;
    const node = this.archive.nodes[index] as Node;
    object = this.emptyObject(node);
    this.objects.set(index, object);
    this.registry.record(object, this, index);
    if (node[0] !== Container.Span) this.unfilled.push([object, node]);
    return object;
  }

  private emptyObject(node: Node): object {
    const shape = node[0];
    if (shape >= 0) return {};
    if (shape === Container.Array) return [];
    if (shape === Container.Map) return new Map();
    if (shape === Container.LayeredMap) return new LayeredMap();
    if (shape === Container.Set) return new Set();
    const span = this.archive.spans[node[1] as number] as Archive["spans"][number];
    return { file: this.archive.files[span[0]], start: span[1], end: span[2] };
  }

  /** By a loop, since a graph may be deeper than the stack. */
  private fillAll(): void {
    if (this.filling) return;
    this.filling = true;
    for (let next; (next = this.unfilled.pop());) this.fill(next[0], next[1]);
    this.filling = false;
  }

  private fill(object: object, node: Node): void {
    const keys = node[0] >= 0 ? this.archive.shapes[node[0]] : undefined;
    for (let index = 1; index < node.length; index += 1) {
      const value = this.decode(node[index] as Slot);
      if (keys) (object as Record<string, unknown>)[keys[index - 1] as string] = value;
      else if (Array.isArray(object)) object.push(value);
      else if (object instanceof LayeredMap) object.layers.push(value as Map<string, unknown>);
      else if (object instanceof Map) object.set(value, this.decode(node[++index] as Slot));
      else (object as Set<unknown>).add(value);
    }
  }
}
