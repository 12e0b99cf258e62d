import { Fml, fml } from "@knotml/equivalence";
import { rulesUsed, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import { refute } from "../src/fml/answer.js";
import { anyType, counter, TermMaker, typeText } from "./fml-generators.js";
import { accept, listed, Random, valueOf, type Twins } from "./support.js";

const slow = { timeout: 180_000 };
const { environment } = accept(fml, "bound contexts 40; bound depth 8; bound steps 20000");
const derivations: Derivation[] = [];

/** The answer, and what the search says when the prover is not asked. */
function ask([left, right]: Twins, by = "") {
  const [phrase] = valueOf(fml.parse(`compare ${left} ≡ ${right} ${by}`));
  const verdict = fml.check(phrase!, { environment, derive: true });
  const checked = valueOf(verdict);
  if (checked.tag !== "Answer") throw new Error("a comparison has an answer");
  derivations.push(...verdict.derivations.filter(({ minor }) => !minor));
  return { answer: checked.answer, searched: () => refute(checked.posed.question, []).tag };
}

function pairs(seed: number, count: number, mutationOdds?: number): Twins[] {
  const random = new Random(seed);
  const maker = new TermMaker(random, mutationOdds);
  return Array.from({ length: count }, () => {
    const type = Fml.type.arrow(anyType(random, 1), anyType(random, 1));
    return maker.term([], type, 2 + random.below(2));
  });
}

test("a term is never told from its conversions, and is mostly proved equal to them", slow, () => {
  const tags = pairs(75, 150).map((pair) => {
    const { answer, searched } = ask(pair);
    expect(searched(), pair.join("\n")).toBe("Unknown");
    expect(answer.tag, pair.join("\n")).not.toBe("Different");
    return answer.tag;
  });
  expect(tags.filter((tag) => tag === "Equivalent").length).toBeGreaterThan(135);
});

test("no pair is both proved and refuted, and each context checks and replays", slow, () => {
  const tags = pairs(77, 250, 4).map((pair) => {
    const { answer, searched } = ask(pair);
    if (answer.tag === "Equivalent") expect(searched(), pair.join("\n")).toBe("Unknown");
    if (answer.tag !== "Different") return answer.tag;
    const [left, right] = pair.map((each) => {
      const program = valueOf(Fml.parseTerm(`(${Fml.printTerm(answer.context)}) ${each}`));
      expect(valueOf(Fml.synthesize(program)).tag).toMatch(/Int|Bool/);
      const outcome = valueOf(Fml.evaluate(program));
      return outcome.tag === "Returns" ? Fml.printValue(outcome.value) : outcome.tag;
    });
    expect([left, right]).not.toContain("Unfinished");
    expect(left).not.toBe(right);
    return answer.tag;
  });
  expect(tags.filter((tag) => tag === "Equivalent").length).toBeGreaterThan(50);
  expect(tags.filter((tag) => tag === "Different").length).toBeGreaterThan(50);
});

test("a client cannot leave the relation that its argument keeps (Corollary 7.7.9)", slow, () => {
  const maker = new TermMaker(new Random(79));
  const tags = Array.from({ length: 40 }, (_, shift) => {
    const body = () => maker.term([["n", Fml.type.int]], Fml.type.int, 2)[0];
    const [next, read] = [body(), body()];
    const shifted = (by: number) => {
      const unshift = `λm : Int. let n = m - ${by} in`;
      const fields = `start = ${by}, next = ${unshift} ${next} + ${by}, read = ${unshift} ${read}`;
      return `{*Int, {${fields}}} as ${typeText(counter)}`;
    };
    const pair = [shifted(0), shifted(shift)] as const;
    const relation = (by: number) => `by λa : Int. λb : Int. a + ${by} = b`;
    expect(ask(pair, relation(shift + 1)).answer).toMatchObject({ operation: "start" });
    const { answer, searched } = ask(pair, relation(shift));
    expect([answer.tag, searched()].join()).toMatch(/^(Equivalent|Unknown),Unknown$/);
    return answer.tag;
  });
  expect(tags.filter((tag) => tag === "Equivalent").length).toBeGreaterThan(30);
});

const bit = "{∃X, {bit : X, flip : X → X, read : X → Bool}}";
const flag = `{*Bool, {bit = true, flip = λx : Bool. not x, read = λx : Bool. x}} as ${bit}`;
const semaphore = (flip: string, read = "x ≥ 0") =>
  `{*Int, {bit = 1, flip = λx : Int. ${flip}, read = λx : Int. ${read}}} as ${bit}`;
const rows = Array.from({ length: 100 }, (_, n) => `(${n % 2 === 1}, ${n})`);
const letters = [..."abcdeghijk"];
const calls = letters.map((x) => `f ${x}`).join(" + ");
const callsReversed = calls.split(" + ").reverse().join(" + ");
const visitor = (step: string) =>
  `{*Int, {zero = 0, map = λf : Int → Int. λx : Int. f x ${step}}} as
   {∃X, {zero : X, map : (X → X) → X → X}}`;
const nested = (sign: string) =>
  `{*Int, {*Int, {a = ${sign}1, b = 2}} as {∃Y, {a : Int, b : Y}}} as {∃X, {∃Y, {a : X, b : Y}}}`;

test.each([
  ["Different", `${flag} ≡ ${semaphore("(2147483648 - 2 * x) mod 4294967296 - 2147483648")}`],
  ["Equivalent", `${flag} ≡ ${semaphore("(x + 1) mod 100", "x mod 2 = 1")} by [${rows}]`],
  [
    "Equivalent",
    `${flag} ≡ ${semaphore("x + 1", "x mod 2 = 1")} by λb : Bool. λn : Int. b = (n mod 2 = 1)`,
  ],
  ["RelationFails", `${flag} ≡ ${flag} by λa : Bool. λb : Bool. a ∨ b`],
  ["RelationFails", `${visitor("")} ≡ ${visitor("+ 1")} by λa : Int. λb : Int. a = b`],
  ["Unknown", `${visitor("")} ≡ ${visitor("+ 0")} by λa : Int. λb : Int. a = b`],
  ["Equivalent", `${nested("")} ≡ ${nested("-")} by [(1, -1)], [(2, 2)]`],
  ["Equivalent", "a : Int, b : Int ⊢ (a + b) * (a - b) ≡ a * a - b * b"],
  ["Different", "a : Int, b : Int ⊢ a * b div b ≡ a"],
  [
    "Equivalent",
    `f : Int → Int, ${letters.map((x) => `${x} : Int`)} ⊢ ${calls} ≡ ${callsReversed}`,
  ],
  ["Different", "f : Int → Int, a : Int, b : Int ⊢ f a + f b ≡ 2 * f a"],
  ["Equivalent", "f : Int → Int, a : Int ⊢ if a = 3 then f 3 else f a ≡ f a"],
  ["Different", "f : Int → Int ⊢ f 17 = 4711 ∧ f 42 = 815 ≡ f 17 = 4711 ∧ f 42 = 815 ∧ false"],
  ["Different", "f : Int → Int ⊢ λu : {}. f 0 ≡ let r = f 0 in λu : {}. r"],
  ["Equivalent", "f : Int → Int ⊢ let r = f 0 in λu : {}. f 0 ≡ let r = f 0 in λu : {}. r"],
  ["Different", "g : (Int → Int) → Int ⊢ g (λx : Int. x) ≡ g (λx : Int. 0)"],
  ["Equivalent", "g : (Int → Int) → Int ⊢ g (λx : Int. x + x) ≡ g (λy : Int. 2 * y)"],
  [
    "Different",
    `p : {∃X, {a : X, b : X, f : X → Int}} ⊢
       let {*X, x} = p in x.f x.a ≡ let {*X, x} = p in x.f x.b`,
  ],
  ["Different", "c : ∀X. X → X → X ⊢ c [Int] 1 2 ≡ c [Int] 2 1"],
  ["Equivalent", "X ⊢ {a = 1, b = true} ≡ {b = true, a = 1}"],
  ["Equivalent", "(fun f(n : Int) = f (n + 1) : Int) 0 ≡ (fun g(m : Int) = g (m + 1) : Int) 0"],
  ["Equivalent", "fun f(n : Int) = f (n + 1) : Int ≡ fun g(m : Int) = g (1 + m) : Int"],
])("%s: case %#", slow, (expected, question) => {
  const options = expected === "Unknown" ? { environment } : {};
  const verdict = fml.check(valueOf(fml.parse(`compare ${question}`))[0]!, {
    ...options,
    derive: true,
  });
  derivations.push(...verdict.derivations.filter(({ minor }) => !minor));
  expect(valueOf(verdict)).toMatchObject({ answer: { tag: expected } });
});

test("those tests reach every rule of the prover", () => {
  expect(listed(rulesUsed(derivations))).toMatchInlineSnapshot(`
    "Conversions Diverge Ext-Const Ext-Fun Ext-Pack Ext-Rcd Ext-Tabs Refl Related
    Unwinding"
  `);
});

test("the evidence of a difference is a program, and is drawn as two runs in step", () => {
  const text = "val f = λn : Int. n + 1; compare f ≡ λn : Int. 1";
  const report = accept(fml, text, { views: ["evidence"] }).reports[1]!;
  const program = report.type!.split("\n").slice(1).join("\n");
  const values = accept(fml, `${text}; ${program}`)
    .reports.slice(-2)
    .map(({ value }) => value);
  expect(values).toEqual([...program.matchAll(/gives (\S+)/g)].map(([, value]) => value));
  const runs = (report.views[0]!.drawing as any).parts.at(-1);
  const captions = runs.parts.map((row: any) =>
    row.parts.map((side: any) => side.caption).join(" | "),
  );
  expect(captions).toMatchInlineSnapshot(`
    [
      "left, start | right, start",
      "left, R-AppAbs | right, R-AppAbs",
      "left, R-AppAbs | right, after 2 steps: gives 1",
      "left, after 3 steps: gives 2 | right, after 2 steps: gives 1",
    ]
  `);
});
