/** The modules inside a module, by name, and the shapes that a skeleton gives its own modules. */
import { templateOf, type EntryOf } from "@knotml/elaborator/internal";
import { unreachable } from "@knotml/source";
import type { Mention, Step, Term } from "./skeleton.js";
import { keyOf, splitKey, type SymbolKey } from "./symbols.js";

/** A functor has the shape of its result. */
export type Shape = (key: SymbolKey) => Shape | undefined;

export const emptyShape: Shape = () => undefined;

/** What a file binds. `resolveFree` is asked about each name that it uses and does not bind. */
export function shapeOfFile(
  steps: readonly Step[],
  resolveFree: (mention: Mention) => Shape | undefined,
): Shape {
  return new Evaluator(resolveFree).run(steps, emptyShape);
}

export type ModuleEntry = EntryOf<"structures" | "signatures" | "functors">;

/** The shape of an elaborated structure, signature or functor. */
export function shapeOfEntry(entry: ModuleEntry): Shape {
  if ("body" in entry) return shapeOfEntry(entry.body);
  if ("result" in entry) return shapeOfEntry(entry.result);
  return (key) => {
    const [space, name] = splitKey(key);
    const inner = templateOf(entry)[space].get(name);
    return inner && shapeOfEntry(inner);
  };
}

/** The bindings of a stretch of steps. */
class Frame {
  /** The latest comes last. Bindings in a row share a table. */
  private readonly layers: (Map<SymbolKey, Shape> | Shape)[] = [];

  readonly shape: Shape = (key) => {
    for (let index = this.layers.length - 1; index >= 0; index -= 1) {
      const layer = this.layers[index];
      const found = layer instanceof Map ? layer.get(key) : layer?.(key);
      if (found) return found;
    }
    return undefined;
  };

  bind(key: SymbolKey, shape: Shape): void {
    const last = this.layers.at(-1);
    if (last instanceof Map) last.set(key, shape);
    else this.layers.push(new Map([[key, shape]]));
  }

  /** Remembers its answers, since modules that open each other reach one shape by many routes. */
  open(shape: Shape): void {
    if (shape === emptyShape) return;
    const answers = new Map<SymbolKey, Shape | undefined>();
    this.layers.push((key) => (answers.has(key) ? answers : answers.set(key, shape(key))).get(key));
  }

  finish(): Shape {
    return this.layers.length === 0 ? emptyShape : this.shape;
  }
}

class Evaluator {
  constructor(private readonly resolveFree: (mention: Mention) => Shape | undefined) {}

  /** What the steps bind. */
  run(steps: readonly Step[], outer: Shape): Shape {
    const frame = new Frame();
    const scope = within(outer, frame.shape);
    for (const step of steps) this.take(step, frame, scope);
    return frame.finish();
  }

  private take(step: Step, frame: Frame, scope: Shape): void {
    switch (step.tag) {
      case "Use":
        return void this.evaluate(step.term, scope);
      case "Bind":
        return step.bindings
          .map(
            ([{ space, name }, term]) => [keyOf(space, name), this.evaluate(term, scope)] as const,
          )
          .forEach(([key, shape]) => frame.bind(key, shape));
      case "Open":
        return step.terms
          .map((term) => this.evaluate(term, scope))
          .forEach((shape) => frame.open(shape));
      case "Local":
        return frame.open(this.run(step.body, within(scope, this.run(step.hidden, scope))));
      default:
        return unreachable(step);
    }
  }

  private evaluate(term: Term, scope: Shape): Shape {
    switch (term.tag) {
      case "Path":
        return (
          scope(keyOf(term.root.space, term.root.name)) ?? this.resolveFree(term.root) ?? emptyShape
        );
      case "Select":
        return this.evaluate(term.from, scope)(keyOf(term.space, term.name)) ?? emptyShape;
      case "Struct":
        return this.run(term.steps, scope);
      case "Let":
        return this.evaluate(term.body, within(scope, this.run(term.steps, scope)));
      default:
        return unreachable(term);
    }
  }
}

function within(outer: Shape, inner: Shape): Shape {
  return (key) => inner(key) ?? outer(key);
}
