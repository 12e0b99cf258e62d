import { Fml, fml } from "@knotml/equivalence";
import { layout, rulesUsed, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import { TermMaker } from "./fml-generators.js";
import { accept, listed, Random, valueOf } from "./support.js";

const slow = { timeout: 120_000 };
const termOf = (text: string) => valueOf(Fml.parseTerm(text));

function outcomeOf(text: string): string {
  const outcome = valueOf(Fml.evaluate(termOf(text)));
  return outcome.tag === "Returns" ? Fml.printValue(outcome.value) : outcome.tag;
}

const maker = new TermMaker(new Random(74));
const programs = Array.from({ length: 150 }, () => maker.term([], Fml.type.int, 4)[1]);

/** A big-step semantics, which throws at `diverge`. */
function evaluate(term: Fml.Term, values: Record<string, any>): any {
  const part = (inner: Fml.Term) => evaluate(inner, values);
  switch (term.tag) {
    case "Variable":
      return values[term.name];
    case "Constant":
      return term.value;
    case "Function": {
      const self = (argument: any) =>
        evaluate(term.body, { ...values, [term.self?.name ?? ""]: self, [term.name]: argument });
      return self;
    }
    case "Record":
      return new Map([...term.fields].map(([label, field]) => [label, part(field)]));
    case "Generalise":
    case "Pack":
      return part(term.body);
    case "Instantiate":
      return part(term.callee);
    case "If":
      return part(part(term.test) ? term.ifTrue : term.ifFalse);
    case "Apply":
      return part(term.callee)(part(term.argument));
    case "Project":
      return part(term.record).get(term.label);
    case "Let":
      return evaluate(term.body, { ...values, [term.name]: part(term.bound) });
    case "Diverge":
      throw "Diverges";
    case "Operation":
      return operations[term.operator]!(part(term.operands[0]!), () => part(term.operands[1]!));
  }
}

const modulo = (left: bigint, right: bigint) => (right ? ((left % right) + right) % right : left);
const quotient = (left: bigint, right: bigint) =>
  right ? (left - modulo(left, right)) / right : 0n;
const operations: Record<string, (left: any, right: () => any) => unknown> = {
  "+": (left, right) => left + right(),
  "-": (left, right) => left - right(),
  "*": (left, right) => left * right(),
  div: (left, right) => quotient(left, right()),
  mod: (left, right) => modulo(left, right()),
  "=": (left, right) => left === right(),
  "≠": (left, right) => left !== right(),
  "<": (left, right) => left < right(),
  "≤": (left, right) => left <= right(),
  "≥": (left, right) => left >= right(),
  "∧": (left, right) => left && right(),
  "∨": (left, right) => left || right(),
  not: (left) => !left,
};

test("the machine agrees with a big-step semantics (Exercise 7.4.2)", slow, () => {
  const outcomes = programs.map((text) => {
    let expected: unknown;
    try {
      expected = String(evaluate(termOf(text), {}));
    } catch (thrown) {
      expected = thrown;
    }
    expect(outcomeOf(text), text).toBe(expected);
    expect(outcomeOf(Fml.printTerm(termOf(text), { spelling: "ascii" }))).toBe(expected);
    return expected;
  });
  expect(outcomes.filter((each) => each === "Diverges").length).toBeGreaterThan(10);
  expect(new Set(outcomes).size).toBeGreaterThan(8);
});

test("S[t] keeps its one type, and ends as ⟨S, t⟩ does (7.4.3, 7.5.6)", slow, () => {
  const plugged = fml.definition.stateViews!.find(({ name }) => name === "plugged")!;
  const rules = new Set<string>();
  const derivations: Derivation[] = [];
  for (const text of programs.slice(0, 70)) {
    const expected = outcomeOf(text);
    const verdict = fml.check(valueOf(fml.parse(text))[0]!, { derive: true });
    derivations.push(...verdict.derivations);
    let steps = 0;
    const { outcome } = fml.evaluate(fml.start(valueOf(verdict))!, {
      stepLimit: 100,
      onStep(rule, state) {
        rules.add(rule);
        if (steps++ % 7 !== 0) return;
        const whole = layout(plugged.show(state)!);
        expect(valueOf(Fml.synthesize(termOf(whole))).tag).toBe("Int");
        expect(outcomeOf(whole)).toBe(expected);
      },
    });
    expect(outcome).not.toBe("stuck");
  }
  expect(listed([...rules, ...rulesUsed(derivations)])).toMatchInlineSnapshot(`
    "R-AppAbs R-IfFalse R-IfTrue R-Op R-ProjRcd R-TappTabs R-UnpackPack S-ConsVal
    S-Seq T-App T-Const T-Diverge T-Fun T-If T-Op T-Pack T-Proj T-Rcd T-Seq
    T-Tabs T-Tapp T-Unpack T-Var"
  `);
});

test("a run ends just when it ends with some unwinding (Theorem 7.4.4)", slow, () => {
  for (let count = 0; count < 30; count += 1) {
    const [step] = maker.term(
      [
        ["n", Fml.type.int],
        ["r", Fml.type.int],
      ],
      Fml.type.int,
      2,
    );
    const body = `if n = 0 then 1 else let r = f (n - 1) in ${step}`;
    const unwinding = (depth: number): string =>
      depth === 0
        ? "fun f(n : Int) = f n : Int"
        : `let f = ${unwinding(depth - 1)} in λn : Int. ${body}`;
    const outcomes = [0, 1, 2, 3, 4, 5].map((depth) => outcomeOf(`(${unwinding(depth)}) 3`));
    const limit = outcomeOf(`(fun f(n : Int) = ${body} : Int) 3`);
    expect(outcomes).toEqual([...Array(4).fill("Diverges"), limit, limit]);
  }
});

test("terms and stacks form a Galois connection (Lemma 7.6.5)", () => {
  const terms = ["0", "1", "1 - 1", "2", "diverge [Int]"];
  const tests = ["true", "false", "x = 0", "x = 1", "x > 0", "x < 2"];
  const ends = terms.map((term) =>
    tests.map(
      (each) => outcomeOf(`let x = ${term} in if ${each} then true else diverge`) === "true",
    ),
  );
  const pairs = (count: number) =>
    Array.from({ length: count * count }, (_, i) => [Math.floor(i / count), i % count] as const);
  type Pairs = ReturnType<typeof pairs>;
  const agree = ([t, u]: Pairs[0], [s, r]: Pairs[0]) => ends[t]![s] === ends[u]![r];
  const toStacks = (r: Pairs) => pairs(tests.length).filter((s) => r.every((t) => agree(t, s)));
  const toTerms = (s: Pairs) =>
    pairs(terms.length).filter((t) => s.every((each) => agree(t, each)));
  const close = (r: Pairs) => toTerms(toStacks(r));
  const random = new Random(76);
  for (let count = 0; count < 50; count += 1) {
    const smaller = [random.pick(pairs(terms.length))];
    const larger = [...smaller, random.pick(pairs(terms.length))];
    expect(close(larger)).toEqual(expect.arrayContaining([...larger, ...close(smaller)]));
    expect(close(close(larger))).toEqual(close(larger));
  }
  // A closed relation holds of equivalent terms and of divergence (Lemmas 7.6.8 and 7.6.15).
  expect(
    close([
      [0, 0],
      [1, 1],
      [3, 3],
    ]).join(" "),
  ).toBe("0,0 0,2 1,1 2,0 2,2 3,3 4,4");
});

test.each([
  ["(fun f(n : Int) = 1 + f n : Int) 0", "Diverges"],
  ["(fun f(n : Int) = if n < 50 then f (n + 1) else f 7 : Int) 0", "Diverges"],
  ["(fun f(g : Int → Int) = g 0 + g 0 + f (λx : Int. x) : Int) (λx : Int. 1)", "Diverges"],
  ["(fun f(n : Int) = f (n + 1) : Int) 0", "Unfinished"],
  ["let f = λn : Int. n in f 0 + f 0 + f (f 0)", "0"],
])("divergence is claimed only of a call that repeats: %s", (text, expected) => {
  expect(outcomeOf(text)).toBe(expected);
});

test("without its type, a counter shows its representation (Example 7.3.1)", () => {
  const use = (inc: string, get: string) =>
    accept(fml, `let x = {inc = λx : Int. ${inc}, get = λx : Int. ${get}} in x.get (x.inc 1)`);
  expect(use("x + 1", "x").reports[0]?.value).toBe("2");
  expect(use("x - 1", "0 - x").reports[0]?.value).toBe("0");
});
