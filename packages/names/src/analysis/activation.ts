import type { Call, Lambda } from "./code.js";
import { Slot, slotOf, type Heap, type HeapObject, type Value } from "./heap.js";

/**
 * One node of the abstract call tree: a function, as called from one place in its caller. Each has
 * its own variables and makes its own objects, so two uses of `map` are not confused. A recursive
 * call makes no new node; it adds its arguments to the one that is running.
 */
export class Activation {
  readonly locals = new Map<string, Value>();
  readonly result = new Slot();
  /** Whether a recursive call has relied on `result` during the current pass over the body. */
  reentered = false;
  readonly depth: number;
  private readonly closures = new Set<HeapObject>();
  /** The parameter and the captured variables. */
  private readonly inputs = new Map<string, Slot>();
  private readonly objects = new Map<object, HeapObject>();
  private readonly callees = new Map<Call, Map<Lambda, Activation>>();

  /** The root of a call tree has no `origin`. */
  constructor(readonly origin?: { caller: Activation; call: Call; lambda: Lambda }) {
    this.depth = origin === undefined ? 0 : origin.caller.depth + 1;
  }

  /** The value of a variable, or `undefined` if it was bound before the run began. */
  lookup(variable: string): Value | undefined {
    return this.locals.get(variable) ?? this.inputs.get(variable)?.read();
  }

  /** The object that `site` makes here. Another pass over the body finds the same one. */
  objectAt(site: object, allocate: () => HeapObject): HeapObject {
    const object = this.objects.get(site) ?? allocate();
    this.objects.set(site, object);
    return object;
  }

  /** The activation of `lambda` that `call` starts from here. */
  callee(call: Call, lambda: Lambda): Activation {
    const byLambda = this.callees.get(call) ?? new Map<Lambda, Activation>();
    const callee = byLambda.get(lambda) ?? new Activation({ caller: this, call, lambda });
    this.callees.set(call, byLambda.set(lambda, callee));
    return callee;
  }

  /**
   * The running activation that a call of `closures` re-enters, if any. The same code with other
   * captured values, as in `map (map f)`, is kept apart twice before it counts as recursion.
   */
  findRunning(lambda: Lambda, closures: Value): Activation | undefined {
    const running = this.stack().filter(({ origin }) => origin?.lambda === lambda);
    const same = running.findLast((each) => closures.some((closure) => each.closures.has(closure)));
    return same ?? running[2];
  }

  /** The activations that are running, from the root to this one. */
  stack(): Activation[] {
    const stack: Activation[] = [this];
    for (let caller = this.origin?.caller; caller !== undefined; caller = caller.origin?.caller) {
      stack.push(caller);
    }
    return stack.reverse();
  }

  /**
   * Whether `closures` can share this activation: a variable that one of them captured must not be
   * one that another takes from outside the run.
   */
  admits(closures: Value): boolean {
    const [model = closures[0]] = this.closures;
    return closures.every(
      ({ slots }) =>
        slots.size === model?.slots.size && [...slots.keys()].every((key) => model.slots.has(key)),
    );
  }

  /** Adds the argument and the captured variables of a call to the inputs. */
  receive(heap: Heap, lambda: Lambda, closures: Value, argument: Value): void {
    heap.grow(slotOf(this.inputs, lambda.parameter), argument);
    for (const closure of closures) {
      this.closures.add(closure);
      for (const [variable, slot] of closure.slots) {
        heap.grow(slotOf(this.inputs, variable), slot.read());
      }
    }
  }
}
