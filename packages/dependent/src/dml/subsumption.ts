/**
 * Γ ⊢ S ≤ T: a value of type S may stand for a T. This is DML-QIA-App, with the introductions and
 * eliminations of indices that erasure makes invisible. Indices that are left out are first
 * guessed from equations, and then checked like those that are written.
 */
import { reject } from "@knotml/source";
import { solveFor } from "../integers/equations.js";
import { formula, type Formula } from "../integers/formula.js";
import { linear, type Linear } from "../integers/linear.js";
import { satisfy } from "../integers/solver.js";
import { demand, detailsOf, enter, equation, open, type Context, type Source } from "./context.js";
import { printType, quoteType } from "./print.js";
import type { Quantified, Type } from "./syntax.js";
import { freeIndices, instantiate, substitute } from "./types.js";

/** The indices that have been left out of one call or one pair. */
export class Unknowns {
  private readonly hints = new Map<string, string>();
  private readonly conditions: Formula[] = [];
  private readonly equations: Linear[] = [];
  private solution = new Map<string, Linear>();

  constructor(private readonly work: Context["work"]) {}

  /** The body of a quantifier, at `index` or else at a new unknown. */
  strip(type: Quantified, index?: Linear): Type {
    const name = `?${(this.work.names += 1)}`;
    if (index === undefined) this.hints.set(name, type.variable);
    const { condition, body } = instantiate(type, index ?? linear.variable(name), this.work.fuel);
    this.conditions.push(condition);
    return body;
  }

  stripAll(tag: "Pi" | "Sigma", type: Type): Type {
    return type.tag === tag ? this.stripAll(tag, this.strip(type)) : type;
  }

  apply(type: Type): Type {
    return substitute(type, this.solution, this.work.fuel);
  }

  isKnown(type: Type): boolean {
    return [...freeIndices(this.apply(type))].every((name) => !this.hints.has(name));
  }

  /** Learns what it can from two types that should agree. */
  match(left: Type, right: Type): void {
    if (this.solution.size === this.hints.size) return;
    this.collect(left, right);
    this.solve();
  }

  /** Indices that are bound inside the types get names with `!`, which no solution may hold. */
  private collect(left: Type, right: Type): void {
    const { fuel } = this.work;
    fuel.spend();
    const under = (type: Quantified): Type =>
      instantiate(type, linear.variable(`!${(this.work.names += 1)}`), fuel).body;
    if (left.tag === "Pi" || left.tag === "Sigma") return this.collect(under(left), right);
    if (right.tag === "Pi" || right.tag === "Sigma") return this.collect(left, under(right));
    if (left.tag === "Arrow" && right.tag === "Arrow") {
      this.collect(left.domain, right.domain);
      this.collect(left.codomain, right.codomain);
    } else if (left.tag === "Product" && right.tag === "Product") {
      this.collect(left.first, right.first);
      this.collect(left.second, right.second);
    } else if (left.tag === "Family" && right.tag === "Family" && left.name === right.name) {
      left.indices.forEach((index, position) =>
        this.equations.push(linear.subtract(index, right.indices[position] ?? index)),
      );
    }
  }

  private solve(): void {
    const names = (term: Linear): string[] => [...term.coefficients.keys()];
    const isBound = (name: string): boolean => name.startsWith("!");
    const bound = this.equations.flatMap(names).filter(isBound);
    const found = solveFor(new Set([...this.hints.keys(), ...bound]), this.equations);
    this.solution = new Map([...found].filter(([name]) => !isBound(name)));
  }

  private get condition(): Formula {
    return formula.substitute(formula.and(...this.conditions), (name) => this.solution.get(name));
  }

  /**
   * Demands that the indices be in their sorts. An equation in a sort fixes an index too. With
   * `mayChoose`, one that only constants restrict gets its least value, as `true` gets 1.
   */
  settle(context: Context, source: Source, mayChoose: boolean): void {
    if (this.solution.size < this.hints.size) {
      this.equations.push(...equationsIn(formula.and(...this.conditions)));
      this.solve();
    }
    for (const [name, hint] of this.hints) {
      if (this.solution.has(name)) continue;
      const value = mayChoose ? this.choose(name) : undefined;
      if (value === undefined) {
        reject(source.span, "cannot-infer", `no equation fixes the index \`${hint}\``, {
          help: "Write it in brackets: `f[i] x`, or `([i], x)`.",
        });
      }
      this.equations.push(linear.subtract(linear.variable(name), linear.constant(value)));
      this.solve();
    }
    demand(context, this.condition, source);
  }

  private choose(name: string): bigint | undefined {
    const { condition } = this;
    const own = (condition.tag === "And" ? condition.parts : [condition]).filter((part) =>
      formula.variables(part).includes(name),
    );
    if (own.some((part) => formula.variables(part).length > 1)) return undefined;
    const found = satisfy(formula.and(...own));
    return found.ok && found.value ? (found.value.get(name) ?? 0n) : undefined;
  }
}

function equationsIn(condition: Formula): Linear[] {
  if (condition.tag !== "Compare")
    return condition.tag === "And" ? condition.parts.flatMap(equationsIn) : [];
  return condition.relation === "=" ? [linear.subtract(condition.left, condition.right)] : [];
}

export function subsume(context: Context, found: Type, expected: Type, source: Source): void {
  const mismatch = (): never =>
    reject(
      source.span,
      "type-mismatch",
      `this has type ${quoteType(found)}, but ${quoteType(expected)} is expected`,
    );

  const compare = (outer: Context, given: Type, wanted: Type): void => {
    const { recorder, fuel } = outer.work;
    fuel.spend();
    recorder?.open([printType(given), " ≤ ", printType(wanted)], "", detailsOf(outer));
    const opened = open(outer, given);
    compareOpened(opened.context, opened.type, wanted, (rule) => recorder?.rule(rule));
    recorder?.close();
  };

  const compareOpened = (
    inner: Context,
    given: Type,
    wanted: Type,
    by: (rule: string) => void,
  ): void => {
    if (wanted.tag === "Pi") {
      by("DML-S-Gen");
      const entered = enter(inner, wanted);
      return compare(entered.context, given, entered.type);
    }
    if (wanted.tag === "Sigma" || given.tag === "Pi") {
      by(wanted.tag === "Sigma" ? "DML-S-Pack" : "DML-S-Inst");
      const unknowns = new Unknowns(inner.work);
      const argument =
        wanted.tag === "Arrow" ? open(inner, wanted.domain) : { context: inner, type: wanted };
      const right =
        wanted.tag === "Arrow"
          ? { ...wanted, domain: argument.type }
          : unknowns.stripAll("Sigma", wanted);
      const left = right.tag === "Pi" ? given : unknowns.stripAll("Pi", given);
      if (!haveSameShape(left, right)) mismatch();
      unknowns.match(left, right);
      unknowns.settle(argument.context, source, true);
      return compare(argument.context, unknowns.apply(left), unknowns.apply(right));
    }
    if (given.tag === "Arrow" && wanted.tag === "Arrow") {
      by("DML-S-Arrow");
      const argument = open(inner, wanted.domain);
      compare(argument.context, argument.type, given.domain);
      return compare(argument.context, given.codomain, wanted.codomain);
    }
    if (given.tag === "Product" && wanted.tag === "Product") {
      by("DML-S-Product");
      compare(inner, given.first, wanted.first);
      return compare(inner, given.second, wanted.second);
    }
    if (given.tag !== "Family" || wanted.tag !== "Family" || given.name !== wanted.name)
      return mismatch();
    by("DML-QIA-App");
    const equations = given.indices.map((index, position) =>
      equation(index, wanted.indices[position] ?? index),
    );
    return demand(inner, formula.and(...equations.filter(isInformative)), source);
  };

  compare(context, found, expected);
}

/** Whether an equation has different sides. */
const isInformative = (claim: Formula): boolean =>
  equationsIn(claim).some(({ coefficients, constant }) => coefficients.size > 0 || constant !== 0n);

/** Whether two types have the same outermost form, apart from their quantifiers. */
export function haveSameShape(left: Type, right: Type): boolean {
  if (left.tag === "Pi" || left.tag === "Sigma") return haveSameShape(left.body, right);
  if (right.tag === "Pi" || right.tag === "Sigma") return haveSameShape(left, right.body);
  return left.tag === "Family"
    ? right.tag === "Family" && left.name === right.name
    : left.tag === right.tag;
}
