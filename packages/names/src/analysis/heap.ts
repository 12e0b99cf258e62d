import type { Span } from "@knotml/source";
import type { Lambda, Member } from "./code.js";
import type { Program } from "./program.js";

/** The objects that an expression may yield. Inert data is no object, so its value is empty. */
export type Value = readonly HeapObject[];

/** One object stands for all those that one piece of code makes in one activation. */
export interface HeapObject {
  readonly kind: "unknown" | "data" | "closure" | "cell" | "member";
  /** The heap of the run that made it. Only there can it lead to a member that is not defined. */
  readonly owner: Heap | undefined;
  /** Its fields, its contents, or the variables that it captured. */
  readonly slots: Map<string, Slot>;
  readonly lambda?: Lambda;
}

export const unknown: HeapObject = { kind: "unknown", owner: undefined, slots: new Map() };

/** How a value came into the hands of code that the analysis does not follow. */
export interface Escape {
  readonly by: "unknown-call" | "long-call" | "store" | "raise";
  readonly span: Span | undefined;
}

/** Unseen code may use the part at `path` of a value. `read` is the last member read on the way. */
interface Demand {
  readonly path: readonly string[];
  readonly escape: Escape;
  readonly read: Span | undefined;
}

/** A place that holds a value. It only ever grows, which is why every fixed point is reached. */
export class Slot {
  readonly objects = new Set<HeapObject>();
  /** Whether a result has been computed from the contents, which growth would make stale. */
  observed = false;
  /** What has been released of the contents, now and to come, by path. */
  demands: Map<string, Demand> | undefined;
  /** Set while this slot awaits the value of a member of the group under proof. */
  awaits: Member | undefined;

  read(): Value {
    this.observed = true;
    return [...this.objects];
  }
}

export function join(values: readonly Value[]): Value {
  return values.length === 1 ? (values[0] ?? []) : [...new Set(values.flat())];
}

export function slotOf(slots: Map<string, Slot>, label: string): Slot {
  let slot = slots.get(label);
  if (slot === undefined) {
    slot = new Slot();
    slots.set(label, slot);
  }
  return slot;
}

/** Told of a read, at `span`, that escaped code could make while `member` is undefined. */
export type EscapeListener = (member: Member, span: Span | undefined, escape: Escape) => void;

/** The objects of one abstract run, and what has been released of them. */
export class Heap {
  /** Counts the times that a slot grew after it was observed. */
  version = 0;
  private readonly pending: [Iterable<HeapObject>, Demand][] = [];

  constructor(
    private readonly program: Program,
    private readonly onEscapingRead: EscapeListener,
  ) {}

  allocate(kind: HeapObject["kind"], lambda?: Lambda): HeapObject {
    return { kind, owner: this, slots: new Map(), lambda };
  }

  /** Adds `value` to a slot. What is added to a released slot is released too. */
  grow(slot: Slot, value: Value): void {
    const added = this.add(slot, value);
    if (added.length === 0 || slot.demands === undefined) return;
    for (const demand of slot.demands.values()) this.pending.push([added, demand]);
    this.drain();
  }

  /**
   * Gives `value` to unseen code, which may at any time call each function that it can reach. So
   * no such function may mention a member that is not yet defined, and each cell that it can reach
   * may come to hold anything. A slot is visited once for each path, so all releases together take
   * linear time.
   */
  release(value: Value, escape: Escape): void {
    this.pending.push([value, { path: [], escape, read: undefined }]);
    this.drain();
  }

  private add(slot: Slot, value: Value): Value {
    const added = value.filter((object) => !slot.objects.has(object));
    for (const object of added) slot.objects.add(object);
    if (added.length > 0 && slot.observed) this.version += 1;
    return added;
  }

  private drain(): void {
    for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) {
      const [objects, demand] = next;
      for (const object of objects) {
        if (object.owner === this) this.releaseObject(object, demand);
      }
    }
  }

  private releaseObject({ kind, slots, lambda }: HeapObject, demand: Demand): void {
    const [label, ...path] = demand.path;
    if (label !== undefined) {
      if (kind === "data" || kind === "member") this.demand(slots.get(label), { ...demand, path });
    } else if (lambda !== undefined) {
      for (const use of this.program.usesOf(lambda)) {
        this.demand(slots.get(use.variable), { ...demand, path: use.path, read: use.span });
      }
    } else {
      for (const slot of slots.values()) {
        if (kind === "cell") this.add(slot, [unknown]);
        this.demand(slot, demand);
      }
    }
  }

  private demand(slot: Slot | undefined, demand: Demand): void {
    if (slot === undefined) return;
    if (slot.awaits !== undefined) {
      this.onEscapingRead(slot.awaits, demand.read, demand.escape);
      return;
    }
    const key = demand.path.join(" ");
    slot.demands ??= new Map();
    if (slot.demands.has(key)) return;
    slot.demands.set(key, demand);
    this.pending.push([slot.objects, demand]);
  }
}
