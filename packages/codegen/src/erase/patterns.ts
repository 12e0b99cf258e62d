/** Breaks patterns down into the tests that they make and the variables that they bind. */
import type * as IL from "@knotml/modules";
import { boolLayout, listLayout } from "../untyped/build.js";
import type { Layouts } from "../untyped/layouts.js";
import type { Layout, Scalar } from "../untyped/tree.js";
import { scalarOf } from "./literals.js";
import type { Occurrence } from "./occurrences.js";

/** A test that a `Switch` makes. If it passes, `then` adds the tests of what lies inside. */
export interface KeyTest {
  readonly tag: "Key";
  readonly subject: Occurrence;
  readonly layout: Layout | undefined;
  readonly key: Scalar;
  readonly then?: (row: Row) => void;
}

export interface ExceptionTest {
  readonly tag: "Exception";
  readonly subject: Occurrence;
  readonly exceptionTag: IL.Term;
  readonly argument: IL.Pattern | undefined;
}

export interface OrTest {
  readonly tag: "Or";
  readonly subject: Occurrence;
  readonly alternatives: readonly IL.Pattern[];
}

export type Test = KeyTest | ExceptionTest | OrTest;

interface Bound {
  readonly name: string;
  readonly occurrence: Occurrence;
  readonly others: Bound | undefined;
}

/** What is left to do before a rule is chosen. Tests stand in the order of the source. */
export class Row {
  readonly tests: Test[] = [];

  constructor(
    private readonly layouts: Layouts,
    readonly rule: number,
    private bound?: Bound,
  ) {}

  /** This row once `test` has passed. `addInner` adds the tests that take its place. */
  past(test: Test, addInner?: (row: Row) => void): Row {
    const row = new Row(this.layouts, this.rule, this.bound);
    for (const other of this.tests) {
      if (other === test) addInner?.(row);
      else row.tests.push(other);
    }
    return row;
  }

  variables(): Map<string, Occurrence> {
    const variables = new Map<string, Occurrence>();
    for (let bound = this.bound; bound; bound = bound.others) {
      variables.set(bound.name, bound.occurrence);
    }
    return variables;
  }

  add(pattern: IL.Pattern | undefined, subject: Occurrence): void {
    if (!pattern) return;
    switch (pattern.tag) {
      case "Wildcard":
        return;
      case "Bind":
        this.bound = { name: pattern.variable, occurrence: subject, others: this.bound };
        return this.add(pattern.pattern, subject);
      case "Literal":
        if (pattern.type !== "bool") return this.addKey(subject, undefined, scalarOf(pattern));
        return this.addKey(subject, boolLayout, Number(pattern.value === "true"));
      case "Record":
        for (const { label, value } of pattern.fields) this.add(value, subject.select(label));
        return;
      case "Construct":
        return this.addConstructor(pattern, subject);
      case "Tagged": {
        const { exceptionTag, argument } = pattern;
        this.tests.push({ tag: "Exception", subject, exceptionTag, argument });
        return;
      }
      case "Ref":
        return this.add(pattern.content, subject.contents());
      case "List":
        return this.addItems(pattern.items, 0, subject);
      case "Vector":
        return this.addKey(subject.size(), undefined, pattern.items.length, (row) =>
          pattern.items.forEach((item, index) => row.add(item, subject.item(index))),
        );
      case "Or":
        this.tests.push({ tag: "Or", subject, alternatives: pattern.alternatives });
        return;
      default:
        throw new Error(`elaboration makes no \`${pattern.tag}\` pattern`);
    }
  }

  private addKey(
    subject: Occurrence,
    layout: Layout | undefined,
    key: Scalar,
    then?: KeyTest["then"],
  ): void {
    this.tests.push({ tag: "Key", subject, layout, key, then });
  }

  private addConstructor(
    pattern: Extract<IL.Pattern, { tag: "Construct" }>,
    subject: Occurrence,
  ): void {
    if (pattern.layout.length === 1) return this.add(pattern.argument, subject);
    const layout = this.layouts.intern(pattern.layout);
    const index = this.layouts.indexOf(layout, pattern.label);
    this.addKey(subject, layout, index, (row) => {
      if (pattern.argument) row.add(pattern.argument, subject.argument(layout, index));
    });
  }

  private addItems(items: readonly IL.Pattern[], start: number, subject: Occurrence): void {
    if (start === items.length) return this.addKey(subject, listLayout, 1);
    this.addKey(subject, listLayout, 0, (row) => {
      const cell = subject.argument(listLayout, 0);
      row.add(items[start], cell.select("1"));
      row.addItems(items, start + 1, cell.select("2"));
    });
  }
}

/** In the order of the source. */
export function patternVariables(pattern: IL.Pattern | undefined, found: string[] = []): string[] {
  switch (pattern?.tag) {
    case "Bind":
      found.push(pattern.variable);
      return patternVariables(pattern.pattern, found);
    case "Record":
      for (const { value } of pattern.fields) patternVariables(value, found);
      return found;
    case "Construct":
    case "Tagged":
      return patternVariables(pattern.argument, found);
    case "Ref":
      return patternVariables(pattern.content, found);
    case "List":
    case "Vector":
      for (const item of pattern.items) patternVariables(item, found);
      return found;
    case "Or":
      return patternVariables(pattern.alternatives[0], found);
    default:
      return found;
  }
}
