/**
 * Which rules of a match can be reached, and a value that none matches (Definition, section 4.11).
 * The rules are split on one column at a time, as a decision tree would split them.
 */
import { compareLabels } from "@knotml/core";
import type { Span } from "@knotml/source";
import { contains } from "../errors/wording.js";
import { itemAt, remember } from "../lists.js";
import { anyShape, type Alternative, type Head, type Shape } from "../types/shapes.js";

export interface Coverage {
  /** The indexes of the rules that no value reaches. */
  readonly unreached: readonly number[];
  /** The alternatives of or-patterns that no value reaches, in the rules that some value does. */
  readonly unreachedAlternatives: readonly Span[];
  /** One shape for each column, which together no rule matches. */
  readonly missing: readonly Shape[] | undefined;
}

/** A list that rows can share the tail of. `tests` counts its shapes that are not `Any`. */
type Columns =
  { readonly first: Shape; readonly rest: Columns; readonly tests: number } | undefined;

interface Row {
  readonly rule: number;
  readonly columns: Columns;
  readonly chosen: Choices;
}

/** The alternatives of or-patterns that a row has taken. */
type Choices = { readonly alternative: Alternative; readonly earlier: Choices } | undefined;

/** The problem is exponential at worst. Past this many steps, the check gives up. */
const STEPS_PER_RULE = 100;
const STEPS_AT_LEAST = 2_000_000;
const CHARACTER_COUNT = 256;

/**
 * Gives `undefined` for a match that is too large to check. With `ignoresExceptions`, an exception
 * that no rule names is not missing.
 */
export function checkCoverage(
  rules: readonly (readonly Shape[])[],
  ignoresExceptions: boolean,
): Coverage | undefined {
  const search = new Search(STEPS_AT_LEAST + STEPS_PER_RULE * rules.length, ignoresExceptions);
  const rows = rules.map((shapes, rule) => ({
    rule,
    columns: prepend(shapes, undefined),
    chosen: undefined,
  }));
  const missing = search.explore(rows, rules[0]?.length ?? 0);
  if (search.budget < 0) return undefined;
  return {
    unreached: rows.map(({ rule }) => rule).filter((rule) => !search.reached.has(rule)),
    unreachedAlternatives: search.unreachedAlternatives(),
    missing,
  };
}

function prepend(shapes: readonly Shape[], tail: Columns): Columns {
  return shapes.reduceRight<Columns>(
    (rest, first) => ({ first, rest, tests: (rest?.tests ?? 0) + (first.tag === "Any" ? 0 : 1) }),
    tail,
  );
}

function firstOf(row: Row): Shape {
  return row.columns?.first ?? anyShape;
}

function replaceFirst(row: Row, shapes: readonly Shape[]): Row {
  return { rule: row.rule, columns: prepend(shapes, row.columns?.rest), chosen: row.chosen };
}

function anyShapes(length: number): Shape[] {
  return Array.from({ length }, () => anyShape);
}

interface Branch {
  readonly head: Head;
  readonly arity: number;
  readonly rows: Row[];
}

class Search {
  readonly reached = new Set<number>();
  /** Each alternative that has been tried, with its rule. */
  private readonly tried = new Map<Alternative, number>();
  private readonly taken = new Set<Alternative>();

  constructor(
    public budget: number,
    private readonly ignoresExceptions: boolean,
  ) {}

  /** The outermost ones. */
  unreachedAlternatives(): Span[] {
    const spans = [...this.tried]
      .filter(([alternative, rule]) => this.reached.has(rule) && !this.taken.has(alternative))
      .map(([{ span }]) => span);
    return spans.filter((span) => !spans.some((outer) => outer !== span && contains(outer, span)));
  }

  /** Marks the rules that are reached, and gives `width` shapes that no row matches, if any. */
  explore(given: readonly Row[], width: number): Shape[] | undefined {
    const [top] = given;
    if (!top) return anyShapes(width);
    if (!top.columns?.tests) {
      this.reached.add(top.rule);
      for (let choice = top.chosen; choice; choice = choice.earlier)
        this.taken.add(choice.alternative);
      return undefined;
    }
    if ((this.budget -= given.length) < 0) return undefined;
    const rows = given.flatMap((row) => this.splitAlternatives(row));
    const isRecord = rows.some((row) => firstOf(row).tag === "Record");
    return isRecord ? this.exploreRecord(rows, width) : this.exploreTests(rows, width);
  }

  private splitAlternatives(row: Row): Row | Row[] {
    const first = firstOf(row);
    if (first.tag !== "Or") return row;
    return first.alternatives.flatMap((alternative) => {
      this.tried.set(alternative, row.rule);
      const chosen = { alternative, earlier: row.chosen };
      return this.splitAlternatives({ ...replaceFirst(row, [alternative.shape]), chosen });
    });
  }

  private exploreRecord(rows: readonly Row[], width: number): Shape[] | undefined {
    const fieldsOf = (row: Row): ReadonlyMap<string, Shape> | undefined => {
      const first = firstOf(row);
      return first.tag === "Record" ? first.fields : undefined;
    };
    const labels = [...new Set(rows.flatMap((row) => [...(fieldsOf(row)?.keys() ?? [])]))].sort(
      compareLabels,
    );
    const opened = rows.map((row) =>
      replaceFirst(
        row,
        labels.map((label) => fieldsOf(row)?.get(label) ?? anyShape),
      ),
    );
    const missing = this.explore(opened, width - 1 + labels.length);
    if (!missing) return undefined;
    const fields = new Map(labels.map((label, index) => [label, itemAt(missing, index)]));
    return [{ tag: "Record", fields }, ...missing.slice(labels.length)];
  }

  private exploreTests(rows: readonly Row[], width: number): Shape[] | undefined {
    const branches = new Map<Head["key"], Branch>();
    const others: Row[] = [];
    const widen = (row: Row, arity: number): Row => ({
      rule: row.rule,
      columns: prepend(anyShapes(arity), row.columns),
      chosen: row.chosen,
    });
    for (const row of rows) {
      const first = firstOf(row);
      if (first.tag === "Test") {
        const { head, args } = first;
        const start = (): Branch => ({
          head,
          arity: args.length,
          rows: others.map((other) => widen(other, args.length)),
        });
        remember(branches, head.key, start).rows.push(replaceFirst(row, args));
      } else {
        const other = replaceFirst(row, []);
        others.push(other);
        for (const branch of branches.values()) branch.rows.push(widen(other, branch.arity));
        if ((this.budget -= branches.size) < 0) return undefined;
      }
    }
    const untested = untestedShape(branches);
    const rest = untested && this.explore(others, width - 1);
    const [tested] = branches.values();
    const isExcused = this.ignoresExceptions && tested?.head.tag === "Exception";
    let missing = untested && rest && !isExcused ? [untested, ...rest] : undefined;
    for (const { head, arity, rows: inner } of branches.values()) {
      const found = this.explore(inner, width - 1 + arity);
      if (found)
        missing ??= [{ tag: "Test", head, args: found.slice(0, arity) }, ...found.slice(arity)];
    }
    return missing;
  }
}

/** A value that passes none of the tests; `undefined` if they leave none. */
function untestedShape(branches: ReadonlyMap<Head["key"], Branch>): Shape | undefined {
  const [branch] = branches.values();
  if (!branch || branch.head.tag === "Exception") return anyShape;
  const { head } = branch;
  if (head.tag === "Constructor") {
    for (const [key, argument] of head.datatype.constructors) {
      if (!branches.has(key))
        return { tag: "Test", head: { ...head, key }, args: argument ? [anyShape] : [] };
    }
    return undefined;
  }
  if (head.tag === "Char" && branches.size >= CHARACTER_COUNT) return undefined;
  for (let index = 0; ; index++) {
    const candidate = nthValue(head.tag, index);
    const args = candidate.tag === "Vector" ? anyShapes(index) : [];
    if (!branches.has(candidate.key)) return { tag: "Test", head: candidate, args };
  }
}

function nthValue(tag: "Int" | "Word" | "Char" | "String" | "Vector", index: number): Head {
  switch (tag) {
    case "Vector":
      return { tag, key: index };
    case "String":
      return { tag, key: "a".repeat(index) };
    case "Char":
      return { tag, key: `${("a".charCodeAt(0) + index) % CHARACTER_COUNT}` };
    default:
      return { tag, key: `${index}` };
  }
}
