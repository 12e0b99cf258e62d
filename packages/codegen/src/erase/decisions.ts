/**
 * Compiles rows of tests to switches. It builds a decision tree where copying a row saves a test,
 * while a budget lasts. Elsewhere it tries the rows in turn and backtracks, which copies nothing
 * (Le Fessant and Maranget, "Optimizing Pattern Matching"). So the code is linear in the match.
 *
 * It always makes the first row's leftmost test, so an exception's tag is read just when a naive
 * match would read it.
 */
import type * as IL from "@knotml/modules";
import { bind, block, conditional, itemAt, jump, primitive, unit } from "../untyped/build.js";
import type { Arm, Atom, Binding, Block, Scalar } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import type { Occurrence, Reader } from "./occurrences.js";
import type { ExceptionTest, KeyTest, OrTest, Row } from "./patterns.js";

/** Finishes a block in which no row is left. */
export type Failure = (into: Block) => void;

export interface Client {
  readonly reader: Reader;
  /** Finishes a block in which the row has passed all its tests. */
  choose(row: Row, into: Block): void;
  readTag(tag: IL.Term, out: Binding[]): Atom;
}

/** How far ahead to look for a row that makes a test again. */
const lookahead = 24;

export class Decisions {
  constructor(
    private readonly client: Client,
    /** How many more copies of rows may be made. */
    private budget: number,
  ) {}

  compile(rows: readonly Row[], failure: Failure, into: Block): void {
    const [first] = rows;
    if (!first) return failure(into);
    const [test] = first.tests;
    if (!test) return this.client.choose(first, into);
    if (test.tag === "Or") return this.compileOr(test, rows, failure, into);
    if (test.tag === "Exception") return this.compileException(test, rows, failure, into);
    const count = this.countRowsToSwitch(test.subject, rows);
    this.inTurn(rows.slice(count), failure, into, (next, inner) =>
      this.compileSwitch(test, rows.slice(0, count), next, inner),
    );
  }

  private branch(rows: readonly Row[], failure: Failure, into: Block = block(unit)): Block {
    this.client.reader.inBranch(() => this.compile(rows, failure, into));
    return into;
  }

  /** Builds `attempt`, whose failures go on to the `rest`. */
  private inTurn(
    rest: readonly Row[],
    failure: Failure,
    into: Block,
    attempt: (next: Failure, into: Block) => void,
  ): void {
    if (rest.length === 0) return attempt(failure, into);
    const failed: Block[] = [];
    const body = block(unit);
    this.client.reader.inBranch(() => attempt((leaf) => failed.push(leaf), body));
    if (failed.length > 1) {
      const label = new Variable("otherwise");
      for (const leaf of failed) leaf.result = jump(label, []);
      into.result = { tag: "Join", label, params: [], body, target: this.branch(rest, failure) };
      return;
    }
    if (failed[0]) this.branch(rest, failure, failed[0]);
    for (const binding of body.bindings) into.bindings.push(binding);
    into.result = body.result;
  }

  /** The rows that one switch takes: up to the last that tests `subject` and is worth reaching. */
  private countRowsToSwitch(subject: Occurrence, rows: readonly Row[]): number {
    const keys = new Set<Scalar>();
    let count = 0;
    let indifferent = 0;
    for (const [index, row] of rows.entries()) {
      if (row.tests.length === 0 || index > count + lookahead) break;
      const test = keyTestOn(subject, row);
      if (!test) {
        indifferent++;
        continue;
      }
      const newArm = keys.has(test.key) ? 0 : 1;
      const skipped = index - count;
      const copies = skipped * keys.size + indifferent * newArm;
      if (copies > this.budget) break;
      this.budget -= copies;
      keys.add(test.key);
      count = index + 1;
    }
    return count;
  }

  private compileSwitch(
    { subject, layout }: KeyTest,
    rows: readonly Row[],
    failure: Failure,
    into: Block,
  ): void {
    const groups = new Map<Scalar, Row[]>();
    const indifferent: Row[] = [];
    for (const row of rows) {
      const test = keyTestOn(subject, row);
      if (test) {
        const group = groups.get(test.key) ?? [...indifferent];
        group.push(row.past(test, test.then));
        groups.set(test.key, group);
      } else {
        indifferent.push(row);
        for (const group of groups.values()) group.push(row);
      }
    }
    const atom = this.client.reader.read(subject, into.bindings);
    const arms: Arm[] = [];
    for (const [key, group] of groups) arms.push({ key, body: this.branch(group, failure) });
    const fallback = arms.length === layout?.length ? undefined : this.branch(indifferent, failure);
    into.result = { tag: "Switch", subject: atom, layout, arms, fallback };
  }

  /** Two names may have one tag, so a row that fails goes on to all the rest. */
  private compileException(
    test: ExceptionTest,
    rows: readonly Row[],
    failure: Failure,
    into: Block,
  ): void {
    const exception = this.client.reader.read(test.subject, into.bindings);
    const tag = this.client.readTag(test.exceptionTag, into.bindings);
    const argument = test.subject.exceptionArgument(tag);
    const alike: Row[] = [];
    for (const row of rows) {
      const [other] = row.tests;
      if (other?.tag !== "Exception" || (other !== test && !isSameTest(test, other))) break;
      alike.push(row.past(other, (inner) => inner.add(other.argument, argument)));
    }
    this.inTurn(rows.slice(alike.length), failure, into, (next, inner) => {
      const matches = bind(inner.bindings, primitive("exn_is", [exception, tag]));
      inner.result = conditional(matches, this.branch(alike, next), this.branch([], next));
    });
  }

  private compileOr(test: OrTest, rows: readonly Row[], failure: Failure, into: Block): void {
    const first = itemAt(rows, 0);
    const alternatives = test.alternatives.map((pattern) =>
      first.past(test, (row) => row.add(pattern, test.subject)),
    );
    this.compile([...alternatives, ...rows.slice(1)], failure, into);
  }
}

function keyTestOn(subject: Occurrence, row: Row): KeyTest | undefined {
  return row.tests.find((test): test is KeyTest => test.tag === "Key" && test.subject === subject);
}

function isSameTest(left: ExceptionTest, right: ExceptionTest): boolean {
  const [first, second] = [left.exceptionTag, right.exceptionTag];
  return (
    left.subject === right.subject &&
    first.tag === "Variable" &&
    second.tag === "Variable" &&
    first.variable === second.variable
  );
}
