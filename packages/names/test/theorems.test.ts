import { names, synthesizeType, type State, type Term, type Type } from "@knotml/names";
import { plug, rulesUsed, type Result } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyScope, equivalent, Generator } from "./generate.js";

function forAll(numRuns: number, check: (generator: Generator) => void, careless = false) {
  const choices = fc.noBias(fc.infiniteStream(fc.nat()));
  const property = fc.property(choices, (stream) => check(new Generator(stream, careless)));
  fc.assert(property, { seed: 2005, numRuns });
}

function unwrap<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new Error(result.diagnostic.message);
  return result.value;
}

function closedTerm(generator: Generator) {
  const type = generator.type([], 2);
  return { type, phrase: { tag: "Value", term: generator.term(emptyScope, type, 5) } as const };
}

const numbered = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, index) => String(from + index));

test("generated terms have their types, by every typing rule (Theorem 7.2.6)", () => {
  const reached = new Set<string>();
  forAll(300, (generator) => {
    const { type, phrase } = closedTerm(generator);
    const verdict = names.check(phrase, { derive: true });
    expect(equivalent([], unwrap(verdict).type, type)).toBe(true);
    for (const rule of rulesUsed(verdict.derivations)) reached.add(rule);
  });
  const added = "Ascribe Rec Constant Arithmetic If Nil Cons Case Eq-Base Eq-List".split(" ");
  const printed = [...numbered(1, 18), ...numbered(33, 39), ...numbered(45, 47)];
  expect(reached).toEqual(new Set([...printed, ...added]));
});

/** The Γ and S of Definition 7.2.9, which grow as the machine runs. */
class StoreTyping {
  readonly locations = new Map<number, Type>();
  readonly names: string[] = [];
  readonly support: string[] = [];

  /** Takes note of the step from `before` to `after`. */
  follow(rule: string, before: State, after: State) {
    const location = before.store.nextLocation;
    if (after.store.nextLocation > location) {
      const content = unwrap(synthesizeType(before.term, this));
      const frame = after.continuation?.frame;
      if (rule === "26" && frame?.tag === "Backpatch") {
        this.names.push(frame.name);
        this.locations.set(location, { tag: "Box", support: [frame.name], content });
      } else {
        this.locations.set(location, rule === "43" ? { tag: "Cont", content } : content);
      }
    }
    const popped = before.continuation?.frame;
    if (rule === "27" && popped?.tag === "Backpatch") this.support.push(popped.name);
  }

  expectType(term: Term, type: Type, extra: readonly string[] = []) {
    const support = [...this.support, ...extra];
    const found = unwrap(synthesizeType(term, { ...this, support }));
    expect(equivalent(support, found, type)).toBe(true);
  }

  /** Definitions 7.2.8, 7.3.2 and 7.4.4. */
  expectWellFormed(state: State, answer: Type) {
    this.expectType(plug(state.continuation, state.term), answer);
    for (const [location, cell] of state.store.entries()) {
      const type = this.locations.get(location) as Type & { content: Type; support?: string[] };
      if (cell.tag === "Term") this.expectType(cell.term, type.content, type.support);
      if (cell.tag === "Undefined" && type.tag === "Box") {
        expect(this.support).not.toContain(type.support![0]);
      }
    }
  }
}

test("progress and preservation hold at every step, by every rule (Theorems 7.2.11, 7.2.15)", () => {
  const reached = new Set<string>();
  forAll(300, (generator) => {
    const { type, phrase } = closedTerm(generator);
    const typing = new StoreTyping();
    let state = names.start({ phrase, type })!;
    for (let count = 0; count < 60; count += 1) {
      const step = names.step(state);
      expect(step.tag).not.toBe("Stuck");
      if (step.tag === "Error") reached.add(step.diagnostic.code);
      if (step.tag !== "Next") break;
      reached.add(step.rule);
      typing.follow(step.rule, state, step.state);
      state = step.state;
      typing.expectWellFormed(state, type);
    }
  });
  const added = "Push Return Ascribe If Case-Nil Case-Cons Arithmetic Rec undefined".split(" ");
  const printed = [...numbered(19, 27), ...numbered(40, 44), ...numbered(48, 50)];
  expect(reached).toEqual(new Set([...printed, ...added]));
});

test("a term that unboxes `?` is always rejected (Corollary 7.2.16)", () => {
  let stuck = 0;
  const check = (generator: Generator) => {
    const { type, phrase } = closedTerm(generator);
    const { outcome } = names.evaluate(names.start({ phrase, type })!, { stepLimit: 500 });
    if (outcome !== "stuck") return;
    stuck += 1;
    expect(names.check(phrase)).toMatchObject({ diagnostic: { code: "missing-support" } });
  };
  forAll(400, check, true);
  expect(stuck).toBeGreaterThan(20);
});

test("equivalence is symmetric, transitive and kept by weakening (Propositions 7.2.1, 7.2.2)", () => {
  const all = ["X", "Y", "Z"];
  const verdicts = new Set<boolean>();
  forAll(1000, (generator) => {
    const first = generator.type(all, 2);
    const [second, third] = [1, 2].map(() => generator.perturb(first, generator.subset(all)));
    const support = generator.subset(all);
    const holds = equivalent(support, first, second!);
    verdicts.add(holds);
    expect(equivalent(support, second!, first)).toBe(holds);
    if (!holds) return;
    expect(equivalent(support, first, third!)).toBe(equivalent(support, second!, third!));
    expect(equivalent([...support, ...generator.subset(all)], first, second!)).toBe(true);
  });
  expect(verdicts.size).toBe(2);
});

test("a term keeps its type under a larger support (Proposition 7.2.2)", () => {
  forAll(200, (generator) => {
    const all = ["X", "Y"];
    const type = generator.type(all, 2);
    const term = generator.term(
      { ...emptyScope, names: all, support: generator.subset(all) },
      type,
      4,
    );
    expect(equivalent(all, unwrap(synthesizeType(term, { support: all })), type)).toBe(true);
  });
});

test.each(["unicode", "ascii"] as const)("what is printed in %s parses again", (spelling) => {
  const shape = (tree: unknown) =>
    JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value)));
  forAll(150, (generator) => {
    const { phrase } = closedTerm(generator);
    const text = names.print(phrase, { spelling, width: 60 });
    expect(shape(unwrap(names.parse(text)))).toEqual([shape(phrase)]);
    if (spelling === "ascii") expect(text).toMatch(/^[ -~\n]*$/);
  });
});
