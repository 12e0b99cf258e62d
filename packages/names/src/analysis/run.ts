import { unreachable, type Span } from "@knotml/source";
import { Activation } from "./activation.js";
import type { Binding, Call, Code, Lambda, Member, Read } from "./code.js";
import { Heap, join, slotOf, unknown, type Escape, type HeapObject, type Value } from "./heap.js";
import { memberValue, type Program } from "./program.js";

/** The one slot of a cell. */
const contents = "contents";

/** Calls are followed no deeper than this, which keeps the host's stack small. */
const maxCallDepth = 80;

/** In the first levels of the call tree, a call may spend only half of what is left. */
const sharingDepth = 3;

/** How many steps may go to following calls: under one outermost call, and in the whole run. */
export interface Budget {
  readonly perCall: number;
  readonly total: number;
}

/**
 * Runs code on abstract values. It takes every branch, enters every known function, and iterates a
 * recursive one to a fixed point. A call that it cannot follow, or cannot afford to, *releases* the
 * function and its argument (see `Heap.release`), and yields Unknown. That is always sound, so a
 * budget costs only precision.
 */
export abstract class AbstractRun {
  /** Whether some call was released for want of budget. */
  cutShort = false;
  steps = 0;
  protected readonly heap: Heap;
  /** The activation whose code is being evaluated. */
  protected current = new Activation();
  private deadline = Infinity;

  constructor(
    protected readonly program: Program,
    private readonly budget: Budget,
  ) {
    this.heap = new Heap(program, (member, span, escape) => this.earlyRead(member, span, escape));
  }

  /** The value of a variable, or of a member, that was bound before the run began. */
  protected abstract outerValue(variable: string): Value;

  /** Whether the run sees all that is stored in the cells that it makes, until it releases them. */
  protected abstract readonly tracksCells: boolean;

  /** Called when `member` may be read, at `span`, before it is defined. */
  protected abstract earlyRead(member: Member, span: Span | undefined, escape?: Escape): void;

  protected evaluate(code: Code): Value {
    const value = this.evaluateByCases(code);
    this.steps += 1 + value.length;
    return value;
  }

  private evaluateByCases(code: Code): Value {
    switch (code.tag) {
      case "Inert":
        return [];
      case "Unknown":
        return [unknown];
      case "Variable":
        return this.current.lookup(code.variable) ?? this.outerValue(code.variable);
      case "Data":
        return this.build(code);
      case "Select":
        return select(this.evaluate(code.data), "data", code.label);
      case "Lambda":
        return this.capture(this.objectAt(code, "closure", code), code);
      case "Call":
        return this.call(code, this.evaluate(code.callee), this.evaluate(code.argument));
      case "Let":
        for (const binding of code.bindings) this.bind(binding);
        return this.evaluate(code.body);
      case "Choice":
        return join(code.branches.map((branch) => this.evaluate(branch)));
      case "NewCell": {
        const value = this.evaluate(code.contents);
        const cell = this.tracksCells ? this.objectAt(code, "cell") : unknown;
        this.store([cell], value, undefined);
        return [cell];
      }
      case "Load":
        return select(this.evaluate(code.cell), "cell", contents);
      case "Store":
        this.store(this.evaluate(code.cell), this.evaluate(code.value), code.span);
        return [];
      case "Escape":
        this.heap.release(this.evaluate(code.value), { by: "raise", span: code.span });
        return [];
      case "Read":
        return this.read(code);
      default:
        return unreachable(code);
    }
  }

  private objectAt(site: object, kind: HeapObject["kind"], lambda?: Lambda): HeapObject {
    return this.current.objectAt(site, () => this.heap.allocate(kind, lambda));
  }

  /** Data all of whose fields are inert is inert, so a list of numbers costs nothing to follow. */
  private build(code: Code & { tag: "Data" }): Value {
    if (code.self !== undefined) this.current.locals.set(code.self, [this.objectAt(code, "data")]);
    const values = code.fields.map((field) => this.evaluate(field.value));
    if (values.every((value) => value.length === 0)) return [];
    const data = this.objectAt(code, "data");
    code.fields.forEach(({ label }, index) => {
      this.heap.grow(slotOf(data.slots, label), values[index] ?? []);
    });
    return [data];
  }

  private capture(closure: HeapObject, lambda: Lambda): Value {
    const uses = this.program.usesOf(lambda);
    this.steps += uses.length;
    for (const { variable } of uses) {
      const value = this.current.lookup(variable);
      if (value !== undefined) this.heap.grow(slotOf(closure.slots, variable), value);
    }
    return [closure];
  }

  private store(cells: Value, value: Value, span: Span | undefined): void {
    for (const cell of cells) {
      if (cell.kind === "cell") this.heap.grow(slotOf(cell.slots, contents), value);
      else if (cell === unknown) this.heap.release(value, { by: "store", span });
    }
  }

  private bind(binding: Binding): void {
    const { locals } = this.current;
    if (binding.tag === "Value") {
      const value = this.evaluate(binding.value);
      if (binding.variable !== undefined) locals.set(binding.variable, value);
    } else if (binding.tag === "Functions") {
      for (const { variable, lambda } of binding.functions) {
        locals.set(variable, [this.objectAt(lambda, "closure", lambda)]);
      }
      for (const { lambda } of binding.functions) this.evaluate(lambda);
    } else {
      // A group met on the way has a proof of its own. Here an early read of it yields nothing.
      for (const member of binding.members) this.declare(member);
      for (const member of binding.members) this.define(member);
    }
  }

  /** Brings a member into scope, with no value yet. */
  protected declare(member: Member): HeapObject {
    const object = this.objectAt(member, "member");
    slotOf(object.slots, memberValue);
    this.current.locals.set(member.variable, [object]);
    return object;
  }

  /** Runs the body of a declared member. */
  protected define(member: Member): void {
    const value = this.evaluate(member.body);
    const slot = slotOf(this.objectAt(member, "member").slots, memberValue);
    slot.awaits = undefined;
    this.heap.grow(slot, value);
  }

  private read({ member, span }: Read): Value {
    const objects = this.current.lookup(member);
    if (objects === undefined) return this.outerValue(member);
    for (const { slots } of objects) {
      const awaited = slots.get(memberValue)?.awaits;
      if (awaited !== undefined) this.earlyRead(awaited, span);
    }
    return select(objects, "member", memberValue);
  }

  private call(call: Call, callee: Value, argument: Value): Value {
    const results: Value[] = [];
    if (callee.includes(unknown)) {
      this.heap.release(argument, { by: "unknown-call", span: call.span });
      results.push([unknown]);
    }
    for (const [lambda, closures] of groupByLambda(callee)) {
      const result = this.follow(call, lambda, closures, argument);
      if (result === undefined) {
        this.heap.release([...closures, ...argument], { by: "long-call", span: call.span });
      }
      results.push(result ?? [unknown]);
    }
    return join(results);
  }

  /** The result of calling closures of one lambda, or `undefined` if the call is not followed. */
  private follow(call: Call, lambda: Lambda, closures: Value, argument: Value): Value | undefined {
    if (this.steps > Math.min(this.deadline, this.budget.total)) {
      this.cutShort = true;
      return undefined;
    }
    const running = this.current.findRunning(lambda, closures);
    const target = running ?? this.current.callee(call, lambda);
    if (target.depth > maxCallDepth || !target.admits(closures)) return undefined;
    for (const closure of closures) this.steps += closure.slots.size;
    target.receive(this.heap, lambda, closures, argument);
    if (running === undefined) this.enter(target, lambda);
    else running.reentered = true;
    return target.result.read();
  }

  /**
   * Passes over a body until a pass needs no recursive call, or changes nothing that was relied on.
   * Once the budget is spent, recursive calls are released, so the next pass is the last.
   */
  private enter(activation: Activation, lambda: Lambda): void {
    const { current, deadline } = this;
    if (activation.depth === 1) this.deadline = this.steps + this.budget.perCall;
    else if (activation.depth <= sharingDepth) this.deadline = (this.steps + deadline) / 2;
    this.current = activation;
    let version: number;
    do {
      version = this.heap.version;
      activation.reentered = false;
      this.heap.grow(activation.result, this.evaluate(lambda.body));
    } while (activation.reentered && version !== this.heap.version);
    this.current = current;
    this.deadline = deadline;
  }
}

/** What the objects of one kind hold at `label`. A part of Unknown is Unknown. */
function select(value: Value, kind: HeapObject["kind"], label: string): Value {
  return join(
    value.map((object) => {
      if (object === unknown) return [unknown];
      return object.kind === kind ? (object.slots.get(label)?.read() ?? []) : [];
    }),
  );
}

function groupByLambda(value: Value): Map<Lambda, HeapObject[]> {
  const groups = new Map<Lambda, HeapObject[]>();
  for (const object of value) {
    if (object.lambda === undefined) continue;
    const closures = groups.get(object.lambda) ?? [];
    closures.push(object);
    groups.set(object.lambda, closures);
  }
  return groups;
}
