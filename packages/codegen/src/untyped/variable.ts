import type { Values } from "../analysis/value-sets.js";
import type { Atom, Expression, Lambda } from "./tree.js";

/**
 * A variable, or the label of a join or loop, told from others by identity. Beside its name it has
 * room for what passes learn about it, since a field is much cheaper than a table.
 */
export class Variable {
  readonly tag = "Variable";

  /** What the simplifier, or a copy, puts in its place. */
  replacement: Atom | undefined = undefined;
  /** What the simplifier bound it to. */
  definition: Expression | undefined = undefined;

  /** The census that the counts below belong to. */
  census = 0;
  /** All occurrences. */
  uses = 0;
  /** Occurrences as a callee. */
  calls = 0;
  /** Occurrences as the subject of a `Select` or a `Field`. */
  projections = 0;
  /** How many functions enclose its binding, and its deepest use. */
  depth = 0;
  deepestUse = 0;
  /** Whether the program's outermost block binds it. */
  isTopLevel = false;
  /** Told of each use, while the census is inside the group that binds it. */
  watcher: ((used: Variable) => void) | undefined = undefined;
  /** The function that it names, as the last census found it. */
  lambda: Lambda | undefined = undefined;
  /** That function's size; whether it may reach itself by name; whether it holds a loop. */
  size = 0;
  recursive = false;
  loops = false;
  /** Whether it holds a loop, or a recursive function that may yet become one. */
  iterates = false;

  /** What may flow to it, and the analysis that found that. */
  values: Values | undefined = undefined;
  flow: object | undefined = undefined;

  /** Its name in the JavaScript. */
  identifier: string | undefined = undefined;

  /** `name` is the programmer's, or empty for an intermediate value. */
  constructor(public name: string = "") {}

  /** Another variable, of which the last census holds as it does of this one. */
  twin(): Variable {
    const twin = new Variable(this.name);
    twin.uses = this.uses;
    twin.calls = this.calls;
    twin.projections = this.projections;
    twin.depth = this.depth;
    twin.deepestUse = this.deepestUse;
    twin.size = this.size;
    twin.recursive = this.recursive;
    twin.loops = this.loops;
    twin.iterates = this.iterates;
    return twin;
  }
}
