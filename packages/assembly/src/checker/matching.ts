/**
 * Infers the instantiation at a jump, or the witnesses of a package, by matching. The answer is
 * only a guess: the caller checks it like one that was written.
 */
import { formula, linear, type Formula, type Linear } from "@knotml/dependent";
import { solveFor } from "@knotml/dependent/internal";
import type { Kind, Type, TypeOf, Variable } from "../syntax.js";
import type { Context } from "./context.js";
import {
  argumentFor,
  expose,
  freeVariables,
  instantiate,
  int,
  isUnique,
  substitute,
  substituteCondition,
  widen,
} from "./types.js";

/** Matches go in this order, since the later ones may leave room for subsumption. */
type Position = "invariant" | "covariant" | "underCode";

interface Pair {
  readonly pattern: Type;
  readonly type: Type;
}

/** What stands for a variable that nothing mentions. */
const defaults: Readonly<Record<Kind, Type>> = {
  word: int,
  seq: { tag: "Sequence", items: [] },
  int: { tag: "Index", index: linear.constant(0) },
};

/** The names of unknowns start with `?`, and those bound inside the two types with `!`. */
const isMadeUp = (name: string): boolean => /^[?!]/.test(name);

export class Matcher {
  /** The type under its quantifiers, with an unknown for each. */
  readonly pattern: Type;
  private readonly unknowns = new Map<string, Variable>();
  private readonly solution = new Map<string, Type>();
  private readonly conditions: Formula[] = [];
  private readonly equations: Linear[] = [];
  private readonly queues: Record<Position, Pair[]> = {
    invariant: [],
    covariant: [],
    underCode: [],
  };
  /** Sequences with more than one unknown ρ. */
  private ambiguous: { patterns: readonly Type[]; items: readonly Type[]; position: Position }[] =
    [];

  constructor(
    private readonly context: Context,
    form: "∀" | "∃",
    type: Type,
  ) {
    let body = expose(type, context.fuel);
    while (body.tag === "Binder" && body.form === form) {
      const { inner, condition, name } = this.under(body, "?");
      this.unknowns.set(name, body.variable);
      this.conditions.push(condition);
      body = expose(inner, context.fuel);
    }
    this.pattern = body;
  }

  private under(
    type: TypeOf<"Binder">,
    mark: string,
  ): { inner: Type; condition: Formula; name: string } {
    const name = `${mark}${(this.context.names.count += 1)}`;
    const { body, condition } = instantiate(
      type,
      argumentFor({ name, kind: type.variable.kind }),
      this.context.fuel,
    );
    return { inner: body, condition, name };
  }

  /** The instance of the pattern that fits these pairs, or else the variable that they leave open. */
  solve(pairs: readonly Pair[]): Instance | { readonly ambiguous: string } {
    if (this.unknowns.size > 0) this.matchAll(pairs);
    const open = this.ambiguous
      .flatMap(({ patterns }) => patterns)
      .find((item) => this.isOpenRest(item));
    if (open?.tag === "Rest") return { ambiguous: this.unknowns.get(open.name)?.name ?? open.name };
    const isHidden = (index: Linear): boolean =>
      [...index.coefficients.keys()].some((name) => name.startsWith("!"));
    const indices = solveFor(
      new Set(this.unknowns.keys()),
      this.equations.filter((each) => !isHidden(each)),
    );
    const args = [...this.unknowns].map(([name, variable]) => {
      const index = indices.get(name);
      const argument: Type = index
        ? { tag: "Index", index }
        : (this.solution.get(name) ?? defaults[variable.kind]);
      this.solution.set(name, argument);
      return [variable.name, argument] as const;
    });
    const condition = substituteCondition(formula.and(...this.conditions), this.solution);
    return {
      type: substitute(this.pattern, this.solution, this.context.fuel),
      condition,
      arguments: args,
    };
  }

  private matchAll(pairs: readonly Pair[]): void {
    const { invariant, covariant, underCode } = this.queues;
    covariant.push(...pairs);
    for (let solved = -1; solved < this.solution.size;) {
      solved = this.solution.size;
      for (const { patterns, items, position } of this.ambiguous.splice(0))
        this.matchItems(patterns, items, position);
      for (let pair; (pair = invariant[0] ?? covariant[0] ?? underCode[0]);) {
        const position = invariant[0] ? "invariant" : covariant[0] ? "covariant" : "underCode";
        this.queues[position].shift();
        this.match(pair, position);
      }
    }
  }

  private match({ pattern: given, type: found }: Pair, position: Position): void {
    const { fuel } = this.context;
    fuel.spend();
    const isOpen = (name: string): boolean => this.unknowns.has(name) && !this.solution.has(name);
    if (![...freeVariables(given)].some(isOpen)) return;
    const [pattern, type] = [expose(given, fuel), expose(found, fuel)];
    const later = (inner: Type, other: Type, where: Position): void =>
      void this.queues[position === "underCode" ? position : where].push({
        pattern: inner,
        type: other,
      });
    if (pattern.tag === "Name") {
      const hasInvariantUse = this.queues.covariant.some((pair) => pair.pattern.tag !== "Name");
      if (position === "covariant" && hasInvariantUse) later(pattern, found, position);
      else if (!isUnique(type, fuel))
        this.assign(pattern.name, position === "covariant" ? widen(found) : found);
    } else if (pattern.tag === "Binder") {
      later(this.under(pattern, "!").inner, type, position);
    } else if (type.tag === "Binder") {
      later(pattern, this.under(type, "!").inner, position);
    } else if (pattern.tag === "Code" && type.tag === "Code") {
      for (const [name, inner] of pattern.registers)
        later(inner, type.registers.get(name) ?? { tag: "Name", name: "!" }, "underCode");
    } else if (pattern.tag === "Pointer" && type.tag === "Pointer") {
      this.matchItems(
        pattern.items,
        type.items,
        pattern.unique || position === "underCode" ? position : "invariant",
      );
    } else if (pattern.tag === "Array" && type.tag === "Array") {
      later(pattern.element, type.element, "invariant");
      if (pattern.length && type.length)
        this.equations.push(linear.subtract(pattern.length, type.length));
    } else if (pattern.tag === "Int" && type.tag === "Int" && pattern.index && type.index) {
      this.equations.push(linear.subtract(pattern.index, type.index));
    }
  }

  private isOpenRest(item: Type): boolean {
    return item.tag === "Rest" && this.unknowns.has(item.name) && !this.solution.has(item.name);
  }

  /** Matches from both ends. One unknown ρ takes what is left in the middle. */
  private matchItems(given: readonly Type[], items: readonly Type[], position: Position): void {
    const patterns = given.flatMap((item) => {
      const known = item.tag === "Rest" ? this.solution.get(item.name) : undefined;
      return known?.tag === "Sequence" ? known.items : [item];
    });
    const first = patterns.findIndex((item) => this.isOpenRest(item));
    const last = patterns.findLastIndex((item) => this.isOpenRest(item));
    patterns.forEach((pattern, place) => {
      const type =
        first < 0 || place < first
          ? items[place]
          : place > last
            ? items.at(place - patterns.length)
            : undefined;
      if (type && type.tag !== "Rest" && pattern.tag !== "Rest")
        this.queues[position].push({ pattern, type });
    });
    const rest = patterns[first];
    if (first !== last) this.ambiguous.push({ patterns, items, position });
    else if (rest?.tag === "Rest") {
      const end = Math.max(first, items.length - (patterns.length - 1 - last));
      this.assign(rest.name, { tag: "Sequence", items: items.slice(first, end) });
    }
  }

  private assign(name: string, argument: Type): void {
    if (![...freeVariables(argument)].some(isMadeUp)) this.solution.set(name, argument);
  }
}

export interface Instance {
  readonly type: Type;
  /** What the witnesses of an `∃` must satisfy. */
  readonly condition: Formula;
  /** For each quantifier, the name of its variable and what that stands for. */
  readonly arguments: readonly (readonly [string, Type])[];
}
